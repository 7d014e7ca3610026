package io.sortwatch.input;

import static io.sortwatch.input.Reading.Fault.MALFORMED;
import static io.sortwatch.input.Reading.Fault.MISSING;
import static io.sortwatch.input.Readings.DEFAULTS;
import static io.sortwatch.input.Readings.TIME;
import static io.sortwatch.input.Readings.accepted;
import static io.sortwatch.input.Readings.bytes;
import static io.sortwatch.input.Readings.detail;
import static io.sortwatch.input.Readings.read;
import static io.sortwatch.input.Readings.values;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
  private static final Selection FIELD = DEFAULTS.withValue("timestamp").withTime("field:t");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2014-11-10T12:53:00Z",
        "2014-11-10T13:53:00+01:00",
        "2014-11-10T13:53:00.000+0100",
        "2014-11-10 13:53:00+01",
        "2014-11-10 12:53:00",
        "2014-11-10 07:23:00 -0530",
        "2014-11-10 12:53:00,000 UTC",
        "2014/11/10 12:53",
        "20141110T125300Z",
        "2014-11-10T13:53+01:00[Europe/Vienna]",
        "\"2014-11-10t12:53:00.000000000z\""
      })
  void everySpellingOfAnInstantIsThatInstant(String text) {
    Reading.Values reading = accepted(read(DEFAULTS, text));
    assertThat(reading.values()).containsExactly(1_415_623_980_000_000_000L);
    assertThat(reading.unit()).isEqualTo(Unit.NANOSECONDS);
  }

  @Property(seed = "4")
  void instantsAgreeWithTheJdkToTheNanosecond(
      @ForAll @LongRange(min = -9_000_000_000L, max = 9_000_000_000L) long second,
      @ForAll @IntRange(max = 999_999_999) int nano,
      @ForAll @IntRange(max = 9) int decimals,
      @ForAll @IntRange(min = -720, max = 840) int offsetMinutes) {
    int kept = nano - nano % BigInteger.TEN.pow(9 - decimals).intValue();
    String pattern = "uuuu-MM-dd'T'HH:mm:ss" + (decimals == 0 ? "" : ".") + "S".repeat(decimals);
    String text =
        DateTimeFormatter.ofPattern(pattern + "XXX")
            .format(
                Instant.ofEpochSecond(second, kept)
                    .atOffset(ZoneOffset.ofTotalSeconds(60 * offsetMinutes)));
    assertThat(values(DEFAULTS, text)).containsExactly(second * 1_000_000_000 + kept);
  }

  @ParameterizedTest
  @CsvSource({
    "2023-02-29T00:00:00Z, MALFORMED, does not exist",
    "2024-01-01T00:00:00.0000000001Z, MALFORMED, 9 decimals",
    "2024-01-01 09:30:00 PM, MALFORMED, ISO-8601",
    "2024-01-01 09:30:00 CET, MALFORMED, ISO-8601",
    "2024-01-01T09:30[Europe/Vienna], MALFORMED, ISO-8601",
    "9999-12-31T00:00:00Z, LIMIT, 2261"
  })
  void anInstantInDoubtIsRejected(String text, Reading.Fault fault, String cause) {
    assertThat(detail(fault, read(DEFAULTS, text))).contains(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"2014-11-10T13:53:41.690999+0100\"",
        "1415624021.69",
        "1.4156240216909e9",
        "1415624021690",
        "\"1415624021690\"",
        "1415624021690999",
        "1415624021690999999"
      })
  void everyUnitOfTimeGivesTheSameMillisecond(String json) {
    assertThat(accepted(time(FIELD, json)).timeMs()).isEqualTo(1_415_624_021_690L);
  }

  @ParameterizedTest
  @CsvSource({
    "auto, 99999999999, 99999999999000",
    "auto, 100000000000, 100000000000",
    "auto, 99999999999999, 99999999999999",
    "auto, 100000000000000, 100000000000",
    "auto, 99999999999999999, 99999999999999",
    "auto, 100000000000000000, 100000000000",
    "auto, 0, 0",
    "auto, 1e-999999999, 0",
    "s, 5000, 5000000",
    "ms, 5000, 5000",
    "us, 5000, 5",
    "ns, 5000, 0"
  })
  void theUnitGoesBySizeUnlessItIsGiven(String unit, String json, long expectedMs) {
    assertThat(accepted(time(FIELD.withTimeUnit(unit), json)).timeMs()).isEqualTo(expectedMs);
  }

  @Test
  void aTimeThatCannotBeOneIsRejected() {
    assertThat(detail(MALFORMED, time(FIELD, "-5"))).contains("--time field", "1970");
    assertThat(detail(MALFORMED, time(FIELD, "\"1969-12-31\""))).contains("1970");
    assertThat(detail(MALFORMED, time(FIELD, "1e999999999"))).contains("9999");
    assertThat(detail(MALFORMED, time(FIELD.withTimeUnit("s"), "1415624021690")))
        .contains("--time-unit");
    assertThat(detail(MISSING, read(FIELD, "{\"a\":{\"t\":1}}"))).contains("--time field:a.t");
  }

  @Test
  void aTimeInAHeaderSurvivesABadOrAbsentPayload() {
    RecordReader reader = new RecordReader(DEFAULTS.withTime("header:t"));
    HeaderLookup headers = Map.of("t", bytes("1700000000"))::get;
    assertThat(reader.read(null, bytes("x"), 5, headers).timeMs()).isEqualTo(TIME);
    assertThat(reader.read(null, null, 5, headers).timeMs()).isEqualTo(TIME);
    assertThat(detail(MISSING, reader.read(null, bytes("1"), 5, HeaderLookup.NONE)))
        .contains("--time header");
  }

  private static Reading time(Selection selection, String json) {
    return read(selection, "{\"t\":" + json + "}");
  }
}
