package io.sortwatch.count.internal.stages;

import java.util.function.Supplier;

/**
 * One configuration of the paper's two stages.
 *
 * @param firstQ the list size of the first phase
 * @param tuned whether {@link ListOfLists} departs from the paper, in the ways that it describes
 * @param stageTwo makes the routine that counts within each list
 */
public record TwoStages(int firstQ, boolean tuned, Supplier<StageTwo> stageTwo) {
  /** The first lists, of q to 3q values, are short enough for {@link BucketCount}. */
  public static final TwoStages FAST = new TwoStages(8192, true, DigitRounds::withPositionMasks);

  public static final TwoStages PAPER = paperWith(DigitRounds::withPackedWords);

  public static TwoStages paperWith(Supplier<StageTwo> stageTwo) {
    return new TwoStages(1, false, stageTwo);
  }

  public long count(long[] values) {
    return run(values).inversions();
  }

  /** Counts, and reports the work that stage one did. */
  CountStatistics run(long[] values) {
    return new ListOfLists(values, firstQ, tuned).count(stageTwo.get());
  }
}
