package io.sortwatch.count.internal.shortcuts;

import io.sortwatch.count.internal.Bits;
import io.sortwatch.count.internal.Diagonals;

/**
 * The shortcut for input whose inversions are all between near neighbours: light jitter.
 *
 * <p>It counts the pairs 1 apart, 2 apart and so on, with {@link Diagonals}. Say the last inversion
 * found is k apart, and there is none from k + 1 to 2k + 1 apart. Every longer distance is a sum of
 * those, so it has no inversion either, and the count is complete.
 */
final class ShortLagShortcut {
  /** The values taken at a time. A wrong guess usually ends within the first tile. */
  private static final int TILE = 256;

  private ShortLagShortcut() {}

  /** Counts values of which the first {@code sorted}, at least one, are in order. */
  static long count(long[] values, int sorted) {
    int n = values.length;
    long allBits = values[0];
    long inversions = 0;
    int longest = 0;
    for (int from = sorted, to; from < n; from = to) {
      to = n - from < 2 * TILE ? n : from + TILE;
      int before = Integer.MAX_VALUE;
      for (int passed = 0; passed <= 2 * longest; passed += Diagonals.GROUP) {
        long counts = Diagonals.countGroup(values, 0, from, to, passed);
        if (counts != 0) {
          int found = Diagonals.sum(counts);
          // A value that is far out of place keeps the counts level as the distance grows.
          boolean level = longest == 0 ? Diagonals.endsLevel(counts) : found >= before - before / 4;
          longest = Math.max(longest, passed + Diagonals.lastInverted(counts));
          if (level || 2 * longest >= Diagonals.FARTHEST) {
            return Budget.DECLINED;
          }
          inversions += found;
          before = found;
        }
      }
      allBits |= or(values, from, to);
    }
    // Only a negative value can make a difference overflow.
    return allBits < 0 && Bits.unsafe(values, 0, n) < 0 ? Budget.DECLINED : inversions;
  }

  private static long or(long[] values, int from, int to) {
    long bits = 0;
    for (int i = from; i < to; i++) {
      bits |= values[i];
    }
    return bits;
  }
}
