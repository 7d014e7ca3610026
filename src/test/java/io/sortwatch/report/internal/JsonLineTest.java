package io.sortwatch.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class JsonLineTest {
  private static final JsonFactory JACKSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();
  private static final double[] ODD_DECIMALS = {0, -0.0, Double.NaN, Double.NEGATIVE_INFINITY};

  private final JsonLine line = new JsonLine();

  @Property(seed = "1", tries = 300)
  void writesTheBytesThatJacksonDoes(@ForAll Random random) throws IOException {
    line.clear();
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    try (JsonGenerator jackson = JACKSON.createGenerator(expected).setRootValueSeparator(null)) {
      for (int i = 0; i < 100; i++) {
        long integer = random.nextInt(20) == 0 ? Long.MIN_VALUE : random.nextLong() >> i;
        line.integer(integer);
        jackson.writeNumber(integer);
        double decimal = decimal(random);
        line.decimal(decimal);
        jackson.writeNumber(decimal);
        String text = random.nextInt(20) == 0 ? null : text(random);
        line.text(text);
        jackson.writeString(text);
      }
    }

    assertThat(line.toBytes()).isEqualTo(expected.toByteArray());
  }

  private static double decimal(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> ODD_DECIMALS[random.nextInt(ODD_DECIMALS.length)];
      case 1 -> Double.longBitsToDouble(random.nextLong());
      default -> random.nextInt(40) / (1.0 + random.nextInt(12));
    };
  }

  private static String text(Random random) {
    char[] units = new char[random.nextInt(12)];
    for (int i = 0; i < units.length; i++) {
      units[i] = (char) random.nextInt(random.nextInt(20) == 0 ? 0x10000 : 0x84);
    }
    return new String(units);
  }
}
