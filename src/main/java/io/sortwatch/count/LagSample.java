package io.sortwatch.count;

/**
 * How many pairs are inverted among those that end at some evenly spaced places, and which
 * shortcuts that suggests. An overflow or an unlucky sample spoils only a guess, which costs time
 * and never the count.
 *
 * @param adjacent inverted pairs that stand 1 apart
 * @param near inverted pairs that stand 4 apart
 * @param far inverted pairs that stand 8 apart
 */
record LagSample(int places, int adjacent, int near, int far) {
  private static final int NEAR = 4;
  private static final int FAR = 8;

  private static final int FEW_PLACES = 16;
  private static final int MANY_PLACES = 64;
  private static final int MANY_PLACES_FROM = 512;

  /** The inverted pairs that chance alone often adds to a sample. */
  private static final int CHANCE = 2;

  // What LateValueShortcut spends on a value, in comparisons: the first for any input, and the
  // second times the share of far pairs that are inverted. Fitted to simulated delays.
  private static final int LATE_VALUES_COST = 5;
  private static final int FAR_PAIRS_COST = 60;

  /** Samples 24 values or more. */
  static LagSample of(long[] values) {
    int reach = values.length - FAR;
    return reach < MANY_PLACES_FROM
        ? at(values, FEW_PLACES, reach / FEW_PLACES)
        : at(values, MANY_PLACES, reach / MANY_PLACES);
  }

  private static LagSample at(long[] values, int places, int stride) {
    long adjacent = 0;
    long near = 0;
    long far = 0;
    for (int place = 0, i = FAR; place < places; place++, i += stride) {
      long value = values[i];
      far += (value - values[i - FAR]) >>> 63;
      adjacent += (value - values[i - 1]) >>> 63;
      near += (value - values[i - NEAR]) >>> 63;
    }
    return new LagSample(places, (int) adjacent, (int) near, (int) far);
  }

  /** Returns false if the ascending runs are clearly shorter than {@code mean} on average. */
  boolean allowsRunsOf(int mean) {
    return (adjacent - CHANCE) * mean <= places;
  }

  /** Also asks that the first descent comes late, or that what follows it stays low for a while. */
  boolean suggestsRunsOf(int mean, long[] values, int firstLate) {
    return (adjacent - 1) * mean <= places
        && (firstLate >= mean
            || values[Math.min(firstLate + FAR, values.length - 1)] < values[firstLate - 1]);
  }

  /**
   * Returns whether the disorder looks like light jitter, which inverts fewer pairs with each step
   * of distance. A straggler inverts as many. Where the sample shows little, the first late value
   * decides.
   */
  boolean suggestsShortLags(long[] values, int firstLate) {
    if (far > 0) {
      return false;
    }
    boolean firstIsShort = firstLate < NEAR || values[firstLate - NEAR + 1] <= values[firstLate];
    return 2 * near + CHANCE < adjacent || (near == 0 && firstIsShort);
  }

  /**
   * Returns whether {@link LateValueShortcut} should cost less than the general path. It does not
   * when the values end below their start, as those of a counter that has wrapped do.
   */
  boolean suggestsFewLateValues(long[] values) {
    return LATE_VALUES_COST * places + FAR_PAIRS_COST * far <= Budget.ofGeneralPath(values) * places
        && values[0] <= values[values.length - 1]
        && (places == FEW_PLACES || !hasOldValues(values));
  }

  /** Looks for two different values below the first. One that repeats is cheap to count. */
  private boolean hasOldValues(long[] values) {
    long first = values[0];
    long old = first;
    int stride = values.length / places;
    for (int place = 1; place <= places; place++) {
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
}
