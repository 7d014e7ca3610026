package io.sortwatch.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShortcutsTest {
  @ParameterizedTest
  @CsvSource({
    "DENSE_RUNS, restarts30, swaps200",
    "RUN_PAIRS, batches70, restarts30",
    "RUN_PAIRS, blanks2000, blanks141",
    "OUTLIERS, swaps200, restarts30",
    "LATE_VALUES, jitter8, jitter1000",
    "LATE_VALUES, unset50, stragglers10",
    "LATE_VALUES, bursts400, sawtooth100",
    "CLUSTERS, backfill3, random64",
    "CLUSTERS, future100, jitter8"
  })
  void eachSettlesItsOwnShapeAndDeclinesAnother(Shortcut shortcut, String own, String other) {
    SplittableRandom random = new SplittableRandom(7);
    long[] values = Shapes.generate(own, 20_000, random);

    assertThat(count(shortcut, values, FenwickCount::count)).isEqualTo(FenwickCount.count(values));
    assertThat(count(shortcut, Shapes.generate(other, 20_000, random), FenwickCount::count))
        .isEqualTo(Budget.DECLINED);
  }

  /** Runs one shortcut alone. What it hands back goes to {@code countPart}. */
  static long count(Shortcut shortcut, long[] values, ToLongFunction<long[]> countPart) {
    return switch (shortcut) {
      case DENSE_RUNS -> byRuns(values, runs -> DenseRunsShortcut.count(values, runs));
      case RUN_PAIRS -> byRuns(values, runs -> RunPairsShortcut.count(values, runs));
      case OUTLIERS -> byRuns(values, runs -> OutlierShortcut.count(values, runs, countPart));
      case LATE_VALUES -> LateValueShortcut.count(values, countPart);
      case CLUSTERS ->
          ClusterShortcut.count(values, KeyRange.of(values, 0, values.length), countPart);
    };
  }

  private static long byRuns(long[] values, ToLongFunction<AscendingRuns> shortcut) {
    AscendingRuns runs = AscendingRuns.ifLong(values, AscendingRuns.end(values, 0, values.length));
    return runs == null ? Budget.DECLINED : shortcut.applyAsLong(runs);
  }
}
