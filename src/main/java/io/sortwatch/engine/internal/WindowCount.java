package io.sortwatch.engine.internal;

import io.sortwatch.count.Measures;
import io.sortwatch.input.Wraparound;
import java.util.OptionalLong;

/**
 * The measures of one series' window, alone and against the series' previous result.
 *
 * @param behindPrevious values below the previous result's maximum
 * @param stale values below that maximum, or below an earlier value of this window
 */
record WindowCount(Measures measures, long maximum, long behindPrevious, long stale) {

  /** Measures at least one value. A counter that wraps is unwrapped in place. */
  static WindowCount of(long[] values, OptionalLong previousMaximum, EngineSettings settings) {
    int wrapBits = settings.wrapBits();
    long[] previous = {previousMaximum.orElse(Long.MIN_VALUE)};
    if (wrapBits > 0) {
      Wraparound.unwrap(values, wrapBits, values[0]);
      if (previousMaximum.isPresent()) {
        // Each window unwraps from its own first value, so the older maximum is moved near that.
        Wraparound.unwrap(previous, wrapBits, values[0]);
      }
    }
    long bar = previous[0];
    long behind = 0;
    long stale = 0;
    long maximum = Long.MIN_VALUE;
    for (long value : values) {
      maximum = Math.max(maximum, value);
      behind += value < bar ? 1 : 0;
      stale += value < Math.max(bar, maximum) ? 1 : 0;
    }
    return new WindowCount(Measures.of(values, settings.counter()), maximum, behind, stale);
  }
}
