package io.sortwatch.input;

import static io.sortwatch.input.Readings.bytes;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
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
            null -1 {"id":"a\\"b","n":9007199254740993,"p":0.10,"#4":"007","#5":"NA","e":null}\
            """);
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

  @Test
  void aLogsLinesAreSentAsTheyAreWithAMatchedKeyAndTime() throws IOException {
    FileRecords log =
        new FileRecords("match:^(\\w+)", "match:<(.*)>", "auto", "d.M.yyyy HH:mm", false);
    assertThat(records("a <1.1.1970 00:02> \"x\nb <1.1.1970 00:01>\nc", log))
        .containsExactly("a 120000 a <1.1.1970 00:02> \"x", "b 60000 b <1.1.1970 00:01>");
    assertThat(skipped).hasSize(1);
  }

  @Test
  void aTimeWithNoYearIsPutInThePast() throws IOException {
    FileRecords log = new FileRecords(null, "field:#1", "auto", "MMM d HH:mm", true);
    List<Long> times =
        records("Dec 31 23:59 up\nJan  1 00:01 down now", log).stream()
            .map(record -> Long.valueOf(record.split(" ", -1)[1]))
            .toList();
    assertThat(times.get(1) - times.get(0)).isEqualTo(120_000);
    assertThat(Instant.ofEpochMilli(times.get(0)))
        .isBetween(
            Instant.now().minus(Duration.ofDays(367)), Instant.now().plus(Duration.ofDays(2)));
  }

  @Test
  void freeTextStaysWholeInTheLastColumn() throws IOException {
    assertThat(records("n,text\n1,a\n2,b\n3,c,d", "field:n", null))
        .endsWith("3 -1 {\"n\":3,\"text\":\"c,d\"}");
  }

  @Test
  void idsAreSentOnlyAsLines() throws IOException {
    assertThat(records("0002E1\n0/1A", null, null)).isEmpty();
    assertThat(skipped).hasSize(2).allMatch(row -> row.detail().contains("--lines"));
    assertThat(records("0002E1\n0/1A", new FileRecords(null, null, "auto", null, true)))
        .containsExactly("null -1 0002E1", "null -1 0/1A");
  }

  private List<String> records(String text, String key, String time) throws IOException {
    return records(text, new FileRecords(key, time, "auto"));
  }

  private List<String> records(String text, FileRecords source) throws IOException {
    List<String> records = new ArrayList<>();
    source.read(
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
