package io.sortwatch.input;

import io.sortwatch.input.FileOptions.Format;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A list, JSON, a table, a log or Avro, to be read once. Reading a table needs commons-csv. */
public final class InputFile {
  private final InputStream bytes;
  private final FileOptions options;
  private final Consumer<String> notes;

  /**
   * Takes a stream, which stays the caller's to close.
   *
   * @param notes told, a sentence at a time, of each guess that the user may want to overrule
   */
  public InputFile(InputStream bytes, FileOptions options, Consumer<String> notes) {
    this.bytes = bytes;
    this.options = options;
    this.notes = notes;
  }

  FileOptions options() {
    return options;
  }

  /** Passes on a note, if there is one. */
  void note(@Nullable String sentence) {
    if (sentence != null) {
      notes.accept(sentence);
    }
  }

  /** Works out the layout and gives every row to the sink. */
  void read(RowRequest request, Row.Sink sink) throws IOException {
    try {
      InputStream unpacked = FileText.unpack(bytes);
      byte[] start = FileText.peek(unpacked);
      if (SchemaRows.resembles(start, request.schemas())) {
        SchemaRows.read(unpacked, start, request.schemas(), sink);
        return;
      }
      InputStream rest = FileText.decode(unpacked, options.encoding(), notes);
      byte[] head = rest.readNBytes(FileHead.BYTES);
      InputStream text = new SequenceInputStream(new ByteArrayInputStream(head), rest);
      readText(text, FileHead.of(head), request, sink);
    } catch (EOFException | ZipException e) {
      throw new BadFileException("The gzip data is cut short or damaged: fetch the file again.");
    }
  }

  private void readText(InputStream text, FileHead sample, RowRequest request, Row.Sink sink)
      throws IOException {
    Format format = options.delimiter() == null ? options.format() : Format.TABLE;
    List<RecordPart> fields = request.fields();
    if (fields.isEmpty() && request.lines() && (format == null || format == Format.LIST)) {
      LineRows.read(text, sink);
    } else if (format == Format.JSON
        || (format == null && JsonRows.resembles(sample, request.isPositional()))) {
      JsonRows.read(text, sample, sink);
    } else if (format == Format.LIST && !fields.isEmpty()) {
      throw new BadFileException(
          "A list has no fields: leave out --format list or " + fields.get(0).option() + ".");
    } else if (format == Format.TABLE || !fields.isEmpty()) {
      readTable(text, sample, request, sink);
    } else if (request.timeFormat() != null) {
      LineRows.read(text, sink);
    } else if (request.textValues()) {
      readTextValues(text, sample, request, sink);
    } else {
      readUnlabelled(text, sample, request, sink);
    }
  }

  private void readTextValues(InputStream text, FileHead sample, RowRequest request, Row.Sink sink)
      throws IOException {
    if (options.format() == null && TableLayout.of(sample, null, request).hasEvenColumns()) {
      readTable(text, sample, request, sink);
    } else {
      readList(text, sample, ListLayout.ofText(sample), sink);
    }
  }

  private void readUnlabelled(InputStream text, FileHead sample, RowRequest request, Row.Sink sink)
      throws IOException {
    ListLayout list = ListLayout.of(sample, options);
    if (options.format() == null) {
      boolean headed = request.wholeRows() && list.titleLines() > 0 && list.isOneColumn();
      if (headed || TableLayout.of(sample, null, request).isMoreThanAList()) {
        readTable(text, sample, request, sink);
        return;
      }
      if (LogLayout.resembles(sample)) {
        readUnselectedLog(text, request, sink);
        return;
      }
      if (list.evenWidth() > 1) {
        notes.accept(
            "Lines of "
                + list.evenWidth()
                + " values each were read as one list; if they are rows, pass --format table.");
      }
      if (list.commasAreInDoubt()) {
        notes.accept("Commas were taken to separate values; if not, pass --decimal-mark comma.");
      }
    }
    readList(text, sample, list, sink);
  }

  private void readUnselectedLog(InputStream text, RowRequest request, Row.Sink sink)
      throws IOException {
    if (!request.wholeRows()) {
      throw new BadFileException(
          "The file looks like a log: choose a column with --value field:#1, field:#2 and so on, or"
              + " any part of a line with --value match:REGEX.");
    }
    notes.accept("The file looks like a log, so each line is taken as it is.");
    LineRows.read(text, sink);
  }

  private void readList(InputStream text, FileHead sample, ListLayout list, Row.Sink sink)
      throws IOException {
    if (list.titleLines() > 0) {
      notes.accept(
          "Line %s, %s, was taken for a heading."
              .formatted(
                  list.titleLines(), Printable.quoted(sample.lines().get(list.titleLines() - 1))));
    }
    new ListRows(list, options.decimalMark(), sink).read(text);
  }

  private void readTable(InputStream text, FileHead sample, RowRequest request, Row.Sink sink)
      throws IOException {
    TableLayout table = TableLayout.of(sample, options.delimiter(), request);
    LogLayout log =
        request.fields().isEmpty()
            ? null
            : LogLayout.of(sample, table, options.delimiter(), request);
    int header = log != null ? log.header : table.titleRows() > 0 ? table.header : 0;
    if (header > 0) {
      notes.accept("Row " + (header + 1) + " is the header; what is above it was ignored.");
    }
    if (log != null) {
      LineRows.read(text, log, sink);
      return;
    }
    if (!table.hasHeader() && request.fields().isEmpty() && table.width > 1) {
      notes.accept("No header was found, so the columns are named #1, #2 and so on.");
    }
    new TableRows(table, sink).read(text);
  }
}
