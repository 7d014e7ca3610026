package io.sortwatch.count;

import java.util.Arrays;

/**
 * The shortcut for light jitter with a tail of stragglers, which is what most real streams are.
 *
 * <p>The input is taken a chunk at a time. Each value is compared with a fixed number of those
 * before it, the chunk's <em>reach</em>, which a sample chooses. A value that is below something
 * out of its reach is left to {@link JitterTail}.
 */
final class JitterShortcut {
  private static final int CHUNK = 512;
  private static final int MAX_REACH = 64;
  private static final int SAMPLE_STRIDE = 7;

  // Costs, in vectorised comparisons. The budget is about what the two stages spend on a value.
  private static final int STRAGGLER_COST = 512;
  private static final int BUDGET_PER_VALUE = 96;

  private final long[] values;
  private final JitterTail stragglers;

  /** The largest value before each position, from {@link #MAX_REACH} before the chunk. */
  private final long[] ceilings;

  private long spent;

  private JitterShortcut(long[] values) {
    this.values = values;
    stragglers = new JitterTail(values);
    ceilings = new long[MAX_REACH + Math.min(CHUNK, values.length) + 1];
    Arrays.fill(ceilings, 0, MAX_REACH + 1, -Bits.SAFE);
  }

  static long count(long[] values, Counter counter) {
    return new JitterShortcut(values).count(counter);
  }

  private long count(Counter counter) {
    int n = values.length;
    int mostStragglers = Shortcuts.mostLifted(n);
    long inversions = 0;
    int widestReach = 0;
    for (int from = 0, to; from < n; from = to) {
      to = from + Math.min(CHUNK, n - from);
      if (!fillCeilings(from, to)) {
        return Shortcuts.DECLINED;
      }
      int reach = chooseReach(from, to);
      if (spent > Shortcuts.allowance(BUDGET_PER_VALUE, to, n)) {
        return Shortcuts.DECLINED;
      }
      widestReach = Math.max(widestReach, reach);
      inversions += ShiftedComparison.count(values, 0, from, to, reach);
      inversions -= setStragglersAside(from, to, reach);
      if (stragglers.size() > mostStragglers) {
        return Shortcuts.DECLINED;
      }
      stragglers.noteCeilings(ceilings, MAX_REACH, from, to);
      System.arraycopy(ceilings, to - from, ceilings, 0, MAX_REACH + 1);
    }
    return inversions + stragglers.count(widestReach, counter);
  }

  /** Returns false if a difference could overflow. */
  private boolean fillCeilings(int from, int to) {
    long largest = ceilings[MAX_REACH];
    long unsafe = 0;
    for (int i = from; i < to; i++) {
      unsafe |= Bits.unsafe(values[i]);
      largest = Math.max(largest, values[i]);
      ceilings[MAX_REACH + 1 + i - from] = largest;
    }
    return unsafe >= 0;
  }

  /** Returns the reach that looks cheapest, and adds its cost to what is spent. */
  private int chooseReach(int from, int to) {
    int best = 0;
    long bestCost = Long.MAX_VALUE;
    for (int reach = ShiftedComparison.STEP; reach <= MAX_REACH; reach *= 2) {
      long cost = (long) reach * (to - from);
      if (cost >= bestCost) {
        break;
      }
      long outOfReach = 0;
      for (int i = from; i < to; i += SAMPLE_STRIDE) {
        outOfReach += (values[i] - ceilings[MAX_REACH - reach + i - from]) >>> 63;
      }
      cost += outOfReach * SAMPLE_STRIDE * STRAGGLER_COST;
      if (cost < bestCost) {
        best = reach;
        bestCost = cost;
      }
    }
    spent += bestCost;
    return best;
  }

  /** Returns the inversions already counted for them, which {@link JitterTail} counts afresh. */
  private long setStragglersAside(int from, int to, int reach) {
    int offset = MAX_REACH - reach - from;
    long counted = 0;
    for (int i = nextStraggler(from, to, offset); i < to; i = nextStraggler(i + 1, to, offset)) {
      counted += AllPairs.above(values, i - reach, i, values[i]);
      stragglers.add(i);
    }
    return counted;
  }

  private int nextStraggler(int from, int to, int offset) {
    int i = from;
    while (i < to && values[i] >= ceilings[i + offset]) {
      i++;
    }
    return i;
  }
}
