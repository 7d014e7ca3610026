package io.sortwatch.count.internal.shortcuts;

import io.sortwatch.count.internal.Bits;

/**
 * How many pairs are inverted among those that end at evenly spaced places, and other looks at the
 * input. An overflow or an unlucky sample spoils only a guess, which costs time and never the
 * count. The input has at least 96 values.
 *
 * @param places how many pairs each count is out of
 * @param adjacent inverted pairs that stand 1 apart
 * @param near inverted pairs that stand 2 apart
 * @param far inverted pairs that stand 7 apart, which is odd so that two alternating sources show
 */
record DisorderSample(int places, int adjacent, int near, int far) {
  private static final int FAR = 7;
  private static final int GLANCE_PLACES = 12;
  private static final int FEWEST_PLACES = 16;
  private static final int MOST_PLACES = 64;
  private static final int VALUES_PER_PLACE = 16;

  /** From here on, four times the places cost next to nothing. */
  private static final int LONG_INPUT = 1 << 13;

  /** The inverted pairs that chance alone often adds to a sample. */
  private static final int CHANCE = 2;

  /** The descents in a row that {@link #looksPeriodic} compares with each other. */
  private static final int STRETCH = 32;

  static DisorderSample of(long[] values) {
    int places = Math.max(FEWEST_PLACES, Math.min(MOST_PLACES, values.length / VALUES_PER_PLACE));
    places *= values.length < LONG_INPUT ? 1 : 4;
    // An odd stride keeps in step with fewer of the input's periods.
    int stride = (values.length - FAR) / places - 1 | 1;
    long adjacent = 0;
    long near = 0;
    long far = 0;
    for (int place = 0, i = FAR; place < places; place++, i += stride) {
      long value = values[i];
      far += (value - values[i - FAR]) >>> 63;
      adjacent += (value - values[i - 1]) >>> 63;
      near += (value - values[i - 2]) >>> 63;
    }
    return new DisorderSample(places, (int) adjacent, (int) near, (int) far);
  }

  /** Glances at a few pairs 1 to 4 apart, and returns whether at most one is inverted. */
  static boolean looksQuiet(long[] values) {
    int stride = (values.length - FAR) / GLANCE_PLACES;
    long inverted = 0;
    for (int place = 0, i = stride / 2; place < GLANCE_PLACES; place++, i += stride) {
      inverted += (values[i + 1 + (place & 3)] - values[i]) >>> 63;
    }
    return inverted <= 1;
  }

  /** Returns whether only neighbours are inverted, and often. */
  boolean suggestsSwaps() {
    // One test and not two, of which the processor would often mispredict the first.
    return 32 * (adjacent - CHANCE - places * (near + far)) >= places;
  }

  /** Returns whether many pairs are inverted, and far fewer with each step of distance. */
  boolean suggestsJitter() {
    return 6 * (adjacent - 1) >= places && 3 * far < adjacent;
  }

  /**
   * Returns whether the percentages of adjacent and of far pairs that are inverted add up to {@code
   * percent}. A merge sort's time on local disorder rises in step with that sum.
   */
  boolean reaches(int percent) {
    return 100 * (adjacent + far - CHANCE) >= percent * places;
  }

  /**
   * Returns whether the descents repeat with a period of up to 16. The processor predicts those,
   * and a merge sort then takes a third of its time on random ones.
   */
  static boolean looksPeriodic(long[] values) {
    int stretches = values.length < 8 * STRETCH ? 1 : 2;
    int stride = (values.length - STRETCH) / stretches;
    long descents = 0;
    long compared = 0;
    for (int stretch = 0, i = stride / 2; stretch < stretches; stretch++, i += stride) {
      descents =
          descents << STRETCH | sixteenDescents(values, i) << 16 | sixteenDescents(values, i + 16);
      compared = compared << STRETCH | 0xFFFF;
    }
    // Each period up to 16 divides one from 9 to 16.
    int fewestChanges = Long.SIZE;
    for (int period = 9; period <= 16; period++) {
      int changes = Long.bitCount((descents ^ descents >>> period) & compared);
      fewestChanges = Math.min(fewestChanges, changes);
    }
    return fewestChanges < 2 * stretches;
  }

  /**
   * Returns whether a quarter of some pairs are unequal, yet would share one of n buckets over the
   * span. The two stages take two or three times as long on such keys.
   */
  static boolean looksCrowded(long[] values, long span) {
    long width = span >>> Bits.width(values.length);
    int stride = (values.length - FAR) / FEWEST_PLACES;
    long crowded = 0;
    for (int place = 0, i = 0; width > 1 && place < FEWEST_PLACES; place++, i += stride) {
      long distance = Math.abs(values[i] - values[i + FAR]);
      crowded += (-distance & (distance - width)) >>> 63;
    }
    return 4 * crowded >= FEWEST_PLACES;
  }

  private static long sixteenDescents(long[] a, int i) {
    return eightDescents(a, i) << 8 | eightDescents(a, i + 8);
  }

  /** Returns a bit for each of eight values from {@code i} on, set if the next one is lower. */
  private static long eightDescents(long[] a, int i) {
    return (a[i + 8] - a[i + 7]) >>> 63
        | (a[i + 1] - a[i]) >>> 63 << 7
        | (a[i + 2] - a[i + 1]) >>> 63 << 6
        | (a[i + 3] - a[i + 2]) >>> 63 << 5
        | (a[i + 4] - a[i + 3]) >>> 63 << 4
        | (a[i + 5] - a[i + 4]) >>> 63 << 3
        | (a[i + 6] - a[i + 5]) >>> 63 << 2
        | (a[i + 7] - a[i + 6]) >>> 63 << 1;
  }
}
