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

/** A list, JSON or a table, to be read once. Reading a table needs commons-csv. */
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

  /**
   * Works out the layout and gives every row to the sink.
   *
   * @param fields the selected fields, which a table must have as columns
   * @param keepHeading whether a single column under a heading is a table, and not a list
   */
  void read(List<RecordPart> fields, boolean keepHeading, Row.Sink sink) throws IOException {
    try {
      InputStream rest = FileText.open(bytes, options.encoding(), notes);
      byte[] head = rest.readNBytes(FileHead.BYTES);
      InputStream text = new SequenceInputStream(new ByteArrayInputStream(head), rest);
      FileHead sample = FileHead.of(head);
      Format format = options.delimiter() == null ? options.format() : Format.TABLE;
      if (format == Format.JSON || (format == null && JsonRows.resembles(sample))) {
        JsonRows.read(text, sample, sink);
      } else if (format == Format.LIST && !fields.isEmpty()) {
        throw new BadFileException(
            "A list has no fields: leave out --format list or " + fields.get(0).option() + ".");
      } else if (format == Format.TABLE || !fields.isEmpty()) {
        readTable(text, sample, fields, sink);
      } else {
        readUnlabelled(text, sample, keepHeading, sink);
      }
    } catch (EOFException | ZipException e) {
      throw new BadFileException("The gzip data is cut short or damaged: fetch the file again.");
    }
  }

  private void readUnlabelled(InputStream text, FileHead sample, boolean keepHeading, Row.Sink sink)
      throws IOException {
    ListLayout list = ListLayout.of(sample, options);
    if (options.format() == null) {
      boolean headed = keepHeading && list.titleLines() > 0 && list.isOneColumn();
      if (headed || TableLayout.of(sample, null, List.of()).isMoreThanAList()) {
        readTable(text, sample, List.of(), sink);
        return;
      }
      if (list.evenWidth() > 1) {
        notes.accept(
            "Lines of "
                + list.evenWidth()
                + " values each were read as one list; if they are rows, pass --format table.");
      }
      if (list.commasAreInDoubt()) {
        notes.accept("Commas were taken to part values; if not, pass --decimal-mark comma.");
      }
    }
    if (list.titleLines() > 0) {
      notes.accept(
          "Line %s, %s, was taken for a heading."
              .formatted(
                  list.titleLines(), Printable.quoted(sample.lines().get(list.titleLines() - 1))));
    }
    new ListRows(list, options.decimalMark(), sink).read(text);
  }

  private void readTable(InputStream text, FileHead sample, List<RecordPart> fields, Row.Sink sink)
      throws IOException {
    List<String> wanted = fields.stream().map(RecordPart::name).distinct().toList();
    TableLayout table = TableLayout.of(sample, options.delimiter(), wanted);
    if (table.titleRows() > 0) {
      notes.accept("Row " + (table.header + 1) + " is the header; what is above it was ignored.");
    }
    if (!table.hasHeader() && fields.isEmpty() && table.width > 1) {
      notes.accept("No header was found, so the columns are named #1, #2 and so on.");
    }
    new TableRows(table, sink).read(text);
  }
}
