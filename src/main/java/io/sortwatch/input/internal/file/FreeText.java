package io.sortwatch.input.internal.file;

import io.sortwatch.input.internal.Instants;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Accepts a row of unusual width if its extra or missing cells are all in free text after the
 * selected columns. A stray delimiter before that text, as in 1,234, moves a number into a column
 * of text or the reverse. So every cell up to the text must be of its column's usual kind.
 */
final class FreeText {
  private final RowRequest request;
  private final List<CellKind> usual;
  private final int lastSelected;

  /** The first column of text after the selected ones, or -1 if the rows do not end in text. */
  private final int textColumn;

  /** Learns from rows of data. With no column selected, only the last may be free text. */
  FreeText(List<List<String>> rows, int width, int lastSelected, RowRequest request) {
    this.request = request;
    this.lastSelected = lastSelected;
    usual = IntStream.range(0, width).mapToObj(column -> usualKind(rows, column)).toList();
    int from = lastSelected < 0 ? width - 1 : lastSelected + 1;
    textColumn =
        width < 2 || usual.get(width - 1) != CellKind.TEXT
            ? -1
            : IntStream.range(from, width)
                .filter(column -> usual.get(column) == CellKind.TEXT)
                .findFirst()
                .orElse(-1);
  }

  boolean exists() {
    return textColumn >= 0;
  }

  /** Returns whether the selected cells are where they should be, whatever the row's width. */
  boolean excuses(List<String> cells) {
    if (!exists() || cells.size() <= lastSelected) {
      return false;
    }
    // Nothing can have shifted a time that starts its row.
    if (lastSelected == 0 && usual.get(0) == CellKind.TIME) {
      return kind(cells.get(0)) == CellKind.TIME;
    }
    return cells.size() > textColumn
        && IntStream.rangeClosed(0, textColumn).allMatch(column -> fits(cells, column));
  }

  /** Returns whether a row lacks a time that entries have, in or before the selected columns. */
  boolean lacksTime(List<String> cells) {
    int column = usual.indexOf(CellKind.TIME);
    return column >= 0
        && column <= lastSelected
        && (cells.size() <= column || !looksLikeTime(cells.get(column)));
  }

  private boolean looksLikeTime(String cell) {
    return Instants.resembles(cell) || request.isTime(cell) || cell.matches(".*\\d:\\d\\d:\\d.*");
  }

  private boolean fits(List<String> cells, int column) {
    CellKind kind = kind(cells.get(column));
    return kind == usual.get(column)
        || kind == CellKind.UNKNOWN
        || usual.get(column) == CellKind.UNKNOWN;
  }

  private CellKind usualKind(List<List<String>> rows, int column) {
    return CellKind.usual(
        rows.stream().filter(row -> row.size() > column).map(row -> kind(row.get(column))));
  }

  private CellKind kind(String cell) {
    return CellKind.of(cell, request::isTime, request::isValue);
  }
}
