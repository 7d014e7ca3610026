package io.sortwatch.cli;

import io.sortwatch.count.Measures;
import io.sortwatch.input.Printable;
import io.sortwatch.sequence.SequenceFigures;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints the measures of groups in aligned columns, under the names that the JSON has. */
final class MeasuresTable {
  /** One group's result. */
  record Line(
      @Nullable String group,
      Measures measures,
      @Nullable String lagUnit,
      @Nullable SequenceFigures sequence) {}

  private record Column(String heading, Function<Line, Object> cell) {}

  private static final int MAX_PADDING = 40;
  private static final Column GROUP =
      new Column("group", line -> line.group() == null ? "(none)" : Printable.of(line.group()));
  private static final Column LAG_UNIT =
      new Column("lagUnit", line -> line.lagUnit() == null ? "-" : line.lagUnit());
  private static final List<Column> MEASURES =
      List.of(
          new Column("n", line -> line.measures().n()),
          new Column("inversions", line -> line.measures().inversions()),
          new Column("invPerN", line -> ratio(line.measures().invPerN())),
          new Column("normalized", line -> ratio(line.measures().normalized())),
          new Column("runs", line -> line.measures().runs()),
          new Column("outOfOrder", line -> line.measures().outOfOrder()),
          new Column("maxLag", line -> line.measures().maxLag()),
          new Column("lagP99", line -> line.measures().lagP99()));

  /** A file is one window, so nothing is filled, and what is skipped is lost. */
  private static final List<Column> SEQUENCE =
      List.of(
          sequence("duplicates", SequenceFigures::duplicates),
          sequence("skipped", SequenceFigures::skipped),
          sequence("restarts", SequenceFigures::restarts));

  private MeasuresTable() {}

  static void print(List<Line> lines, PrintStream out) {
    boolean grouped = lines.stream().anyMatch(line -> line.group() != null);
    boolean timed = lines.stream().anyMatch(line -> line.lagUnit() != null);
    boolean counted = lines.stream().anyMatch(line -> line.sequence() != null);
    List<Column> columns =
        Stream.of(
                Stream.of(GROUP).filter(column -> grouped),
                MEASURES.stream(),
                Stream.of(LAG_UNIT).filter(column -> timed),
                SEQUENCE.stream().filter(column -> counted))
            .flatMap(Function.identity())
            .toList();
    int[] widths = columns.stream().mapToInt(column -> width(column, lines)).toArray();
    out.println(row(columns.stream().map(Column::heading).toList(), widths, grouped));
    for (Line line : lines) {
      List<String> cells = columns.stream().map(c -> c.cell().apply(line).toString()).toList();
      out.println(row(cells, widths, grouped));
    }
  }

  private static Column sequence(String heading, Function<SequenceFigures, Object> figure) {
    return new Column(
        heading, line -> line.sequence() == null ? "-" : figure.apply(line.sequence()));
  }

  private static int width(Column column, List<Line> lines) {
    int width = column.heading().length();
    for (Line line : lines) {
      width = Math.max(width, column.cell().apply(line).toString().length());
    }
    return Math.min(width, MAX_PADDING);
  }

  private static String row(List<String> cells, int[] widths, boolean grouped) {
    StringBuilder row = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      String cell = cells.get(i);
      String padding = " ".repeat(Math.max(0, widths[i] - cell.length()));
      row.append(i == 0 ? "" : "  ").append(grouped && i == 0 ? cell + padding : padding + cell);
    }
    return row.toString();
  }

  /** Keeps four significant digits, so that slight disorder is not shown as none. */
  private static String ratio(double value) {
    return value >= 1000
        ? Long.toString(Math.round(value))
        : new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString();
  }
}
