package io.sortwatch;

import io.sortwatch.sequence.SequenceFigures;
import java.util.TreeSet;

/**
 * The sequence figures as their definitions give them, from the set of every number seen. It shares
 * no code with the product, and does not guess at restarts: a test marks one by a fall of at least
 * {@link #RESTART_FALL}, and sends the new life's first three numbers together.
 */
public final class ReferenceCounter {
  public static final long RESTART_FALL = 1_000_000;

  private final TreeSet<Long> seen = new TreeSet<>();
  private long first;

  /** Accounts one window. Numbers below the first one seen are never skipped or filled. */
  public SequenceFigures account(long[] values) {
    long duplicates = 0;
    long skipped = 0;
    long filled = 0;
    long restarts = 0;
    long highestBefore = seen.isEmpty() ? values[0] : seen.last();
    for (long value : values) {
      if (!seen.isEmpty() && value <= first - RESTART_FALL) {
        restarts++;
        skipped += absentAbove(highestBefore);
        seen.clear();
      }
      if (seen.isEmpty()) {
        first = value;
        highestBefore = value;
      }
      if (!seen.add(value)) {
        duplicates++;
      } else if (first < value && value < highestBefore) {
        filled++;
      }
    }
    return SequenceFigures.of(duplicates, skipped + absentAbove(highestBefore), filled, restarts);
  }

  private long absentAbove(long number) {
    return seen.last() - number - seen.tailSet(number, false).size();
  }
}
