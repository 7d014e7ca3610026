package io.sortwatch.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MeasuresTest {
  @Test
  void oneLateValueIsMeasured() {
    Measures measures = Measures.of(new long[] {1, 2, 3, 5, 6, 7, 8, 4, 9, 10});

    assertThat(measures).isEqualTo(new Measures(10, 4, 2, 1, 4, 4));
    assertThat(measures.invPerN()).isEqualTo(0.4);
    assertThat(measures.normalized()).isEqualTo(4 / 45.0);
  }

  @Test
  void noValuesMeasureZero() {
    assertThat(Measures.of(new long[0])).isEqualTo(new Measures(0, 0, 0, 0, 0, 0));
  }

  @Test
  void lagSaturates() {
    assertThat(Measures.of(new long[] {Long.MAX_VALUE, Long.MIN_VALUE}).maxLag())
        .isEqualTo(Long.MAX_VALUE);
  }

  @Property(seed = "11", tries = 300)
  void everyMeasureMatchesItsDefinition(
      @ForAll long seed,
      @ForAll @IntRange(max = 700) int n,
      @ForAll @IntRange(min = 1, max = 200) int oneIn,
      @ForAll @IntRange(max = 63) int shift) {
    SplittableRandom random = new SplittableRandom(seed);
    long[] values = new long[n];
    for (int i = 0; i < n; i++) {
      values[i] = i - (random.nextInt(oneIn) == 0 ? random.nextLong() >>> shift : 0);
    }
    long[] before = values.clone();

    assertThat(Measures.of(values)).isEqualTo(BruteForce.measures(before));
    assertThat(Measures.of(values, InversionCounter.paper())).isEqualTo(Measures.of(values));
    assertThat(values).isEqualTo(before);
  }
}
