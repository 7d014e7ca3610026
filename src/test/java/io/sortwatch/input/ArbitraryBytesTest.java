package io.sortwatch.input;

import static io.sortwatch.input.Readings.DEFAULTS;
import static io.sortwatch.input.Readings.TIME;
import static io.sortwatch.input.Readings.bytes;
import static io.sortwatch.input.Readings.read;
import static io.sortwatch.input.Readings.values;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Tries;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Random bytes rarely get past the first check, so most of these are sound input, damaged. */
class ArbitraryBytesTest {
  private static final List<String> SOUND =
      List.of(
          "",
          "-12.5e3",
          "[1, -22,\"333\",4.0]",
          "2024-02-29T23:59:59.123456789+01:00",
          "{\"a\":{\"b\":[1,2]},\"g\":\"é\\u00e9\",\"t\":\"2024-01-01 00:00Z\"}",
          "\0\0\0\0\1{\"a.b\":1,\"g\":null,\"t\":1e9}",
          "Title\n\na.b,g,t\n1,\"x\ny\",2\n3,z,4\n",
          "Feb 29 01:02 7 \"a b\n[2024-01-01 00:00:00,250] 8 c, d\n\tat e\n",
          "{\"a\":[\"{\\\"b\\\":1}\",{\"b\":[2]}]}",
          "1 2,3\n1,000\n",
          "[{\"a.b\":1},\n{\"a.b\":2}]\n{\"a.b\":3}\n");
  private static final byte[] SYNTAX = bytes("{}[]\",:;.-+eET/\\ \t\n\r019\0#");
  private static final List<Selection> SELECTIONS =
      List.of(
          DEFAULTS,
          DEFAULTS.withScale(9).withWrapBits(36),
          DEFAULTS.withValue("field:a.b").withGroupBy("field:g").withTime("field:t"),
          DEFAULTS.withValue("field:/0"),
          DEFAULTS.withValue("field:#2").withGroupBy("field:#1"),
          DEFAULTS.withValue("field:#1").withTimeFormat("MMM d HH:mm"),
          DEFAULTS.withValue("field:a.*.b").withGroupBy("match:g(.*)"),
          DEFAULTS.withCompare("hex"),
          DEFAULTS.withCompare("natural").withValues(List.of("field:a.b", "match:\\d+")),
          DEFAULTS.withCompare("text").withValues(List.of("key", "header:h:int32")),
          DEFAULTS.withValue("key").withGroupBy("header:h"),
          DEFAULTS.withValue("int64").withTime("header:h").withTimeUnit("s"));

  private final List<RecordReader> readers = SELECTIONS.stream().map(RecordReader::new).toList();

  @Property(seed = "8", tries = 5000)
  void aRecordGivesValuesOrARejectAndNeverAnException(@ForAll("damaged") byte[] bytes) {
    for (RecordReader reader : readers) {
      Reading reading = reader.read(bytes, bytes, TIME, name -> bytes);
      assertThat(reading.timeMs()).isGreaterThanOrEqualTo(Reading.NO_TIME);
      Tries.atLeast(5, "read", reading instanceof Reading.Values);
      Tries.atLeast(5, "rejected", reading instanceof Reading.Rejected);
      if (reading instanceof Reading.Rejected rejected) {
        assertThat(rejected.detail()).endsWith(".").isEqualTo(Printable.of(rejected.detail()));
      } else if (reading instanceof Reading.Values read) {
        assertThat(read.values()).isNotEmpty();
      }
    }
  }

  @Property(seed = "9", tries = 500)
  void aFileIsReadOrRefusedInOneSentence(@ForAll("damaged") byte[] bytes) throws IOException {
    for (Selection selection : SELECTIONS.subList(0, 9)) {
      boolean hasValues = false;
      boolean refused = false;
      try {
        FileReading file =
            FileReading.of(new ByteArrayInputStream(bytes), selection, FileOptions.DETECT);
        assertThat(file.groups().values()).allMatch(values -> values.length > 0);
        hasValues = !file.groups().isEmpty();
      } catch (BadFileException e) {
        assertThat(e.getMessage()).endsWith(".").isEqualTo(Printable.of(e.getMessage()));
        refused = true;
      }
      Tries.atLeast(5, "has values", hasValues);
      Tries.atLeast(5, "refused", refused);
    }
  }

  @Provide
  Arbitrary<byte[]> damaged() {
    return Arbitraries.oneOf(
        Arbitraries.bytes().array(byte[].class).ofMaxSize(40),
        Arbitraries.randomValue(ArbitraryBytesTest::damage),
        Arbitraries.randomValue(ArbitraryBytesTest::damage));
  }

  private static byte[] damage(Random random) {
    ByteArrayOutputStream damaged = new ByteArrayOutputStream();
    int rarity = 2 + random.nextInt(40);
    for (byte b : bytes(SOUND.get(random.nextInt(SOUND.size())))) {
      if (random.nextInt(rarity) == 0) {
        damaged.write(
            random.nextInt(4) == 0 ? random.nextInt() : SYNTAX[random.nextInt(SYNTAX.length)]);
      }
      if (random.nextInt(rarity) != 0) {
        damaged.write(b);
      }
    }
    return damaged.toByteArray();
  }
}
