package io.sortwatch.count.internal.stages;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.count.FenwickCount;
import io.sortwatch.count.Inversions;
import io.sortwatch.count.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The claims of the paper's analysis. */
class ListOfListsTest {
  private static final int N = 40_000;
  private static final String WORKLOADS = "io.sortwatch.count.InversionsTest#WORKLOADS";

  /** The fast counter's stage one, with a first q that leaves N values room for several phases. */
  private static final TwoStages TUNED = new TwoStages(64, true, DigitRounds::withPositionMasks);

  private final List<LongSummaryStatistics> lists = new ArrayList<>();

  @ParameterizedTest
  @FieldSource(WORKLOADS)
  void thePaperKeepsItsClaims(String workload) {
    CountStatistics work = run(TwoStages.PAPER, workload);

    assertListsAreOrderedAndHold(work.finalQ(), 2 * work.finalQ());
    assertStageOneIsLinear(work, 2);
    assertThat(work.finalQ()).isEqualTo(1L << (work.phases() - 1));
    assertThat((double) work.finalQ()).isLessThanOrEqualTo(boundOnQ(TwoStages.PAPER, work));
  }

  @ParameterizedTest
  @FieldSource(WORKLOADS)
  void theTunedStageKeepsThemWithinConstants(String workload) {
    CountStatistics work = run(TUNED, workload);

    assertListsAreOrderedAndHold(work.finalQ(), 3 * work.finalQ());
    assertStageOneIsLinear(work, 3);
    double slack = lists.size() == 1 ? 16 / 3.0 : 1;
    assertThat((double) work.finalQ()).isLessThanOrEqualTo(slack * boundOnQ(TUNED, work));
  }

  @Test
  void qGrowsWithDisorder() {
    assertThat(run(TwoStages.PAPER, "sorted").finalQ()).isEqualTo(1);
    assertThat(run(TwoStages.PAPER, "jitter128").finalQ()).isBetween(8L, 1024L);
    assertThat(run(TwoStages.PAPER, "random").finalQ()).isGreaterThan(N / 4);
  }

  @Test
  void sortedInputSpendsAllThatSplitsMay() {
    assertThat(run(TwoStages.PAPER, "sorted").valuesSplit()).isEqualTo(3L * (N - 2));
  }

  @Test
  void theFastCounterBuildsListsForLongInput() {
    long[] values = Shapes.generate("jitter256", 300_000, new SplittableRandom(5));

    assertThat(recording(TwoStages.FAST).count(values)).isEqualTo(FenwickCount.count(values));
    assertThat(lists).hasSizeGreaterThan(10);
    assertThat(Inversions.count(values)).isEqualTo(FenwickCount.count(values));
  }

  private CountStatistics run(TwoStages stages, String workload) {
    return recording(stages).run(Shapes.generate(workload, N, new SplittableRandom(5)));
  }

  private TwoStages recording(TwoStages stages) {
    StageTwo stageTwo = stages.stageTwo().get();
    StageTwo recorder =
        (list, size) -> {
          lists.add(Arrays.stream(list, 0, size).summaryStatistics());
          return stageTwo.count(list, size);
        };
    return new TwoStages(stages.firstQ(), stages.tuned(), () -> recorder);
  }

  private void assertListsAreOrderedAndHold(long fewest, long most) {
    assertThat(lists.stream().mapToLong(LongSummaryStatistics::getCount).sum()).isEqualTo(N);
    assertThat(lists).allMatch(list -> list.getCount() <= most);
    for (int i = 1; i < lists.size(); i++) {
      assertThat(lists.get(i - 1).getCount()).isGreaterThanOrEqualTo(fewest);
      assertThat(lists.get(i - 1).getMax()).isLessThanOrEqualTo(lists.get(i).getMin());
    }
  }

  /**
   * Headers cost one comparison for each value, and n/sqrt(q) + 1 in each phase: a geometric
   * series. A list is split at {@code listFactor} q + 1 values, and q insertions pay for each
   * split.
   */
  private static void assertStageOneIsLinear(CountStatistics work, long listFactor) {
    double series = 1 / (1 - Math.sqrt(0.5));
    assertThat((double) work.headerComparisons()).isBetween(1.0, N + series * N + work.phases());
    assertThat(work.valuesSplit()).isLessThanOrEqualTo(listFactor * N + work.splits());
  }

  private static double boundOnQ(TwoStages stages, CountStatistics work) {
    return Math.max(stages.firstQ(), 2 * Math.pow((double) work.inversions() / N, 2));
  }
}
