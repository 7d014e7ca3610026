package io.sortwatch.count;

import java.util.Arrays;
import java.util.function.ToLongFunction;
import org.apache.commons.math3.stat.correlation.KendallsCorrelation;

/** What the suite times: the counter, its parts, and its peers. */
public enum Contender {
  SORTWATCH("Sortwatch"),
  TUNED("Tuned merge"),
  TEXTBOOK("Textbook merge"),
  FENWICK("Fenwick tree"),
  KENDALL("Commons Math"),
  PAPER("Paper to the letter"),
  MASKS("Position masks alone"),
  PACKED("Packed words alone"),
  PASS("One pass");

  private final String title;

  Contender(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }

  /** Commons Math returns a correlation and the pass a sum, so neither can be checked. */
  boolean counts() {
    return this != KENDALL && this != PASS;
  }

  /** Returns the routine for n values. The merges get their buffers now, outside the timing. */
  ToLongFunction<long[]> forSize(int n) {
    return switch (this) {
      case SORTWATCH -> Inversions::count;
      case TUNED -> new MergeCount(n)::tuned;
      case TEXTBOOK -> new MergeCount(n)::textbook;
      case FENWICK -> FenwickCount::count;
      case KENDALL -> kendall(n);
      case PAPER -> Counter.PAPER::count;
      case MASKS -> values -> DigitRounds.withPositionMasks().count(values, n);
      case PACKED -> values -> DigitRounds.withPackedWords().count(values, n);
      case PASS -> Contender::sum;
    };
  }

  private static ToLongFunction<long[]> kendall(int n) {
    double[] positions = new double[n];
    Arrays.setAll(positions, i -> i);
    double[] converted = new double[n];
    return values -> {
      Arrays.setAll(converted, i -> values[i]);
      return Double.doubleToLongBits(new KendallsCorrelation().correlation(positions, converted));
    };
  }

  private static long sum(long[] values) {
    long sum = 0;
    for (long value : values) {
      sum += value;
    }
    return sum;
  }
}
