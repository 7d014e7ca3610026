package io.sortwatch.input.internal.file;

import io.sortwatch.input.FileOptions;
import io.sortwatch.input.FileOptions.Format;
import io.sortwatch.input.internal.RecordPart;
import io.sortwatch.text.internal.Escaping;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipException;

/** Works out how a file is laid out, and passes it to the reader of that layout. */
public record LayoutChooser(
    InputStream text,
    FileHead sample,
    FileOptions options,
    RowRequest request,
    Consumer<String> notes,
    Row.Destination sink) {

  /** Gives every row to the sink, and a sentence on each guess to {@code notes}. */
  public static void read(
      InputStream bytes,
      FileOptions options,
      RowRequest request,
      Consumer<String> notes,
      Row.Destination sink)
      throws IOException {
    try {
      InputStream unpacked = FileText.unpack(bytes);
      if (SchemaRows.read(unpacked, request.schemas(), sink)) {
        return;
      }
      InputStream rest = FileText.decode(unpacked, options.encoding(), notes);
      byte[] head = rest.readNBytes(FileHead.BYTES);
      InputStream text = new SequenceInputStream(new ByteArrayInputStream(head), rest);
      new LayoutChooser(text, FileHead.of(head), options, request, notes, sink).readText();
    } catch (EOFException | ZipException e) {
      throw new FileRefusal("The gzip data is cut short or damaged: fetch the file again.");
    }
  }

  private void readText() throws IOException {
    Format format = options.delimiter() == null ? options.format() : Format.TABLE;
    List<RecordPart> fields = request.fields();
    if (fields.isEmpty() && request.lines() && (format == null || format == Format.LIST)) {
      Lines.read(text, sink);
    } else if (format == Format.JSON
        || (format == null && JsonRows.resembles(sample, request.isPositional()))) {
      JsonRows.read(text, sample, sink);
    } else if (format == Format.LIST && !fields.isEmpty()) {
      throw new FileRefusal(
          "A list has no fields: leave out --format list or " + fields.get(0).option() + ".");
    } else if (format == Format.TABLE || !fields.isEmpty()) {
      readTable();
    } else if (request.timeFormat() != null) {
      Lines.read(text, sink);
    } else if (!request.textValues()) {
      readUnlabelled();
    } else if (format == null && TableLayout.of(sample, null, request).hasEvenColumns()) {
      readTable();
    } else {
      readList(ListLayout.ofText(sample));
    }
  }

  private void readUnlabelled() throws IOException {
    ListLayout list = ListLayout.of(sample, options);
    if (options.format() == null) {
      boolean headed = request.wholeRows() && list.titleLines() > 0 && list.isOneColumn();
      if (headed || TableLayout.of(sample, null, request).isMoreThanAList()) {
        readTable();
        return;
      }
      if (LogLayout.resembles(sample)) {
        readUnselectedLog();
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
    readList(list);
  }

  private void readUnselectedLog() throws IOException {
    if (!request.wholeRows()) {
      throw new FileRefusal(
          "The file looks like a log: choose a column with --value field:#1, field:#2 and so on, or"
              + " any part of a line with --value match:REGEX.");
    }
    notes.accept("The file looks like a log, so each line is taken as it is.");
    Lines.read(text, sink);
  }

  private void readList(ListLayout list) throws IOException {
    if (list.titleLines() > 0) {
      notes.accept(
          "Line %s, %s, was taken for a heading."
              .formatted(
                  list.titleLines(), Escaping.quoted(sample.lines().get(list.titleLines() - 1))));
    }
    new ListRows(list, options.decimalMark(), sink).read(text);
  }

  private void readTable() throws IOException {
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
      log.read(text, sink);
      return;
    }
    if (!table.hasHeader() && request.fields().isEmpty() && table.width > 1) {
      notes.accept("No header was found, so the columns are named #1, #2 and so on.");
    }
    new TableRows(table, sink).read(text);
  }
}
