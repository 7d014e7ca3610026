package io.sortwatch.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.sortwatch.count.internal.shortcuts.FastCounter;
import io.sortwatch.count.internal.shortcuts.Shortcut;
import io.sortwatch.count.internal.stages.BucketCount;
import io.sortwatch.count.internal.stages.DigitRounds;
import io.sortwatch.count.internal.stages.TwoStages;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class InversionsTest {
  private static final String TUNING_WORKLOADS =
      "sorted reversed reversed8 sparse40 jitter3 jitter8 jitter50 jitter128 jitter4096"
          + " stragglers8 stragglers100 mixed8 mixed40 random random64 few2 few200 ties100 nanos1"
          + " nanos20 delays3 batches4 batches70 restarts2 restarts12 sawtooth10 sawtooth100"
          + " sources50 swaps20 swaps200 bursts50 bursts400 zeros30 unset50 future100 backfill3"
          + " replays4 partitions3 offline40 rush500 scales outliers comb3 comb21 pivots3072"
          + " ahead20 flips2 flips8 turns2 turns5 rotated3 patch10 sessions40";

  static final List<String> WORKLOADS =
      Stream.of(
              List.of(TUNING_WORKLOADS.split(" ")),
              StreamFaults.WORKLOADS,
              DeliveryFaults.WORKLOADS,
              ServiceFaults.WORKLOADS,
              SystemFaults.WORKLOADS,
              HeldOutShapes.WORKLOADS)
          .flatMap(List::stream)
          .toList();

  private static final Map<String, ToLongFunction<long[]>> COUNTERS =
      Map.of(
          "fast",
          Inversions::count,
          "paper",
          InversionCounter.paper()::count,
          "fast with no shortcuts",
          new FastCounter(EnumSet.noneOf(Shortcut.class))::count,
          "fast stages, q = 1",
          stagesFrom(1),
          "fast stages, q = 16",
          stagesFrom(16),
          "fast stages, q = 64",
          stagesFrom(64),
          "position masks",
          values -> DigitRounds.withPositionMasks().count(values, values.length),
          "packed words",
          values -> DigitRounds.withPackedWords().count(values, values.length));

  @Test
  void everySequenceOfUpToSevenValuesOverSevenMatchesBruteForce() {
    for (int n = 0; n <= 7; n++) {
      long[] values = new long[n];
      for (int code = 0; code < Math.pow(7, n); code++) {
        for (int i = 0, rest = code; i < n; i++, rest /= 7) {
          values[i] = rest % 7;
        }
        assertAllCount(values, BruteForce.inversions(values));
      }
    }
  }

  @Test
  void countsBeyondTheRangeOfAnInt() {
    assertAllCount(LongStream.range(0, 65_537).map(i -> -i).toArray(), 2_147_516_416L);
  }

  @Property(seed = "1", tries = 1500)
  void matchesBruteForceAroundEveryBoundary(
      @ForAll("workloads") String workload,
      @ForAll("lengths") int n,
      @ForAll long seed,
      @ForAll @IntRange(max = 4) int twist) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] values = twisted(Shapes.generate(workload, n, random), twist, random);
    long[] before = values.clone();

    assertAllCount(values, BruteForce.inversions(values));
    assertThat(Arrays.equals(values, before)).as("input unchanged").isTrue();
  }

  @ParameterizedTest
  @FieldSource("WORKLOADS")
  void matchesAFenwickTreeOnLongInput(String workload) {
    SplittableRandom random = new SplittableRandom(2);
    int[] lengths = {BucketCount.MAX_SIZE, BucketCount.MAX_SIZE + 1, 50_001};
    for (int twist = 0; twist < lengths.length; twist++) {
      long[] values = twisted(Shapes.generate(workload, lengths[twist], random), twist, random);
      assertAllCount(values, FenwickCount.count(values));
    }
  }

  /** Random pieces of random shapes, so that each shortcut meets the others' input midway. */
  @Property(seed = "8", tries = 3000)
  void theFastCounterIsExactWhenTheShapeChanges(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] values =
        Shapes.generate("jitter" + random.nextInt(1, 9), random.nextInt(1, 900), random);
    for (int pieces = random.nextInt(1, 6); pieces > 0; pieces--) {
      int from = random.nextInt(values.length);
      int length = 1 + random.nextInt(Math.min(values.length - from, 1 << random.nextInt(8)));
      String workload = WORKLOADS.get(random.nextInt(WORKLOADS.size()));
      long[] piece = Shapes.generate(workload, length, random);
      long shift = values[from] - piece[0] + random.nextInt(-60, 60);
      boolean unset = random.nextInt(4) == 0;
      for (int i = 0; i < length; i++) {
        values[from + i] = unset ? 0 : piece[i] + shift;
      }
    }

    assertThat(Inversions.count(values)).isEqualTo(FenwickCount.count(values));
  }

  @Test
  void threadsDoNotDisturbEachOther() {
    long[] values = Shapes.generate("jitter1000", 50_000, new SplittableRandom(3));

    assertThat(IntStream.range(0, 64).parallel().mapToLong(i -> Inversions.count(values)))
        .containsOnly(FenwickCount.count(values));
  }

  @Provide
  Arbitrary<String> workloads() {
    return Arbitraries.of(WORKLOADS);
  }

  /** The sizes at which the method changes, and two either side of each. */
  @Provide
  Arbitrary<Integer> lengths() {
    return Arbitraries.of(2, 8, 24, 32, 48, 64, 96, 128, 256, 289, 512, 1024, 2048, 3072, 4608)
        .flatMap(boundary -> Arbitraries.integers().between(boundary - 2, boundary + 2));
  }

  /** Adds ties, a mirror image, a few extremes, or a slide to the very end of the range. */
  private static long[] twisted(long[] values, int twist, SplittableRandom random) {
    int n = values.length;
    long max = Arrays.stream(values).max().orElse(0);
    long[] twisted = values.clone();
    switch (twist) {
      case 1 -> Arrays.setAll(twisted, i -> values[i] >> 3);
      case 2 -> Arrays.setAll(twisted, i -> ~values[n - 1 - i]);
      case 3 -> Arrays.setAll(twisted, i -> values[i] - max + Long.MAX_VALUE);
      case 4 -> {
        for (int i = 0; i < Math.min(n, 3); i++) {
          twisted[random.nextInt(n)] = random.nextBoolean() ? Long.MIN_VALUE : Long.MAX_VALUE;
        }
      }
      default -> {}
    }
    return twisted;
  }

  private static ToLongFunction<long[]> stagesFrom(int firstQ) {
    return new TwoStages(firstQ, true, DigitRounds::withPositionMasks)::count;
  }

  private static void assertAllCount(long[] values, long expected) {
    COUNTERS.forEach(
        (name, counter) -> {
          long actual = counter.applyAsLong(values);
          if (actual != expected) {
            String start = Arrays.toString(Arrays.copyOf(values, Math.min(values.length, 40)));
            fail("%s counted %d, not %d, in %s", name, actual, expected, start);
          }
        });
  }
}
