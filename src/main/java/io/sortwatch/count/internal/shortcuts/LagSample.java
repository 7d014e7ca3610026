package io.sortwatch.count.internal.shortcuts;

/**
 * How many pairs are inverted among those that end at 64 evenly spaced places, and which shortcuts
 * that suggests. An overflow or an unlucky sample spoils only a guess, which costs time and never
 * the count.
 *
 * @param adjacent inverted pairs that stand 1 apart
 * @param near inverted pairs that stand 4 apart
 * @param far inverted pairs that stand 8 apart
 */
record LagSample(int adjacent, int near, int far) {
  private static final int NEAR = 4;
  private static final int FAR = 8;
  private static final int PLACES = 64;
  private static final int GLANCE_PLACES = 8;

  /** The inverted pairs that chance alone often adds to a sample. */
  private static final int CHANCE = 2;

  /** With shorter runs, the processor mispredicts too often for insertion sort. */
  private static final int INSERTION_RUN = 8;

  // What LateValueShortcut spends on a value, in comparisons: the first for any input, and the
  // second times the share of far pairs that are inverted. Fitted to simulated delays.
  private static final int LATE_VALUES_COST = 5;
  private static final int FAR_PAIRS_COST = 60;

  /** Samples 76 values or more. */
  static LagSample of(long[] values) {
    int stride = stride(values);
    long adjacent = 0;
    long near = 0;
    long far = 0;
    for (int place = 0, i = FAR; place < PLACES; place++, i += stride) {
      long value = values[i];
      far += (value - values[i - FAR]) >>> 63;
      adjacent += (value - values[i - 1]) >>> 63;
      near += (value - values[i - NEAR]) >>> 63;
    }
    return new LagSample((int) adjacent, (int) near, (int) far);
  }

  /** Glances at a few far pairs among 16 values or more, where a whole sample would not pay. */
  static boolean looksNearlySorted(long[] values) {
    int stride = (values.length - FAR) / GLANCE_PLACES;
    long far = 0;
    for (int place = 0, i = FAR; place < GLANCE_PLACES; place++, i += stride) {
      far += (values[i] - values[i - FAR]) >>> 63;
    }
    return far <= 1;
  }

  /** Returns false if the ascending runs are clearly shorter than {@code mean} on average. */
  boolean allowsRunsOf(int mean) {
    return (adjacent - CHANCE) * mean <= PLACES;
  }

  /**
   * Returns whether the disorder looks like light jitter, which inverts fewer pairs with each step
   * of distance. A straggler inverts as many.
   */
  boolean suggestsShortLags() {
    return far == 0 && (2 * near + CHANCE < adjacent || (near == 0 && adjacent > 1));
  }

  /** Returns whether few values are out of place, and those are above the values after them. */
  boolean suggestsEarlyValues(long[] values) {
    if (far == 0 || !allowsRunsOf(INSERTION_RUN)) {
      return false;
    }
    int stride = stride(values);
    long early = 0;
    long late = 0;
    for (int place = 0, i = FAR; place < PLACES; place++, i += stride) {
      long value = values[i];
      early += ((values[i + 2] - value) & (values[i + 3] - value)) >>> 63;
      late += ((value - values[i - 2]) & (value - values[i - 3])) >>> 63;
    }
    return early > 3 * late;
  }

  /**
   * Returns whether {@link LateValueShortcut} should cost less than the general path. It does not
   * when the values end below their start, as those of a counter that has wrapped do.
   */
  boolean suggestsFewLateValues(long[] values) {
    return LATE_VALUES_COST * PLACES + FAR_PAIRS_COST * far <= Budget.ofGeneralPath(values) * PLACES
        && values[0] <= values[values.length - 1]
        && !hasOldValues(values);
  }

  /** Looks for two different values below the first. One that repeats is cheap to count. */
  private static boolean hasOldValues(long[] values) {
    long first = values[0];
    long old = first;
    int stride = values.length / PLACES;
    for (int place = 1; place <= PLACES; place++) {
      long value = values[place * stride - 1];
      if (value < first && value != old) {
        if (old != first) {
          return true;
        }
        old = value;
      }
    }
    return false;
  }

  private static int stride(long[] values) {
    return (values.length - FAR - NEAR) / PLACES;
  }
}
