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

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NestedValuesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.*.b     | {"a":[{"b":3},{"b":"1"},{"b":2}]}
          /a/*/b    | {"a":[{"b":3},{"c":9},{"b":null},7,{"b":[1,2]}]}
          a.*.b.*.c | {"a":[{"b":[{"c":3}]},{"b":[]},{"b":[{"c":1},{"c":2}]}]}
          *.b       | [{"b":3},{"b":1},{"b":2}]
          a.*       | {"a":[3,1,2]}
          a.*.b     | {"a":{"*":{"b":[3,1,2]},"x":{"b":9}}}
          a.*.b     | {"a":[{"b":9}],"a.*.b":[3,1,2]}
          a.b       | {"a":"{\\"b\\":[3,1,2]}"}
          a.*.b     | {"a":" [{\\"b\\":3},{\\"b\\":1},{\\"b\\":2}]"}
          a.*.b     | {"a":["{\\"b\\":3}","{\\"b\\":[1,2]}"]}
          a.b.c     | {"a":"{\\"b\\":\\"{\\\\\\"c\\\\\\":[3,1,2]}\\"}"}
          a.b       | {"a":"[INFO] text","a.b":[3,1,2]}
          """)
  void aPathReachesEveryElementAndIntoStrings(String path, String json) {
    assertThat(values(field(path), json)).containsExactly(3, 1, 2);
  }

  @Test
  void anEmptyBatchIsSkippedAndABadOneIsRejectedWhole() {
    Selection batch = field("a.*.b").withGroupBy("field:a.*.g").withTime("field:a.*.t");
    assertThat(read(batch, "{\"a\":[]}")).isInstanceOf(Reading.Skipped.class);
    assertThat(detail(MALFORMED, read(field("a.*.b"), "{\"a\":[{\"b\":1},{\"b\":\"x\"}]}")))
        .contains("element 2");
    assertThat(detail(MALFORMED, read(field("a.*.b"), "{\"a\":[{\"b\":1,\"b\":2}]}")))
        .contains("more than one");
    assertThat(detail(MISSING, read(field("a.*.b"), "{\"a\":[{\"c\":1}]}")))
        .contains("field:a.*.c");
    assertThat(detail(MALFORMED, read(field("a.b"), "{\"a\":\"{\\\"b\\\":1\"}")))
        .contains("cut short");
  }

  @Test
  void aBatchHasOneGroupAndTheTimeOfItsLatestElement() {
    Selection batch = field("*.n").withGroupBy("field:*.g").withTime("field:*.t");
    String json =
        "[{\"n\":1,\"g\":\"x\",\"t\":1700000000},{\"n\":2,\"g\":\"%s\",\"t\":1600000000}]";
    Reading.Values reading = accepted(read(batch, json.formatted("x")));
    assertThat(reading.group()).isEqualTo("x");
    assertThat(reading.timeMs()).isEqualTo(TIME);
    assertThat(detail(MALFORMED, read(batch, json.formatted("y")))).contains("only one group");
  }

  @Test
  void nothingIsLeftOverFromTheRecordBefore() {
    RecordReader reader = new RecordReader(field("a.*.b"));
    reader.read(null, bytes("{\"a\":[{\"b\":1},{\"b\":"), TIME, HeaderLookup.NONE);
    Reading next = reader.read(null, bytes("{\"a\":[{\"b\":2}]}"), TIME, HeaderLookup.NONE);
    assertThat(accepted(next).values()).containsExactly(2);
  }

  @Test
  void hintsOfferEveryElementAndTheWholePath() {
    String name = "spans".repeat(20);
    String json = "{\"%s\":[{\"at\":3},{\"at\":1}]}".formatted(name);
    String hint = "--value 'field:" + name + ".*.at'.";
    assertThat(detail(MALFORMED, read(DEFAULTS, json))).endsWith(hint);
    assertThat(detail(MISSING, read(field("at"), json))).endsWith(hint);
    for (String path : List.of("seq", "body")) {
      assertThat(detail(MISSING, read(field(path), "{\"body\":\"{\\\"seq\\\":1}\"}")))
          .endsWith("--value field:body.seq.");
    }
  }

  @Test
  void aPathGoesIntoTheJsonInATablesCell() throws IOException {
    String csv = "key,body\nx,\"{\"\"n\"\":3}\"\nx,\"{\"\"n\"\":1}\"";
    assertThat(FileReading.of(csv, field("body.n").withGroupBy("field:key")).groups().get("x"))
        .containsExactly(3, 1);
  }

  private static Selection field(String path) {
    return DEFAULTS.withValue("field:" + path);
  }
}
