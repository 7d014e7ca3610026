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
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.input.internal.RecordPart;
import io.sortwatch.input.internal.SelectionView;
import io.sortwatch.input.internal.TombstoneWarning;
import io.sortwatch.schema.SchemaSettings;
import java.nio.ByteBuffer;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Binary keys and headers, tombstones, and matches in text payloads. */
class RecordPartsTest {
  private static final byte[] KEY = ByteBuffer.allocate(4).putInt(-41).array();
  private static final HeaderLookup HEADERS =
      Map.of(
              "n", ByteBuffer.allocate(8).putLong(12).array(),
              "at", ByteBuffer.allocate(8).putLong(TIME + 5).array(),
              "both", new byte[8],
              "both:int64", bytes("77"))
          ::get;

  @Test
  void binaryIntegersGiveTheValueGroupAndTime() {
    Reading.Values reading =
        accepted(
            record(
                DEFAULTS
                    .withValue("header:n:int64")
                    .withGroupBy("key:int32")
                    .withTime("header:at:int64"),
                "x"));
    assertThat(reading.values()).containsExactly(12);
    assertThat(reading.group()).isEqualTo("-41");
    assertThat(reading.timeMs()).isEqualTo(TIME + 5);
    assertThat(accepted(record(DEFAULTS.withValue("key:int32"), "x")).values())
        .containsExactly(-41);
    assertThat(detail(MALFORMED, record(DEFAULTS.withValue("header:n:int32"), "x")))
        .contains("has 8 bytes");
  }

  @Test
  void aHeaderReallyNamedSoWins() {
    assertThat(accepted(record(DEFAULTS.withValue("header:both:int64"), "x")).values())
        .containsExactly(77);
  }

  @Test
  void aBinaryPartWithNoTypeIsRejectedWithTheOptionThatReadsIt() {
    assertThat(detail(MALFORMED, record(DEFAULTS.withValue("header:n"), "x")))
        .contains("--value header:n:int64")
        .doesNotContain("Avro");
    assertThat(detail(MALFORMED, record(DEFAULTS.withValue("key"), "x"))).contains("key:int32");
    assertThat(detail(MALFORMED, record(DEFAULTS.withTime("header:at"), "1")))
        .contains("--time header:at:int64");
  }

  @Test
  void aTombstoneIsMeasuredOnlyWhenAskedAndItsValueIsOutsideThePayload() {
    Selection measure = DEFAULTS.withTombstones("measure");
    assertThat(accepted(record(measure.withValue("header:n:int64"), null)).values())
        .containsExactly(12);
    assertThat(accepted(record(measure.withValue("timestamp"), null)).values())
        .containsExactly(TIME);
    assertThat(record(measure.withValue("field:n"), null)).isInstanceOf(Reading.Skipped.class);
    assertThat(detail(MISSING, record(measure.withValue("timestamp").withGroupBy("field:g"), null)))
        .contains("--tombstones measure");
  }

  @Test
  void skippedTombstonesThatCarryTheHeaderAreWarnedOfOnce() {
    Selection carried = DEFAULTS.withValue("header:n:int64");
    RecordPart value = SelectionView.of(carried).valueParts().get(0);
    TombstoneWarning warning = new TombstoneWarning();
    assertThat(warning.due(value, HeaderLookup.NONE)).isNull();
    assertThat(warning.due(value, HEADERS)).contains("\"n\"", "--tombstones measure");
    assertThat(warning.due(value, HEADERS)).isNull();

    assertThat(record(carried, null)).isInstanceOf(Reading.Skipped.class);
    assertThat(SelectionView.of(carried).tombstoneWarning().due(value, HEADERS))
        .as("given by the reader")
        .isNull();
  }

  @Test
  void tasksThatEachCopyTheSelectionWarnOnceTogether() {
    Selection carried = DEFAULTS.withValue("header:n:int64");
    record(carried.withSchemas(SchemaSettings.none()), null);

    SelectionView otherTask = SelectionView.of(carried.withSchemas(SchemaSettings.none()));
    assertThat(otherTask.tombstoneWarning().due(otherTask.valueParts().get(0), HEADERS)).isNull();
    SelectionView otherValue = SelectionView.of(carried.withValue("header:n"));
    assertThat(otherValue.tombstoneWarning().due(otherValue.valueParts().get(0), HEADERS))
        .isNotNull();
  }

  @Test
  void matchesGiveTheValueGroupAndTimeOfATextPayload() {
    Selection selection =
        DEFAULTS.withValue("match: n=(\\d+)").withGroupBy("match:^\\S+").withTime("match:t=(\\d+)");
    byte[] line = "caf\u00e9 len=9 n=4\1t=1700000000 n=5".getBytes(ISO_8859_1);
    Reading.Values reading = accepted(read(selection, line));
    assertThat(reading.values()).containsExactly(4);
    assertThat(reading.group()).isEqualTo("caf\u00e9");
    assertThat(reading.timeMs()).isEqualTo(TIME);
    assertThat(detail(MISSING, read(selection, "a t=1"))).contains("--value match");
    assertThat(detail(MALFORMED, read(selection, "\0\0\0\0\7T\6abc")))
        .contains("--schema-registry");
  }

  @Test
  void anExpressionThatBacktracksElsewhereEnds() {
    assertThat(values(DEFAULTS.withValue("match:(?:a*)*b|(\\d)"), "a".repeat(20_000) + "7"))
        .containsExactly(7);
  }

  private static Reading record(Selection selection, @Nullable String payload) {
    return new RecordReader(selection)
        .read(KEY, payload == null ? null : bytes(payload), TIME, HEADERS);
  }
}
