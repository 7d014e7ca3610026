package io.sortwatch.input.internal;

import static io.sortwatch.input.Readings.DEFAULTS;
import static io.sortwatch.input.Readings.bytes;
import static io.sortwatch.input.Readings.values;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class PlainIntegersTest {
  private final PlainIntegers plain = new PlainIntegers();

  @Test
  void everyLengthEndsAtEveryByteThatIsNoDigit() {
    Random random = new Random(1);
    for (int length = 1; length <= 21; length++) {
      for (int after = 0; after < 256; after++) {
        int from = random.nextInt(9);
        byte[] bytes = new byte[from + length + 1 + random.nextInt(9)];
        for (int i = 0; i < bytes.length; i++) {
          bytes[i] = (byte) ('0' + random.nextInt(10));
        }
        bytes[from + length] = (byte) after;
        int to = after >= '0' && after <= '9' ? from + length : bytes.length;
        BigInteger expected = new BigInteger(new String(bytes, from, length, UTF_8));
        if (length <= 19 && expected.bitLength() < 64) {
          assertThat(plain.scan(bytes, from, to)).isEqualTo(from + length);
          assertThat(plain.value()).isEqualTo(expected.longValueExact());
        } else {
          assertThat(plain.scan(bytes, from, to)).isEqualTo(-1);
        }
      }
    }
  }

  @Property(seed = "2", tries = 500)
  void anArrayIsReadBackWhicheverPathTakesIt(@ForAll @Size(min = 1) long[] expected) {
    String spaced = Arrays.toString(expected);
    assertThat(values(DEFAULTS, spaced)).isEqualTo(expected);
    assertThat(values(DEFAULTS, spaced.replace(" ", ""))).isEqualTo(expected);
    assertThat(values(DEFAULTS, spaced.replace("]", ".0]"))).isEqualTo(expected);
  }

  @Test
  void aLongArrayDoesNotShareMemoryWithTheNext() {
    long[] expected = new Random(3).longs(10_000).toArray();
    long[] many = plain.array(bytes(Arrays.toString(expected)));
    long[] few = plain.array(bytes("[1,2]"));
    assertThat(plain.array(bytes("[3,4]"))).containsExactly(3, 4);
    assertThat(many).isEqualTo(expected);
    assertThat(few).containsExactly(1, 2);
  }
}
