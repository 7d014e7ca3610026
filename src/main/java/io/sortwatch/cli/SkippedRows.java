package io.sortwatch.cli;

import io.sortwatch.input.SkippedRow;
import io.sortwatch.text.internal.Failure;
import io.sortwatch.text.internal.Figures;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;

/** Counts the rows that could not be used, and keeps the first few to show. */
final class SkippedRows {
  private static final int SHOWN = 5;

  private final List<SkippedRow> first = new ArrayList<>();
  private long count;

  static String describe(SkippedRow row) {
    return "line %s: %s  [%s]".formatted(row.line(), row.detail(), row.excerpt());
  }

  void add(SkippedRow row) {
    if (count++ < SHOWN) {
      first.add(row);
    }
  }

  boolean isEmpty() {
    return count == 0;
  }

  void report(PrintStream err) {
    if (count > 0) {
      err.println(
          "sortwatch: Skipped %s with no usable value%s:"
              .formatted(Figures.count(count, "row"), count > SHOWN ? "; the first are" : ""));
      first.forEach(row -> err.println("  " + describe(row)));
    }
  }

  Failure noUsableRow() {
    return Failure.usage(
        count == 0
            ? "The file has no rows of data."
            : "The file has no usable row: the lines above say why.");
  }
}
