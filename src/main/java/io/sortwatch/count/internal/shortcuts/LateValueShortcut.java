package io.sortwatch.count.internal.shortcuts;

import io.sortwatch.count.internal.AllPairs;
import io.sortwatch.count.internal.KeyRange;
import io.sortwatch.count.internal.stages.BucketCount;
import java.util.Arrays;
import java.util.function.ToLongFunction;

/**
 * The shortcut for values that are seldom very late: light jitter, stragglers and bursts.
 *
 * <p>Every inversion ends at a late value, and {@link LateMarks} finds those with no branch. Each
 * is compared with the values before it, eight at a time, until nothing earlier is larger. Blocks
 * in which nearly every value is late are a burst, which goes to the general path. So a burst costs
 * only its own length, and the work done before it is kept.
 */
final class LateValueShortcut {
  private static final int STEP = 8;

  /** The late values that make a block start a burst, and those that make it continue one. */
  private static final int BURST_STARTS = 26;

  private static final int BURST_CONTINUES = 20;

  private final long[] values;
  private final int budgetPerValue;
  private final ToLongFunction<long[]> countBurst;
  private final LateMarks marks;
  private long inversions;
  private long comparisons;

  /** The values that have gone to the general path. */
  private long burstValues;

  // The last value that was compared all the way back to the start. An unset time is such a value,
  // and comes again and again, so its next count goes on from this one.
  private long lowValue;
  private int lowEnd;
  private long aboveLow;

  private LateValueShortcut(long[] values, ToLongFunction<long[]> countBurst) {
    this.values = values;
    budgetPerValue = Budget.ofGeneralPath(values);
    this.countBurst = countBurst;
    marks = new LateMarks(values);
  }

  /** Counts 16 values or more. {@code countBurst} is given short pieces, about n values in all. */
  static long count(long[] values, ToLongFunction<long[]> countBurst) {
    return new LateValueShortcut(values, countBurst).count();
  }

  private long count() {
    while (marks.end() < values.length) {
      int from = marks.end();
      long late = marks.markBlock();
      if (Long.bitCount(late) < BURST_STARTS) {
        countLate(late);
      } else if (!countBurst(from)) {
        return Budget.DECLINED;
      }
      if (marks.mayOverflow() || overBudget()) {
        return Budget.DECLINED;
      }
    }
    return inversions;
  }

  private boolean overBudget() {
    int n = values.length;
    // The first test spares most blocks the division in the second.
    return comparisons > Budget.allowed(budgetPerValue, marks.end(), n)
        && comparisons > Budget.allowedWithProgress(budgetPerValue, marks.end(), n);
  }

  /** Counts the inversions that end at the late values of the block just marked. */
  private void countLate(long late) {
    long[] all = values;
    int last = marks.end() - 1;
    long onTime = marks.onTime() >>> 1;
    long found = 0;
    int compared = 0;
    for (long left = late; left != 0; left &= left - 1) {
      int back = Long.numberOfTrailingZeros(left);
      int start = last - back;
      long value = all[start];
      long earlier = onTime >>> back;
      // The nearest earlier value that was on time is the largest up to there.
      do {
        earlier >>>= STEP;
        if (earlier == 0) {
          found += aboveBeyondMarks(start, value);
          break;
        }
        start -= STEP;
        compared += STEP;
        found += AllPairs.aboveInEight(all, start, value);
      } while (all[start - 1 - Long.numberOfTrailingZeros(earlier)] > value);
    }
    inversions += found;
    comparisons += compared;
  }

  /** Counts the values above {@code value} before {@code end}, unless that is over the budget. */
  private long aboveBeyondMarks(int end, long value) {
    if (end <= STEP) {
      return AllPairs.aboveInFirst(values, end, value);
    }
    if (end <= LateMarks.BLOCK) {
      comparisons += end;
      return AllPairs.above(values, 0, end, value);
    }
    if (overBudget()) {
      return 0;
    }
    if (!marks.firstBlockExceeds(value)) {
      int from = marks.firstThatMayExceed(value, end);
      return aboveWithinBudget(from, end, value);
    }
    if (value != lowValue) {
      lowValue = value;
      lowEnd = 0;
      aboveLow = 0;
    }
    aboveLow +=
        lowEnd <= end
            ? aboveWithinBudget(lowEnd, end, value)
            : -aboveWithinBudget(end, lowEnd, value);
    lowEnd = end;
    return aboveLow;
  }

  private long aboveWithinBudget(int from, int to, long value) {
    comparisons += to - from;
    return overBudget() ? 0 : AllPairs.above(values, from, to, value);
  }

  /** Counts the inversions that end in the burst at {@code from}. False if it is too long. */
  private boolean countBurst(int from) {
    int longest = Math.min(BucketCount.MAX_SIZE, values.length - values.length / 4);
    boolean continues = true;
    while (continues && marks.end() < values.length && marks.end() - from <= longest) {
      continues = Long.bitCount(marks.markBlock()) >= BURST_CONTINUES;
    }
    int to = marks.end();
    if (to - from > longest || marks.mayOverflow()) {
      return false;
    }
    // Values before the burst may exceed some of it. Their own inversions are counted already.
    int first = marks.firstThatMayExceed(KeyRange.of(values, from, to).min(), from);
    burstValues += (long) (to - first) + (from - first);
    if (to - first > longest || burstValues > Budget.allowed(1, to, values.length)) {
      return false;
    }
    inversions += countBurst.applyAsLong(Arrays.copyOfRange(values, first, to));
    inversions -= countBurst.applyAsLong(Arrays.copyOfRange(values, first, from));
    return true;
  }
}
