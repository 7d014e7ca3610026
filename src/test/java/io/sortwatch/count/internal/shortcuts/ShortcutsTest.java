package io.sortwatch.count.internal.shortcuts;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Tries;
import io.sortwatch.count.BruteForce;
import io.sortwatch.count.FenwickCount;
import io.sortwatch.count.Shapes;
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
  private static final int MERGE_MOVES = 4;

  @ParameterizedTest
  @CsvSource({
    "DENSE_RUNS, restarts30, swaps200",
    "DENSE_RUNS, sawtooth100, batches70",
    "RUN_PAIRS, batches70, restarts30",
    "RUN_PAIRS, blanks2000, blanks141",
    "MERGE, ahead200, stragglers10",
    "MERGE, jitter30, turns2",
    "SHORT_LAGS, jitter3, stragglers10",
    "SHORT_LAGS, jitter12, jitter100",
    "SHORT_LAGS, delays3, unset50"
  })
  void eachSettlesItsOwnShapeAndDeclinesAnother(Shortcut shortcut, String own, String other) {
    SplittableRandom random = new SplittableRandom(7);
    long[] values = Shapes.generate(own, 20_000, random);

    assertThat(count(shortcut, values)).isEqualTo(FenwickCount.count(values));
    assertThat(count(shortcut, Shapes.generate(other, 20_000, random)))
        .isEqualTo(Shortcut.DECLINED);
  }

  /**
   * One value is out of place by more than the jitter, so it may lie tiles beyond the diagonals.
   */
  @Property(seed = "4", tries = 2000)
  void shortLagsIsExactOrDeclines(
      @ForAll @IntRange(min = 2, max = 40) int jitter,
      @ForAll @IntRange(min = 1, max = 900) int lag,
      @ForAll @IntRange(max = 3) int slide,
      @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] values = Shapes.generate("jitter" + jitter, random.nextInt(41, 1200), random);
    values[random.nextInt(values.length)] += random.nextInt(4) == 0 ? lag : -lag;
    // The values may cross zero, or wrap from the largest long to the smallest.
    long shift = slide * (1L << 62) - values[values.length / 2];
    Arrays.setAll(values, i -> values[i] + shift);

    long count = ShortLagShortcut.count(values);

    assertThat(count).isIn(Shortcut.DECLINED, BruteForce.inversions(values));
    Tries.atLeast(15, "counted", count != Shortcut.DECLINED);
    Tries.atLeast(15, "declined", count == Shortcut.DECLINED);
  }

  /** Stretches of every length, from a few narrow ranges, so that blocks end anywhere and tie. */
  @Property(seed = "5", tries = 1500)
  void theShortcutsOnRunsAreExactOrDecline(@ForAll Shortcut shortcut, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] values = new long[random.nextInt(33, 1500)];
    int meanRun = 1 << random.nextInt(2, 10);
    int starts = 1 << random.nextInt(12);
    for (int i = 1; i < values.length; i++) {
      boolean restarts = random.nextInt(meanRun) == 0;
      values[i] = restarts ? random.nextInt(starts) : values[i - 1] + random.nextInt(3);
    }
    long[] before = values.clone();

    long count = count(shortcut, values);

    assertThat(count).isIn(Shortcut.DECLINED, BruteForce.inversions(before));
    assertThat(values).isEqualTo(before);
    Tries.atLeast(25, "counted", count != Shortcut.DECLINED);
  }

  /** Runs one shortcut alone. The merge may move so little that a short input meets its limit. */
  public static long count(Shortcut shortcut, long[] values) {
    return switch (shortcut) {
      case SHORT_LAGS -> ShortLagShortcut.count(values);
      case DENSE_RUNS -> byRuns(values, DenseRunsShortcut::count);
      case RUN_PAIRS -> byRuns(values, RunPairsShortcut::count);
      case MERGE -> byRuns(values, runs -> MergeShortcut.count(runs, MERGE_MOVES));
    };
  }

  /** Returns the inversions within the runs, which is all the work before a shortcut on them. */
  public static long countWithinRuns(long[] values) {
    return byRuns(values, runs -> 0);
  }

  private static long byRuns(long[] values, ToLongFunction<SortedRuns> shortcut) {
    SortedRuns runs = new SortedRuns(values, Sorting.runEnd(values, 0, values.length));
    long between = runs.count() == 1 ? 0 : shortcut.applyAsLong(runs);
    return between == Shortcut.DECLINED ? between : runs.inversions() + between;
  }
}
