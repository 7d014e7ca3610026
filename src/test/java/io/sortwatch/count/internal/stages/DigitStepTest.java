package io.sortwatch.count.internal.stages;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.count.BruteForce;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DigitStepTest {
  private final List<DigitStep> steps = List.of(new PositionMasks(), new PackedWords());

  /** The rounds hand so few keys to no digit step, so the steps meet them here. */
  @Test
  void everySequenceOfUpToSevenDigitsOverSevenMatchesBruteForce() {
    int[] histogram = new int[8];
    for (int n = 0; n <= 7; n++) {
      for (int code = 0; code < Math.pow(7, n); code++) {
        byte[] digits = new byte[n];
        for (int i = 0, rest = code; i < n; i++, rest /= 7) {
          digits[i] = (byte) (rest % 7);
        }
        long expected = BruteForce.inversions(widened(digits));
        for (DigitStep step : steps) {
          assertThat(step.count(digits, n, 3, histogram)).isEqualTo(expected);
        }
      }
    }
  }

  @Property(seed = "4", tries = 500)
  void countAndHistogramAreExactAtEveryWidth(
      @ForAll long seed,
      @ForAll @IntRange(max = 300) int n,
      @ForAll @IntRange(min = 1, max = 80) int meanRun) {
    SplittableRandom random = new SplittableRandom(seed);
    for (DigitStep step : steps) {
      int width = 1 + random.nextInt(step.maxWidth());
      byte[] digits = new byte[n];
      int[] expected = new int[1 << width];
      for (int i = 0, digit = 0; i < n; i++) {
        digit = random.nextInt(meanRun) == 0 ? random.nextInt(1 << width) : digit;
        digits[i] = (byte) digit;
        expected[digit]++;
      }
      int[] histogram = random.ints(1 << width).toArray();

      assertThat(step.count(digits, n, width, histogram))
          .isEqualTo(BruteForce.inversions(widened(digits)));
      assertThat(histogram).isEqualTo(expected);
    }
  }

  private static long[] widened(byte[] digits) {
    long[] values = new long[digits.length];
    Arrays.setAll(values, i -> Byte.toUnsignedInt(digits[i]));
    return values;
  }
}
