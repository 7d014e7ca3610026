package io.sortwatch.count.internal.shortcuts;

import io.sortwatch.count.internal.AllPairs;
import io.sortwatch.count.internal.Bits;
import io.sortwatch.count.internal.Diagonals;
import io.sortwatch.count.internal.KeyRange;

/**
 * The shortcut for input whose inversions are nearly all between near neighbours: jitter, delays.
 *
 * <p>In each tile of the input, it counts the pairs 1 apart, 2 apart and so on with {@link
 * Diagonals}, until few are inverted. A running maximum then shows which values are later still,
 * and each of those is compared with the values before it. That pass is left out while no pair 2 or
 * 3 apart has been inverted, since every longer distance is a sum of those two.
 */
final class ShortLagShortcut {
  private static final int TILE = 256;

  /** A tile's history starts this many values before it, beyond the reach of the diagonals. */
  private static final int HISTORY = Diagonals.FARTHEST + 1;

  /** Four more distances pay while the last one is inverted for one value in this many. */
  private static final int WORTH_A_GROUP = 32;

  /** The comparisons with farther values that each value pays for. */
  private static final int STEPS_PER_VALUE = 6;

  private final long[] values;

  /** The largest value before each tile's history. */
  private final long[] ceilings;

  /** The largest value up to each place of one tile's history, and of the tile. */
  private final long[] maxima;

  /** The places in {@link #maxima} that exceed the first value out of the diagonals' reach. */
  private final char[] marked;

  private int lastCeiling;
  private long steps;

  private ShortLagShortcut(long[] values) {
    this.values = values;
    ceilings = new long[values.length / TILE + 2];
    ceilings[0] = values[0];
    maxima = new long[Math.min(values.length, HISTORY + TILE)];
    marked = new char[maxima.length];
  }

  static long count(long[] values) {
    int n = values.length;
    ShortLagShortcut beyond = null;
    long allBits = 0;
    long inversions = 0;
    for (int from = 0, to; from < n; from = to) {
      to = from + Math.min(TILE, n - from);
      int reach = 0;
      int before = Integer.MAX_VALUE;
      long counts;
      boolean more;
      do {
        counts = Diagonals.countGroup(values, 0, from, to, reach);
        int found = Diagonals.sum(counts);
        more = Diagonals.last(counts) > 1 + (to - from) / WORTH_A_GROUP;
        // Values that are far out of place keep the counts level as the distance grows.
        if (more && found > before - before / 4) {
          return Shortcut.DECLINED;
        }
        inversions += found;
        before = found;
        reach += Diagonals.GROUP;
      } while (more && reach < Diagonals.FARTHEST);
      if (beyond == null && (reach > Diagonals.GROUP || counts != (char) counts)) {
        beyond = new ShortLagShortcut(values);
      }
      long farther = beyond == null ? 0 : beyond.countBeyond(from, to, reach);
      if (farther == Shortcut.DECLINED) {
        return farther;
      }
      inversions += farther;
      allBits |= or(values, from, to);
    }
    // Only a negative value can make a difference overflow.
    return allBits < 0 && Bits.unsafe(values, 0, n) < 0 ? Shortcut.DECLINED : inversions;
  }

  /** Counts the pairs that end in a tile and stand more than {@code reach} apart. */
  private long countBeyond(int from, int to, int reach) {
    int tile = from / TILE;
    int start = historyStart(tile);
    // The budget doubles by the end, since declining then would waste nearly a whole count.
    long budget = STEPS_PER_VALUE * (to + (long) to * to / values.length);
    long inversions = 0;
    for (int mark = markLate(tile, to, reach + 1) - 1; mark >= 0; mark--) {
      int first = marked[mark];
      int end = start + first + 1;
      if (end + reach < from) {
        break;
      }
      long value = values[end + reach];
      while (first > 0 && maxima[first - 1] > value) {
        first--;
      }
      first += start;
      for (int earlier = tile; earlier > 0 && ceilings[earlier] > value; earlier--) {
        first = historyStart(earlier - 1);
      }
      steps += end + reach - first;
      if (steps > budget) {
        return Shortcut.DECLINED;
      }
      inversions += AllPairs.above(values, first, end, value);
    }
    return inversions;
  }

  /** Fills {@link #maxima} and {@link #marked} for a tile, and returns how many are marked. */
  private int markLate(int tile, int to, int distance) {
    long[] a = values;
    for (; lastCeiling < tile; lastCeiling++) {
      KeyRange skipped = KeyRange.of(a, historyStart(lastCeiling), historyStart(lastCeiling + 1));
      ceilings[lastCeiling + 1] = Math.max(ceilings[lastCeiling], skipped.max());
    }
    long[] largest = maxima;
    char[] late = marked;
    int start = historyStart(tile);
    long ceiling = ceilings[tile];
    int marks = 0;
    for (int place = 0, places = to - distance - start; place < places; place++) {
      // The larger of the two, without the branch that Math.max may compile to.
      long value = a[start + place];
      long lag = ceiling - value;
      ceiling = value + (lag & ~(lag >> 63));
      largest[place] = ceiling;
      late[marks] = (char) place;
      marks += (int) ((a[start + place + distance] - ceiling) >>> 63);
    }
    if (to < a.length) {
      ceilings[++lastCeiling] = largest[historyStart(tile + 1) - 1 - start];
    }
    return marks;
  }

  private static int historyStart(int tile) {
    return Math.max(0, tile * TILE - HISTORY);
  }

  private static long or(long[] values, int from, int to) {
    long bits = 0;
    for (int i = from; i < to; i++) {
      bits |= values[i];
    }
    return bits;
  }
}
