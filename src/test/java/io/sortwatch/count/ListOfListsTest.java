package io.sortwatch.count;

import static org.assertj.core.api.Assertions.assertThat;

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
  private static final int N = 60_000;
  private static final String WORKLOADS = "io.sortwatch.count.InversionsTest#WORKLOADS";

  private final List<LongSummaryStatistics> lists = new ArrayList<>();

  @ParameterizedTest
  @FieldSource(WORKLOADS)
  void thePaperKeepsItsClaims(String workload) {
    CountStatistics work = run(Counter.PAPER, workload);

    assertListsAreOrderedAndHold(work.finalQ(), 2 * work.finalQ());
    assertStageOneIsLinear(work);
    assertThat(work.finalQ()).isEqualTo(1L << (work.phases() - 1));
    assertThat((double) work.finalQ()).isLessThanOrEqualTo(boundOnQ(Counter.PAPER, work));
  }

  @ParameterizedTest
  @FieldSource(WORKLOADS)
  void theDefaultKeepsThemWithinConstants(String workload) {
    CountStatistics work = run(Counter.DEFAULT, workload);

    assertListsAreOrderedAndHold(work.finalQ(), 3 * work.finalQ());
    assertStageOneIsLinear(work);
    double slack = lists.size() == 1 ? 16 / 3.0 : 1;
    assertThat((double) work.finalQ()).isLessThanOrEqualTo(slack * boundOnQ(Counter.DEFAULT, work));
  }

  @Test
  void qGrowsWithDisorder() {
    assertThat(run(Counter.PAPER, "sorted").finalQ()).isEqualTo(1);
    assertThat(run(Counter.PAPER, "jitter128").finalQ()).isBetween(8L, 1024L);
    assertThat(run(Counter.PAPER, "random").finalQ()).isGreaterThan(N / 4);
  }

  @Test
  void windowsThatNoShortcutSettlesGoThroughBothStages() {
    long[] values = Shapes.generate("jitter256", N, new SplittableRandom(5));

    assertThat(recording(Counter.DEFAULT).count(values)).isEqualTo(FenwickCount.count(values));
    assertThat(lists).hasSizeGreaterThan(10);
  }

  private CountStatistics run(Counter counter, String workload) {
    return recording(counter).runStages(Shapes.generate(workload, N, new SplittableRandom(5)));
  }

  private Counter recording(Counter counter) {
    WithinList stageTwo = counter.stageTwo().get();
    WithinList recorder =
        (list, size) -> {
          lists.add(Arrays.stream(list, 0, size).summaryStatistics());
          return stageTwo.count(list, size);
        };
    return new Counter(counter.firstQ(), counter.shortcuts(), () -> recorder);
  }

  private void assertListsAreOrderedAndHold(long fewest, long most) {
    assertThat(lists.stream().mapToLong(LongSummaryStatistics::getCount).sum()).isEqualTo(N);
    assertThat(lists).allMatch(list -> list.getCount() <= most);
    for (int i = 1; i < lists.size(); i++) {
      assertThat(lists.get(i - 1).getCount()).isGreaterThanOrEqualTo(fewest);
      assertThat(lists.get(i - 1).getMax()).isLessThanOrEqualTo(lists.get(i).getMin());
    }
  }

  /** One comparison for each value, and n/sqrt(q) + 1 in each phase: a geometric series. */
  private static void assertStageOneIsLinear(CountStatistics work) {
    double series = 1 / (1 - Math.sqrt(0.5));
    assertThat((double) work.headerComparisons()).isBetween(1.0, N + series * N + work.phases());
    assertThat(work.splits()).isLessThanOrEqualTo(N);
  }

  private static double boundOnQ(Counter counter, CountStatistics work) {
    return Math.max(counter.firstQ(), 2 * Math.pow((double) work.inversions() / N, 2));
  }
}
