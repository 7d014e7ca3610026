package io.sortwatch.count;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.count.internal.shortcuts.Shortcut;
import io.sortwatch.count.internal.shortcuts.ShortcutsTest;
import io.sortwatch.count.internal.stages.DigitRounds;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the time bounds, in the steps that {@link WorkMeter} counts. */
class WorkBoundsTest {
  // From one to the other, work in proportion to n lg n grows by 1.8 times for each value.
  private static final int SMALL = 1 << 10;
  private static final int LARGE = 1 << 18;
  private static final double GROWTH = 1.1;

  /** A coarse sweep comes closer to a budget at one size than at the other. */
  private static final double SWEEP_GROWTH = 1.25;

  private static final double MOST_SHORTCUT_STEPS = 18;

  /**
   * Insertion passes a value in three steps, and 15.5 of them for each value of a reversed leaf.
   */
  private static final double MOST_INSERTION_STEPS = 50;

  @ParameterizedTest
  @EnumSource(Shortcut.class)
  void everyShortcutIsLinear(Shortcut shortcut) {
    double small = worst(shortcut.name(), SMALL, WorkBoundsTest::aroundTheBudgets);
    double large = worst(shortcut.name(), LARGE, WorkBoundsTest::aroundTheBudgets);

    assertThat(large).isBetween(1.0, SWEEP_GROWTH * small).isLessThan(MOST_SHORTCUT_STEPS);
  }

  @Test
  void findingTheRunsIsLinear() {
    IntFunction<List<String>> shapes = n -> List.of("reversed", "random", "flips9", "ahead20");

    assertThat(worst("runs", LARGE, shapes))
        .isBetween(1.0, GROWTH * worst("runs", SMALL, shapes))
        .isLessThan(MOST_INSERTION_STEPS);
  }

  /** Each of the sqrt(n) runs starts with 0, and so needs a search in every run before it. */
  @Test
  void runPairsPaysForItsSearches() {
    IntFunction<List<String>> blanks = n -> sweep("blanks", Math.sqrt(n), 1.1, 10);

    assertThat(worst("RUN_PAIRS", LARGE, blanks))
        .isBetween(1.0, GROWTH * worst("RUN_PAIRS", SMALL, blanks));
  }

  /** Eight more bits of n add one round of either digit step. A round for each bit would fail. */
  @ParameterizedTest
  @CsvSource({"masks, 18", "packed, 30"})
  void stageTwoAddsOneRoundForEachDigit(String stageTwo, double stepsPerRound) {
    double small = stepsPerValue(stageTwo, "random", SMALL);

    assertThat(stepsPerValue(stageTwo, "random", LARGE)).isBetween(small, small + stepsPerRound);
  }

  /** These keys take as many rounds as their 64 bits allow, but never work that is quadratic. */
  @ParameterizedTest
  @CsvSource({"masks, 110", "packed, 220"})
  void stageTwoIsBoundedOnHostileKeys(String stageTwo, double mostSteps) {
    List<String> hostile = List.of("random64", "outliers", "scales", "comb3", "unset50");

    assertThat(worst(stageTwo, SMALL, n -> hostile)).isBetween(1.0, mostSteps);
    assertThat(worst(stageTwo, LARGE, n -> hostile)).isBetween(1.0, mostSteps);
  }

  @ParameterizedTest
  @CsvSource({"fast, jitter8", "fast, jitter500", "paper, jitter8", "paper, jitter60"})
  void atAFixedInvPerNTheWholeCountIsLinear(String counter, String workload) {
    int n = counter.equals("fast") ? LARGE : 16 * SMALL;

    assertThat(stepsPerValue(counter, workload, 4 * n))
        .isBetween(1.0, GROWTH * stepsPerValue(counter, workload, n));
  }

  /** Shapes whose cost passes from within each shortcut's budget to beyond it. */
  private static List<String> aroundTheBudgets(int n) {
    List<String> workloads = new ArrayList<>(List.of("random64", "scales", "backfill3"));
    for (String shape : List.of("blanks", "stragglers", "swaps", "sawtooth", "bursts", "unset")) {
      workloads.addAll(sweep(shape, 16, 2, 3));
      workloads.addAll(sweep(shape, Math.sqrt(n), 2, 2));
      workloads.addAll(sweep(shape, n / 16.0, 2, 3));
    }
    workloads.addAll(sweep("jitter", 8, 1.5, 11));
    workloads.addAll(sweep("replays", 2, 1.5, 3));
    workloads.addAll(sweep("partitions", 2, 1.5, 3));
    return workloads.stream().distinct().toList();
  }

  private static List<String> sweep(String shape, double first, double factor, int count) {
    List<String> workloads = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      workloads.add(shape + Math.round(first * Math.pow(factor, i)));
    }
    return workloads;
  }

  private static double worst(String routine, int n, IntFunction<List<String>> workloads) {
    return workloads.apply(n).stream()
        .mapToDouble(workload -> stepsPerValue(routine, workload, n))
        .max()
        .orElseThrow();
  }

  private static double stepsPerValue(String routine, String workload, int n) {
    long[] values = Shapes.generate(workload, n, new SplittableRandom(9));
    boolean onRuns = List.of("DENSE_RUNS", "RUN_PAIRS", "MERGE").contains(routine);
    long before = onRuns ? WorkMeter.stepsOf(WorkBoundsTest.class, "run", "runs", values) : 0;
    return (double) (WorkMeter.stepsOf(WorkBoundsTest.class, "run", routine, values) - before) / n;
  }

  /** Runs in the metered copy of the package. */
  static long run(String routine, long[] values) {
    return switch (routine) {
      case "fast" -> InversionCounter.fast().count(values);
      case "paper" -> InversionCounter.paper().count(values);
      case "masks" -> DigitRounds.withPositionMasks().count(values, values.length);
      case "packed" -> DigitRounds.withPackedWords().count(values, values.length);
      case "runs" -> ShortcutsTest.countWithinRuns(values);
      default -> ShortcutsTest.count(Shortcut.valueOf(routine), values);
    };
  }
}
