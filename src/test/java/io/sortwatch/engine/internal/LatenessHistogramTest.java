package io.sortwatch.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.state.internal.StateWriter;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LatenessHistogramTest {
  @Property(tries = 300, seed = "11")
  void graceAdmitsItsShareAndIsAtMostTwoPercentTooLong(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int bits = random.nextInt(1, 64);
    long[] lateness =
        LongStream.generate(() -> random.nextLong() >>> (64 - random.nextInt(1, bits + 1)))
            .limit(random.nextInt(1, 3_000))
            .toArray();
    LatenessHistogram written = new LatenessHistogram();
    Arrays.stream(lateness).forEach(written::add);
    LatenessHistogram read = LatenessHistogram.decode(written.encode(new StateWriter(8)).reader());

    Arrays.sort(lateness);
    for (int share : new int[] {500, 990, 999, 1_000}) {
      long exact = lateness[(lateness.length * share + 999) / 1_000 - 1];
      assertThat(read.graceMs(share) - exact).isBetween(0L, share == 1_000 ? 0 : exact / 50);
    }
  }
}
