package io.sortwatch.input.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.internal.RecordLimits;
import io.sortwatch.input.internal.Unreadable;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Reads a file in which each line is a row, and a bad line costs only itself. */
final class LineRows {
  private LineRows() {}

  /** Gives each line that is not blank, whole. */
  static void read(InputStream text, Row.Sink sink) throws IOException {
    Lines lines = new Lines(text, RecordLimits.RECORD_BYTES);
    while (lines.next()) {
      String line = new String(lines.bytes(), lines.from(), lines.to() - lines.from(), UTF_8);
      if (lines.isCut()) {
        sink.accept(
            new Row.Broken(lines.number(), line, RecordLimits.recordTooLarge().in("The line")));
        lines.skipRest();
      } else if (!line.isBlank()) {
        sink.accept(new Row.Line(lines.number(), line));
      }
    }
  }

  /** Gives each line below the header as cells. */
  static void read(InputStream text, LogLayout layout, Row.Sink sink) throws IOException {
    read(
        text,
        row -> {
          if (row.line() > layout.header + 1L) {
            sink.accept(row instanceof Row.Line line ? split(line, layout) : row);
          }
        });
  }

  private static Row split(Row.Line line, LogLayout layout) {
    List<String> cells = layout.cells(line.text());
    Row.Cells row =
        new Row.Cells(line.line(), layout.columns, cells, layout.splitter.delimiter(), line.text());
    return switch (layout.kind(line.text(), cells)) {
      case ENTRY -> row;
      case MISSHAPEN -> row.misshapen();
      case CONTINUATION ->
          new Row.Broken(
              line.line(),
              line.text(),
              Unreadable.missing("does not have the columns of an entry").in("The line"));
    };
  }
}
