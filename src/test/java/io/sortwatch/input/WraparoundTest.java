package io.sortwatch.input;

import static io.sortwatch.input.Reading.Fault.MALFORMED;
import static io.sortwatch.input.Readings.DEFAULTS;
import static io.sortwatch.input.Readings.detail;
import static io.sortwatch.input.Readings.read;
import static io.sortwatch.input.Readings.values;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.count.Measures;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WraparoundTest {
  @Test
  void aWrapIsNoInversionAndAStragglerAcrossItIs() {
    assertThat(inversions(65534, 65535, 0, 1)).isZero();
    assertThat(inversions(65535, 0, 65534)).isEqualTo(2);
  }

  @Test
  void aValueOutsideTheBitsIsRejected() {
    Selection counter = DEFAULTS.withWrapBits(16);
    assertThat(values(counter, "[65535,0]")).containsExactly(65535, 0);
    for (String payload : List.of("65536", "-1", "[1,65536]", "65536.0")) {
      assertThat(detail(MALFORMED, read(counter, payload))).contains("--wrap-bits 16");
    }
  }

  @Property(seed = "5")
  void aCounterThatStaysWithinHalfItsRangeIsRecovered(
      @ForAll @IntRange(min = 2, max = 36) int bits, @ForAll int anchor, @ForAll long seed) {
    Random random = new Random(seed);
    long half = 1L << (bits - 1);
    long[] expected = new long[50];
    long largest = anchor;
    for (int i = 0; i < expected.length; i++) {
      expected[i] = largest + random.nextLong(-half, half);
      largest = Math.max(largest, expected[i]);
    }
    long[] wrapped = LongStream.of(expected).map(v -> Math.floorMod(v, 2 * half)).toArray();
    Wraparound.unwrap(wrapped, bits, anchor);
    assertThat(wrapped).isEqualTo(expected);
  }

  private static long inversions(long... values) {
    Wraparound.unwrap(values, 16, values[0]);
    return Measures.of(values).inversions();
  }
}
