package io.sortwatch.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;

/** One entry of a file, before anything is selected from it. */
sealed interface Row {
  long line();

  /** Returns the start of the row at least, to show in a message. */
  String text();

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

  /** A row of a table. */
  record Cells(long line, Columns columns, List<String> cells, char delimiter) implements Row {
    @Override
    public String text() {
      return String.join(String.valueOf(delimiter), cells);
    }

    /** Returns the cell in a column, which is empty if the row ends before it. */
    String get(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  /** Something that is no row of its format. */
  record Broken(long line, String text, Unreadable why) implements Row {}

  /** Takes a file's rows in order. */
  interface Sink {
    void accept(Row row) throws IOException;
  }
}
