package io.sortwatch.count.internal.shortcuts;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Tries;
import io.sortwatch.count.BruteForce;
import io.sortwatch.count.FenwickCount;
import io.sortwatch.count.Shapes;
import io.sortwatch.count.internal.KeyRange;
import io.sortwatch.count.internal.Sorting;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each shortcut, on its own, gives the exact count or declines. */
public class ShortcutsTest {
  @ParameterizedTest
  @CsvSource({
    "DENSE_RUNS, restarts30, swaps200",
    "RUN_PAIRS, batches70, restarts30",
    "RUN_PAIRS, blanks2000, blanks141",
    "OUTLIERS, swaps200, restarts30",
    "SHORT_LAGS, jitter3, stragglers100",
    "SHORT_LAGS, jitter12, jitter20",
    "INSERTION, priority15, stragglers10",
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

  /** One value is out of place by more than the jitter, so it may lie beyond what is checked. */
  @Property(seed = "4", tries = 2000)
  void shortLagsIsExactOrDeclines(
      @ForAll @IntRange(min = 2, max = 12) int jitter,
      @ForAll @IntRange(min = 1, max = 40) int lag,
      @ForAll @IntRange(max = 3) int slide,
      @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] values = Shapes.generate("jitter" + jitter, random.nextInt(41, 1200), random);
    values[random.nextInt(values.length)] += random.nextBoolean() ? lag : -lag;
    // The values may cross zero, or wrap from the largest long to the smallest.
    long shift = slide * (1L << 62) - values[values.length / 2];
    Arrays.setAll(values, i -> values[i] + shift);

    long count = ShortLagShortcut.count(values, sortedPrefix(values));

    assertThat(count).isIn(Budget.DECLINED, BruteForce.inversions(values));
    Tries.atLeast(15, "counted", count != Budget.DECLINED);
    Tries.atLeast(15, "declined", count == Budget.DECLINED);
  }

  /** Runs one shortcut alone. What it hands back goes to {@code countPart}. */
  public static long count(Shortcut shortcut, long[] values, ToLongFunction<long[]> countPart) {
    return switch (shortcut) {
      case DENSE_RUNS -> byRuns(values, runs -> DenseRunsShortcut.count(values, runs));
      case RUN_PAIRS -> byRuns(values, runs -> RunPairsShortcut.count(values, runs));
      case OUTLIERS -> byRuns(values, runs -> OutlierShortcut.count(values, runs, countPart));
      case SHORT_LAGS -> ShortLagShortcut.count(values, sortedPrefix(values));
      case INSERTION -> InsertionShortcut.count(values, sortedPrefix(values));
      case LATE_VALUES -> LateValueShortcut.count(values, countPart);
      case CLUSTERS ->
          ClusterShortcut.count(values, KeyRange.of(values, 0, values.length), countPart);
    };
  }

  private static int sortedPrefix(long[] values) {
    return Sorting.runEnd(values, 0, values.length);
  }

  private static long byRuns(long[] values, ToLongFunction<AscendingRuns> shortcut) {
    AscendingRuns runs = AscendingRuns.ifLong(values, sortedPrefix(values), 16);
    return runs == null ? Budget.DECLINED : shortcut.applyAsLong(runs);
  }
}
