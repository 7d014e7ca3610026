package io.sortwatch.engine.internal;

import io.sortwatch.count.InversionCounter;
import io.sortwatch.count.Measures;
import io.sortwatch.input.Wraparound;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The measures of one series' window, alone and against the series' previous result.
 *
 * @param behindPrevious values below the previous result's maximum
 * @param stale values below that maximum, or below an earlier value of this window
 */
public record WindowCount(Measures measures, long maximum, long behindPrevious, long stale) {

  /** Measures at least one value, already unwrapped, with no result before them. */
  public static WindowCount of(long[] values, InversionCounter counter) {
    return against(Long.MIN_VALUE, values, Measures.of(values, counter));
  }

  /**
   * Measures at least one value. A counter that wraps is unwrapped in place.
   *
   * @param known their own measures, if those have been taken already
   */
  static WindowCount of(
      long[] values,
      @Nullable Measures known,
      OptionalLong previousMaximum,
      EngineSettings settings) {
    int wrapBits = settings.wrapBits();
    long[] previous = {previousMaximum.orElse(Long.MIN_VALUE)};
    if (wrapBits > 0) {
      Wraparound.unwrap(values, wrapBits, values[0]);
      if (previousMaximum.isPresent()) {
        // Each window unwraps from its own first value, so the older maximum is moved near that.
        Wraparound.unwrap(previous, wrapBits, values[0]);
      }
    }
    Measures measures = known != null ? known : Measures.of(values, settings.counter());
    return against(previous[0], values, measures);
  }

  private static WindowCount against(long bar, long[] values, Measures measures) {
    long behind = 0;
    // Starting from the last value, nearly sorted input seldom raises it.
    long maximum = values[values.length - 1];
    for (long value : values) {
      if (value < bar) {
        behind++;
      }
      if (value > maximum) {
        maximum = value;
      }
    }
    return new WindowCount(
        measures, maximum, behind, measures.outOfOrder() + inOrderBelow(values, bar));
  }

  /** Returns how many values are below {@code bar}, and not below any value before them. */
  private static long inOrderBelow(long[] values, long bar) {
    long count = 0;
    long largest = Long.MIN_VALUE;
    for (int i = 0; i < values.length && values[i] < bar; i++) {
      count += values[i] >= largest ? 1 : 0;
      largest = Math.max(largest, values[i]);
    }
    return count;
  }
}
