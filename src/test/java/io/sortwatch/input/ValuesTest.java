package io.sortwatch.input;

import static io.sortwatch.input.Reading.Fault.LIMIT;
import static io.sortwatch.input.Reading.Fault.MALFORMED;
import static io.sortwatch.input.Reading.Fault.MISSING;
import static io.sortwatch.input.Readings.DEFAULTS;
import static io.sortwatch.input.Readings.TIME;
import static io.sortwatch.input.Readings.accepted;
import static io.sortwatch.input.Readings.bytes;
import static io.sortwatch.input.Readings.detail;
import static io.sortwatch.input.Readings.read;
import static io.sortwatch.input.Readings.values;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Tries;
import io.sortwatch.count.Measures;
import io.sortwatch.input.Reading.Blank;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
  @Test
  void badRecordsAreRejectedAndATombstoneIsSetApart() {
    assertThat(accepted(read(DEFAULTS, "2")).group()).isNull();
    assertThat(detail(MALFORMED, read(DEFAULTS, ""))).isEqualTo("The payload is empty.");
    assertThat(detail(MALFORMED, read(DEFAULTS, "abc"))).doesNotContain("abc");
    assertThat(read(DEFAULTS, (byte[]) null)).isEqualTo(new Reading.Skipped(TIME, Blank.TOMBSTONE));
    assertThat(read(DEFAULTS, " [ ] ")).isEqualTo(new Reading.Skipped(TIME, Blank.EMPTY_ARRAY));
    assertThat(read(DEFAULTS, "abc").timeMs()).isEqualTo(TIME);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "42",
        " 42 ",
        "42\r\n",
        "+42",
        "\"42\"",
        "42.0",
        "4.2e1",
        "\uFEFF42",
        "042",
        "420E-1",
        "\u00A042",
        "[42]",
        "[\"42\"]",
        "[ 4.2e1 ]\n",
        "\uFEFF[+42]",
        "42.",
        "\" 42\""
      })
  void everySpellingOfAnIntegerIsThatInteger(String payload) {
    assertThat(values(DEFAULTS, payload)).containsExactly(42);
  }

  @Test
  void aMarkedUtf16PayloadIsDecoded() {
    assertThat(accepted(read(DEFAULTS, "42".getBytes(UTF_16))).values()).containsExactly(42);
  }

  @Test
  void decimalsNeedAScaleAndAreNeverRounded() {
    assertThat(detail(MALFORMED, read(DEFAULTS, "1.5"))).contains("--scale 1");
    assertThat(values(DEFAULTS.withScale(1), "1.5")).containsExactly(15);
    assertThat(values(DEFAULTS.withScale(2), "[1.5,-2,0.07]")).containsExactly(150, -200, 7);
    assertThat(detail(MALFORMED, read(DEFAULTS.withScale(1), "1.550"))).contains("--scale 2");
    assertThat(values(DEFAULTS.withScale(3).withValue("field:p"), "{\"p\":9007199254740.993}"))
        .containsExactly(9007199254740993L);
    assertThat(detail(LIMIT, read(DEFAULTS.withScale(18), "10"))).contains("--scale 18");
  }

  @Test
  void integersThatADoubleWouldMergeStayApart() {
    long[] both = {
      values(DEFAULTS, "9007199254740993")[0], values(DEFAULTS, "9007199254740992")[0]
    };
    assertThat(Measures.of(both).inversions()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          99999999999999999999  | LIMIT     | 64-bit
          9223372036854775808   | LIMIT     | 64-bit
          -9223372036854775809  | LIMIT     | 64-bit
          1e999999999           | LIMIT     | 64-bit
          [1e99999999999999999] | LIMIT     | 64-bit
          1e-999999999          | MALFORMED | decimals
          NaN                   | MALFORMED | finite
          [-Infinity]           | MALFORMED | finite
          [3,"x",1]             | MALFORMED | element 2
          [3,null]              | MALFORMED | element 2
          [[3]]                 | MALFORMED | field:PATH
          [3,1                  | MALFORMED | cut short
          [3] [1]               | MALFORMED | more than one
          [3,"2024-01-01"]      | MALFORMED | mixes
          3 1                   | MALFORMED | neither
          0x10                  | MALFORMED | --compare hex
          1,234                 | MALFORMED | thousands
          1,5                   | MALFORMED | decimal comma
          01/02/2024            | MALFORMED | day/month
          {"id":"a","seq":1}    | MALFORMED | --value field:seq.
          """)
  void aRejectNamesItsCause(String payload, Reading.Fault fault, String cause) {
    assertThat(detail(fault, read(DEFAULTS, payload))).contains(cause);
  }

  @Test
  void eachLimitAdmitsItsBoundAndRejectsOneMore() {
    assertThat(values(DEFAULTS, "7." + "0".repeat(998))).containsExactly(7);
    assertThat(detail(LIMIT, read(DEFAULTS, "7." + "0".repeat(999)))).contains("1000 digits");
    assertThat(detail(LIMIT, read(DEFAULTS, "[" + "7".repeat(1001) + "]"))).contains("digits");
    assertThat(values(DEFAULTS, "7" + " ".repeat((16 << 20) - 1))).containsExactly(7);
    assertThat(detail(LIMIT, read(DEFAULTS, "7" + " ".repeat(16 << 20)))).contains("16 MiB");
    Selection field = DEFAULTS.withValue("field:v");
    assertThat(values(field, nested(199))).containsExactly(7);
    assertThat(detail(LIMIT, read(field, nested(200)))).contains("200 levels");
    assertThat(detail(LIMIT, read(DEFAULTS, "[".repeat(100_000)))).contains("200 levels");
  }

  @Test
  void everySourceIsRead() {
    byte[] binary = {-1, -1, -1, -1, -1, -1, -1, -2};
    assertThat(from("key", binary).values()).containsExactly(5);
    assertThat(from("header:seq", binary).values()).containsExactly(6);
    assertThat(from("int64", binary).values()).containsExactly(-2);
    assertThat(from("int32", new byte[] {-1, -1, -1, -3}).values()).containsExactly(-3);
    assertThat(from("timestamp", binary).values()).containsExactly(TIME);
    assertThat(from("timestamp", binary).unit()).isEqualTo(Unit.MILLISECONDS);
    assertThat(detail(MALFORMED, read(DEFAULTS.withValue("int32"), binary))).contains("8 bytes");
    assertThat(detail(MISSING, read(DEFAULTS.withValue("key"), "1"))).contains("key");
    assertThat(detail(MISSING, read(DEFAULTS.withValue("header:seq"), "1"))).contains("\"seq\"");
    RecordReader timestamps = new RecordReader(DEFAULTS.withValue("timestamp"));
    assertThat(detail(MISSING, timestamps.read(null, binary, -1, HeaderLookup.NONE)))
        .contains("timestamp");
  }

  @Test
  void aTombstoneIsSkippedWhereverTheValueComesFrom() {
    assertThat(read(DEFAULTS.withValue("timestamp"), (byte[]) null))
        .isEqualTo(new Reading.Skipped(TIME, Blank.TOMBSTONE));
    assertThat(read(DEFAULTS.withValue("timestamp").withGroupBy("field:a"), (byte[]) null))
        .isEqualTo(new Reading.Skipped(TIME, Blank.TOMBSTONE));
  }

  @Test
  void jsonAfterASchemaRegistryPrefixIsRead() {
    assertThat(values(DEFAULTS.withValue("field:a"), "\0\0\0\0\7{\"a\":3}")).containsExactly(3);
    assertThat(values(DEFAULTS, "\0\0\0\0\7[3,1]")).containsExactly(3, 1);
    assertThat(values(DEFAULTS, "\0\0\0\0\7" + "42")).containsExactly(42);
  }

  /** In turn: an Avro record, Protobuf, the Avro long 25, and Avro that starts like JSON. */
  @ParameterizedTest
  @ValueSource(strings = {"T\6abc", "\0\b*", "2", "{\2\4"})
  void avroAndProtobufAreRejectedByName(String body) {
    for (Selection selection : List.of(DEFAULTS, DEFAULTS.withValue("field:a"))) {
      assertThat(detail(MALFORMED, read(selection, "\0\0\0\0\7" + body)))
          .contains("Avro or Protobuf", "--schema-registry", "--value timestamp", "header");
    }
  }

  @Test
  void aBinaryLongThatEndsInDigitsIsNotTakenForText() {
    assertThat(detail(MALFORMED, read(DEFAULTS, "\0\0\0\0\0" + "123"))).contains("--value int64");
  }

  @Property(seed = "1", tries = 2000)
  void numbersAgreeWithBigDecimal(
      @ForAll long unscaled,
      @ForAll @IntRange(min = -3, max = 20) int places,
      @ForAll @IntRange(max = 18) int scale,
      @ForAll boolean plain) {
    BigDecimal number = BigDecimal.valueOf(unscaled, places);
    BigDecimal scaled = number.movePointRight(scale).stripTrailingZeros();
    Reading reading =
        read(DEFAULTS.withScale(scale), plain ? number.toPlainString() : number.toString());
    boolean fits = scaled.scale() <= 0 && scaled.toBigInteger().bitLength() < 64;
    Tries.atLeast(25, "fits a long", fits);
    if (fits) {
      assertThat(accepted(reading).values()).containsExactly(scaled.longValueExact());
    } else {
      assertThat(reading).isInstanceOf(Reading.Rejected.class);
    }
  }

  private static String nested(int arrays) {
    return "{\"v\":7,\"x\":" + "[".repeat(arrays) + "]".repeat(arrays) + "}";
  }

  private static Reading.Values from(String source, byte[] payload) {
    return accepted(
        new RecordReader(DEFAULTS.withValue(source))
            .read(bytes("5"), payload, TIME, Map.of("seq", bytes("6"))::get));
  }
}
