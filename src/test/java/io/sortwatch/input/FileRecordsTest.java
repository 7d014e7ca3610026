package io.sortwatch.input;

import static io.sortwatch.input.Readings.bytes;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FileRecordsTest {
  private final List<SkippedRow> skipped = new ArrayList<>();

  @Test
  void cellsBecomeJsonWithEveryDigitKept() throws IOException {
    assertThat(records("id,n,p,z,z,e\n\"a\"\"b\",9007199254740993,0.10,007,NA,\n", null, null))
        .containsExactly(
            """
            null -1 {"id":"a\\"b","n":9007199254740993,"p":0.10,"#4":"007","#5":"NA","e":null}""");
    assertThat(records("seq\n3\n1", null, null))
        .containsExactly("null -1 {\"seq\":3}", "null -1 {\"seq\":1}");
  }

  @Test
  void aListBecomesPlainPayloads() throws IOException {
    assertThat(records("3 +1 NA 0.10", null, null))
        .containsExactly("null -1 3", "null -1 1", "null -1 0.10");
    assertThat(skipped).hasSize(1);
    assertThat(records("[3,\"2024-01-01 01:00+01\"]", null, null))
        .containsExactly("null -1 3", "null -1 \"2024-01-01T00:00:00Z\"");
  }

  @Test
  void jsonKeepsItsNumbersAsWritten() throws IOException {
    assertThat(records("[\n {\"k\": 7, \"t\": 1.50, \"x\": [1e400]}\n]", "field:k", "field:t"))
        .containsExactly("7 1500 {\"k\":7,\"t\":1.50,\"x\":[1e400]}");
  }

  @Test
  void aRowWithNoTimeIsSkippedAndOneWithAnEmptyKeyIsNot() throws IOException {
    assertThat(records("K,T\na,1\nb,soon\n,2", "field:k", "field:t"))
        .containsExactly("a 1000 {\"K\":\"a\",\"T\":1}", "null 2000 {\"K\":null,\"T\":2}");
    assertThat(skipped).singleElement().asString().contains("line=3", "--time field");
  }

  @Test
  void aBrokenLineIsNotSent() throws IOException {
    assertThat(records("{\"a\":1}\n{\"a\":\n", null, null)).containsExactly("null -1 {\"a\":1}");
    assertThat(skipped).hasSize(1);
  }

  private List<String> records(String text, String key, String time) throws IOException {
    List<String> records = new ArrayList<>();
    new FileRecords(key, time, "auto")
        .read(
            new InputFile(new ByteArrayInputStream(bytes(text)), FileOptions.DETECT, note -> {}),
            (line, k, payload, timeMs) ->
                records.add(
                    (k == null ? null : new String(k, UTF_8))
                        + (" " + timeMs + " ")
                        + new String(payload, UTF_8)),
            skipped::add);
    return records;
  }
}
