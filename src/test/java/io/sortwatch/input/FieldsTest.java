package io.sortwatch.input;

import static io.sortwatch.input.Reading.Fault.MALFORMED;
import static io.sortwatch.input.Reading.Fault.MISSING;
import static io.sortwatch.input.Readings.DEFAULTS;
import static io.sortwatch.input.Readings.TIME;
import static io.sortwatch.input.Readings.accepted;
import static io.sortwatch.input.Readings.detail;
import static io.sortwatch.input.Readings.read;
import static io.sortwatch.input.Readings.values;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FieldsTest {
  private static final String ENVELOPE =
      """
      {"schema":{"type":"struct","fields":[{"field":"after","id":0}]},
       "payload":{"before":null,"after":{"id":17,"email":"private"},"ts_ms":1}}""";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.b      | {"a":{"b":1}}
          a.b      | {"a.b":1}
          a.b.c    | {"a":{"x":2,"b.c":1}}
          a.b      | {"ab":2,"a.bc":3,"x":{"a":{"b":4}},"a":{"b":"1"}}
          /a/0/b   | {"a":[{"b":1},{"b":2}]}
          a.1.b    | {"a":[{"b":2},{"b":1}]}
          /a~1b/~0 | {"a/b":{"~":1}}
          /a.b     | {"a":{"b":2},"a.b":1}
          1        | [2,1]
          e        | {"E":2,"e":1}
          E        | {"E":1,"e":2}
          größe    | {"gr\\u00f6ße":1}
          a        | {"x":NaN,"a":1.0,}
          """)
  void aPathFindsItsField(String path, String json) {
    assertThat(values(field(path), json)).containsExactly(1);
  }

  @Test
  void aFieldMayHoldAnArray() {
    assertThat(values(field("a.v"), "{\"é\":0,\"a\":{\"v\" : [3, 1,2] ,\"w\":[9]}}"))
        .containsExactly(3, 1, 2);
    assertThat(values(field("1"), "[[9] , [3,1.0] ]")).containsExactly(3, 1);
    assertThat(read(field("v"), "{\"v\":[]}")).isInstanceOf(Reading.Skipped.class);
    assertThat(detail(MALFORMED, read(field("v"), "{\"v\":[3,\"x\"]}"))).contains("element 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"after.id", "id", "payload.id", "payload.after", "/after/id", "$.after.ID"})
  void aPathThatIsOneLevelShortIsMissingAndTheFullOneIsSuggested(String path) {
    assertThat(detail(MISSING, read(field(path), ENVELOPE)))
        .contains("--value field:payload.after.id")
        .doesNotContain("schema", "17", "private");
  }

  @Test
  void aNullIsMissingAndNeverZero() {
    assertThat(detail(MISSING, read(field("payload.before"), ENVELOPE))).contains("is null");
  }

  @Test
  void suggestedNamesAreEscapedAndBounded() {
    String names =
        LongStream.range(0, 500)
            .mapToObj(i -> "\"\\u001b[2J\\u202e" + "n".repeat(150) + i + "\":1")
            .collect(Collectors.joining(",", "{", "}"));
    assertThat(detail(MISSING, read(field("v"), names)))
        .contains("\\u001b[2J\\u202e")
        .hasSizeLessThan(1000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"a.b\":12",
        "{\"a.b\":1,\"a.b\":2}",
        "{\"a.b\":1,\"a\":{\"b\":2}}",
        "{\"a.b\":1}{\"a.b\":2}",
        "{\"a.b\":true}",
        "{\"a.b\":secret}",
        "12"
      })
  void aRecordInDoubtIsRejectedWithoutBeingQuoted(String json) {
    assertThat(detail(MALFORMED, read(field("a.b"), json))).doesNotContain("secret");
  }

  @Test
  void valueGroupAndTimeComeFromOneRecord() {
    Selection all = field("m.seq").withGroupBy("field:m.id").withTime("field:t");
    Reading.Values reading =
        accepted(read(all, "{\"m\":{\"id\":\"é\",\"seq\":4},\"t\":1700000001}"));
    assertThat(reading.values()).containsExactly(4);
    assertThat(reading.group()).isEqualTo("é");
    assertThat(reading.timeMs()).isEqualTo(TIME + 1000);
    assertThat(read(all, "{\"t\":1700000001}").timeMs()).isEqualTo(TIME + 1000);
    assertThat(read(all, "{").timeMs()).isEqualTo(Reading.NO_TIME);
  }

  @Test
  void jsonInAWindowsCodePageIsRead() {
    byte[] latin = "{\"id\":\"café\",\"v\":1}".getBytes(ISO_8859_1);
    assertThat(accepted(read(field("v").withGroupBy("field:id"), latin)).group()).isEqualTo("café");
  }

  private static Selection field(String path) {
    return DEFAULTS.withValue("field:" + path);
  }
}
