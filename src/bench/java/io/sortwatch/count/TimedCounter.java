package io.sortwatch.count;

import io.sortwatch.count.internal.shortcuts.FastCounter;
import io.sortwatch.count.internal.shortcuts.Shortcut;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.function.ToLongFunction;
import org.apache.commons.math3.stat.correlation.KendallsCorrelation;

/** What the suite times: the two counters, their peers, and the fast one less each shortcut. */
public enum TimedCounter {
  FAST("Sortwatch, fast"),
  PAPER("Sortwatch, paper"),
  TUNED("Tuned merge"),
  TEXTBOOK("Textbook merge"),
  FENWICK("Fenwick tree"),
  KENDALL("Commons Math"),
  PASS("One pass"),
  NO_DENSE_RUNS("DenseRunsShortcut"),
  NO_RUN_PAIRS("RunPairsShortcut"),
  NO_SHORT_LAGS("ShortLagShortcut"),
  NO_MERGE("MergeShortcut");

  private final String title;

  TimedCounter(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }

  /** Commons Math returns a correlation and the pass a sum, so neither can be checked. */
  boolean counts() {
    return this != KENDALL && this != PASS;
  }

  /** Returns whether one shot at a million values is all that the suite has time for. */
  boolean isSlow() {
    return this == PAPER || this == TEXTBOOK || this == FENWICK || this == KENDALL;
  }

  /** Returns the routine for n values. The merges get their buffers now, outside the timing. */
  ToLongFunction<long[]> forSize(int n) {
    return switch (this) {
      case FAST -> Inversions::count;
      case TUNED -> new MergeCount(n)::tuned;
      case TEXTBOOK -> new MergeCount(n)::textbook;
      case FENWICK -> FenwickCount::count;
      case KENDALL -> kendall(n);
      case PAPER -> InversionCounter.paper()::count;
      case PASS -> TimedCounter::sum;
      case NO_DENSE_RUNS -> without(Shortcut.DENSE_RUNS);
      case NO_RUN_PAIRS -> without(Shortcut.RUN_PAIRS);
      case NO_SHORT_LAGS -> without(Shortcut.SHORT_LAGS);
      case NO_MERGE -> without(Shortcut.MERGE);
    };
  }

  private static ToLongFunction<long[]> without(Shortcut shortcut) {
    return new FastCounter(EnumSet.complementOf(EnumSet.of(shortcut)))::count;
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
