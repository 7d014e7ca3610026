package io.sortwatch.count.internal.shortcuts;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.count.BruteForce;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LongFallsTest {
  @Property(seed = "1", tries = 500)
  void returnsTheInversionsThatItRemoves(@ForAll Random random) {
    long[] values = new long[1 + random.nextInt(200)];
    // Large steps wrap around, and so look like falls that are none.
    long step = random.nextBoolean() ? 3 : Long.MAX_VALUE / 4;
    for (int i = 1; i < values.length; i++) {
      values[i] = values[i - 1] + step * (random.nextInt(15) == 0 ? random.nextInt(20) : -1);
    }
    long[] before = values.clone();
    int from = random.nextInt(values.length);

    long removed = LongFalls.reverse(values, from);

    assertThat(removed + BruteForce.inversions(values)).isEqualTo(BruteForce.inversions(before));
    assertThat(values).containsExactlyInAnyOrder(before);
    assertThat(Arrays.copyOf(values, from)).isEqualTo(Arrays.copyOf(before, from));
  }

  @Test
  void findsEveryFallOfSixteen() {
    for (int from = 0; from < 16; from++) {
      int start = from;
      long[] pages = LongStream.range(-start, 160).map(i -> i < 0 ? i : i ^ 15).toArray();

      assertThat(LongFalls.reverse(pages, 0)).isEqualTo(10 * 120);
      assertThat(pages).isSorted();
    }
  }
}
