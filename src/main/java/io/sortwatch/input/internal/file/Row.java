package io.sortwatch.input.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.SkippedRow;
import io.sortwatch.input.internal.Unreadable;
import io.sortwatch.text.internal.Escaping;
import io.sortwatch.text.internal.Figures;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One entry of a file, before anything is selected from it. */
public sealed interface Row {
  long line();

  /** Returns the start of the row at least, to show in a message. */
  String text();

  default SkippedRow skipped(Unreadable why) {
    return new SkippedRow(line(), why.detail(), Escaping.shortened(text()));
  }

  /** An integer of a list. */
  record Plain(long line, long value) implements Row {
    @Override
    public String text() {
      return Long.toString(value);
    }
  }

  /** Any other entry of a list. */
  record Word(long line, String text) implements Row {}

  /** A line of JSON Lines or an element of a JSON array: what a record's payload would be. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Payload(long line, byte[] bytes) implements Row {
    @Override
    public String text() {
      return new String(bytes, 0, Math.min(bytes.length, 512), UTF_8);
    }
  }

  /** A line of text that is not split. */
  record WholeLine(long line, String text) implements Row {}

  /**
   * A row of a table or a log.
   *
   * @param written the line as the file has it, where that is known
   */
  record Cells(
      long line, Columns columns, List<String> cells, char delimiter, @Nullable String written)
      implements Row {
    @Override
    public String text() {
      return written != null ? written : String.join(String.valueOf(delimiter), cells);
    }

    /** Returns the cell in a column, which is empty if the row ends before it. */
    public String get(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** Returns the cell in a column and all after it, into which free text may have been split. */
    String rest(int column) {
      int end = Math.max(column, Dialect.filledWidth(cells));
      return end == column
          ? ""
          : String.join(String.valueOf(delimiter), cells.subList(column, end));
    }

    /** Returns the row as one that has too many or too few cells to be matched to columns. */
    Broken misshapen() {
      String problem =
          "has %s where the table has %s columns"
              .formatted(Figures.count(cells.size(), "cell"), columns.size());
      String cause =
          cells.size() > columns.size() ? ": quote any thousands separator or other delimiter" : "";
      return new Broken(line, text(), Unreadable.malformed(problem + cause).in("The row"));
    }
  }

  /** Something that is no row of its format. */
  record Broken(long line, String text, Unreadable why) implements Row {}

  /** Takes a file's rows in order. */
  interface Destination {
    void accept(Row row) throws IOException;
  }
}
