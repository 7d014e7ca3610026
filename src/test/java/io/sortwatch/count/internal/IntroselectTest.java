package io.sortwatch.count.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class IntroselectTest {
  @Property(seed = "6", tries = 500)
  void findsTheRankWheneverTheFallbackTakesOver(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 400) int n,
      @ForAll @IntRange(max = 63) int shift,
      @ForAll @IntRange(max = 4) int allowance) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] values = random.longs(n).map(v -> v % 9 == 0 ? Long.MAX_VALUE : v >> shift).toArray();
    long[] sorted = Arrays.stream(values).sorted().toArray();
    int index = random.nextInt(n);

    assertThat(Introselect.select(values, 0, n, index, (long) allowance * n))
        .isEqualTo(sorted[index]);
    assertThat(Arrays.stream(values, 0, index)).allMatch(value -> value <= sorted[index]);
    assertThat(Arrays.stream(values).sorted().toArray()).isEqualTo(sorted);
  }
}
