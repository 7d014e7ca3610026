package io.sortwatch.count;

import java.util.function.Supplier;

/**
 * One configuration of the two stages.
 *
 * @param firstQ the list size of the first phase
 * @param shortcuts whether to use {@link Shortcuts} and the departures of {@link ListOfLists}
 * @param stageTwo makes the routine that counts within each list
 */
record Counter(int firstQ, boolean shortcuts, Supplier<WithinList> stageTwo) {
  /** What every window runs. The first lists and their scratch space fit a core's own cache. */
  static final Counter DEFAULT = new Counter(1024, true, DigitRounds::withPositionMasks);

  /** The paper to the letter. */
  static final Counter PAPER = new Counter(1, false, DigitRounds::withPackedWords);

  long count(long[] values) {
    if (shortcuts) {
      long count = Shortcuts.count(values, this);
      if (count != Shortcuts.DECLINED) {
        return count;
      }
    }
    return runStages(values).inversions();
  }

  /** Runs both stages, whatever the shape of the input, and reports the work done. */
  CountStatistics runStages(long[] values) {
    return new ListOfLists(values, firstQ, shortcuts).count(stageTwo.get());
  }
}
