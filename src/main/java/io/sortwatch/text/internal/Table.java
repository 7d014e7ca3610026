package io.sortwatch.text.internal;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Lays out rows in aligned columns, for a terminal. Every cell is escaped. */
public final class Table<T> {
  /** A longer cell is shown whole, and pushes only its own row out of line. */
  private static final int MAX_PADDED_WIDTH = 40;

  private final List<Column<T>> columns;

  /** A heading, and how to get the cell beneath it from a row. */
  public record Column<T>(String heading, boolean alignsRight, Function<T, Object> cell) {
    public static <T> Column<T> left(String heading, Function<T, Object> cell) {
      return new Column<>(heading, false, cell);
    }

    public static <T> Column<T> right(String heading, Function<T, Object> cell) {
      return new Column<>(heading, true, cell);
    }
  }

  public Table(List<Column<T>> columns) {
    this.columns = List.copyOf(columns);
  }

  /** Returns the headings, and then the cells of each row. */
  public Stream<List<String>> cells(List<T> rows) {
    return Stream.concat(
        Stream.of(columns.stream().map(Column::heading).toList()), rows.stream().map(this::cells));
  }

  /** Returns the line of headings, and then each row's. Holds one row's text at a time. */
  public Stream<String> lines(List<T> rows) {
    int[] widths = new int[columns.size()];
    cells(rows).forEach(cells -> widen(widths, cells));
    return cells(rows).map(cells -> line(cells, widths));
  }

  private List<String> cells(T row) {
    return columns.stream().map(c -> Escaping.forTerminal(c.cell.apply(row).toString())).toList();
  }

  private static void widen(int[] widths, List<String> cells) {
    for (int i = 0; i < widths.length; i++) {
      widths[i] = Math.max(widths[i], Math.min(cells.get(i).length(), MAX_PADDED_WIDTH));
    }
  }

  private String line(List<String> cells, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      String cell = cells.get(i);
      String padding = " ".repeat(Math.max(0, widths[i] - cell.length()));
      line.append(columns.get(i).alignsRight ? padding + cell : cell + padding).append("  ");
    }
    return line.toString().stripTrailing();
  }
}
