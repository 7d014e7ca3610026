package io.sortwatch.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShortcutsTest {
  @ParameterizedTest
  @CsvSource({
    "Descending, reversed2, reversed8",
    "RunPairs, batches70, restarts30",
    "Restarts, restarts30, swaps200",
    "Cuts, bursts50, swaps200",
    "Strays, swaps200, restarts30",
    "Insertion, jitter3, jitter1000",
    "Nearby, mixed8, jitter1000"
  })
  void eachSettlesItsOwnShapeAndDeclinesAnother(String shortcut, String own, String other) {
    SplittableRandom random = new SplittableRandom(7);
    long[] values = Shapes.generate(own, 20_000, random);

    assertThat(count(shortcut, values)).isEqualTo(FenwickCount.count(values));
    assertThat(count(shortcut, Shapes.generate(other, 20_000, random)))
        .isEqualTo(Shortcuts.DECLINED);
  }

  private static long count(String shortcut, long[] values) {
    return switch (shortcut) {
      case "Descending" -> DescendingShortcut.count(values);
      case "RunPairs" -> RunPairsShortcut.count(values, runs(values));
      case "Restarts" -> DenseRunsShortcut.count(values, runs(values));
      case "Cuts" -> BurstShortcut.count(values, runs(values), Counter.DEFAULT);
      case "Strays" -> OutlierShortcut.count(values, runs(values), Counter.DEFAULT);
      case "Insertion" -> InsertionSort.countWithinBudget(values);
      case "Nearby" -> JitterShortcut.count(values, Counter.DEFAULT);
      default -> throw new IllegalArgumentException(shortcut);
    };
  }

  private static AscendingRuns runs(long[] values) {
    return Objects.requireNonNull(AscendingRuns.ifLong(values));
  }
}
