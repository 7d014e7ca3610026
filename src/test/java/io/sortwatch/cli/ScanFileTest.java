package io.sortwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sortwatch.Traces;
import io.sortwatch.service.internal.StopSignal;
import io.sortwatch.text.internal.ProgressLine;
import io.sortwatch.text.internal.Secrets;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code scan --file}, and what of the command needs no broker. */
class ScanFileTest {
  /** Three meters, a reading each second. Meter b's numbers 40 to 42 are missing. */
  private static final String METERS =
      IntStream.range(0, 300)
          .filter(i -> i % 3 != 1 || i / 3 < 40 || i / 3 > 42)
          .mapToObj(
              i ->
                  "%s,%s,%d,%d\n"
                      .formatted(
                          Instant.ofEpochSecond(1_700_000_040 + i),
                          "abc".charAt(i % 3),
                          i / 3,
                          i * 37 % 91))
          .collect(Collectors.joining("", "at,meter,no,watts\n", ""));

  @TempDir Path folder;

  @Test
  void findsATablesCounterAndItsGroupAndPointsAtTheLine() {
    JsonNode report = ScanRun.of(METERS, "--file - --json --time field:at").report();

    assertThat(report.get("value").asText()).isEqualTo("field:no");
    assertThat(report.get("groupBy").asText()).isEqualTo("field:meter");
    assertThat(ScanRun.findings(report)).containsExactly("loss 3 [b]");
    int line = report.at("/findings/0/examples/0/offset").asInt();
    assertThat(METERS.lines().toList().get(line - 1)).contains(",b,43,");
    assertThat(report.at("/sequence/skipped").asInt()).isEqualTo(3);
    assertThat(report.get("run").asText())
        .endsWith(
            "--input TOPIC --value field:no --group-by field:meter --sequence --alert-stale-above 0 --time field:at");
  }

  @Test
  void theTextLeadsWithTheVerdictAndFitsAScreen() {
    ScanRun run = ScanRun.of(METERS, "--file -");
    assertThat(run.out())
        .startsWith("standard input: IN ORDER, WITH A PROBLEM.")
        .contains("Groups: b", "Look at line");
    assertThat(run.out().lines())
        .hasSizeLessThan(30)
        .filteredOn(line -> !line.contains("sortwatch run"))
        .allMatch(line -> line.length() <= 100);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--last 30 | 30",
        "--time field:at --since 2023-11-14T22:18:00Z | 60",
        "--time field:at --until 1700000100 | 60",
        "--time field:at --value field:#3 --since 2023-11-14 --until 2023-11-14T22:15Z --last 7 | 7"
      })
  void readsTheRangeThatIsAskedFor(String options, int records) {
    assertThat(ScanRun.of(METERS, "--file - --json " + options).report().get("records").asInt())
        .isEqualTo(records);
  }

  @Test
  void readsAGivenValueAsCountDoes() {
    String log = "start seq=1\nseq=3 and more words\nnothing\nseq=2\n";
    JsonNode report = ScanRun.of(log, "--file - --json --value match:seq=(\\d+)").report();
    assertThat(List.of(report.get("n").asInt(), report.get("inversions").asInt()))
        .containsExactly(3, 1);
    assertThat(report.at("/rejects/missing").asInt()).isOne();
    assertThat(report.get("lateness").isNull()).isTrue();
  }

  @Test
  void findsTheRecordedPhonesCounterAndTheGraceThatTheirEventsNeed() {
    Path trace = Traces.file("umts-1.csv");
    JsonNode report =
        ScanRun.of("", "--json --time field:event_ms --file", trace.toString()).report();
    assertThat(report.get("value").asText() + " " + report.get("groupBy").asText())
        .isEqualTo("field:seq field:device");
    assertThat(report.at("/lateness/max").asLong()).isEqualTo(4_544);
    assertThat(report.get("findings").findValuesAsText("kind")).containsExactly("jitter");
  }

  @ParameterizedTest
  @CsvSource({"1 2 3 4, 0, 0", "1 3 2 4, 0.25, 0", "1 3 2 4, 0.2, 3", "7, 0, 1"})
  void failsAboveAShareAndWhenItCannotJudge(String values, String share, int exitCode) {
    assertThat(ScanRun.of(values, "--file - --value payload --fail-above " + share).exitCode())
        .isEqualTo(exitCode);
  }

  @ParameterizedTest
  @CsvSource({"1 2 3 4 5 6, 0", "1 2 3 4 5 9 10, 3", "x, 1"})
  void failsOnFindingsAndWhenItCannotTell(String values, int exitCode) {
    assertThat(ScanRun.of(values, "--file - --fail-on-findings").exitCode()).isEqualTo(exitCode);
  }

  @Test
  void theJsonHasTheEntityEachCheckAndWhenAFindingWasSeen() {
    JsonNode report = ScanRun.of(METERS, "--file - --json").report();

    assertThat(report.get("entity").asText()).isEqualTo("field:meter");
    assertThat(report.get("checks").toString().replace('"', '\''))
        .isEqualTo(
            "[{'value':'field:no','groupBy':'field:meter','basis':'counter','n':297,'inversions':0,'stale':0},"
                + "{'value':'field:at','groupBy':'field:meter','basis':'time','n':297,'inversions':0,'stale':0}]");
    assertThat(report.at("/findings/0/check").asText()).isEqualTo("field:no");
    assertThat(report.at("/findings/0/from").asLong()).isEqualTo(1_700_000_170_000L);
  }

  @ParameterizedTest
  @CsvSource({
    "--json, in-order",
    "--json --tolerance 50ms, out-of-order",
    "--json --value field:at, out-of-order",
    "--json --value field:at --tolerance 1s, in-order"
  })
  void theToleranceIsASecondUnlessAValueIsGiven(String options, String verdict) {
    String rows =
        IntStream.range(0, 100)
            .mapToObj(
                i ->
                    "{\"at\":%d}\n".formatted(1_700_000_040_000L + 100 * (i / 2 == 20 ? i ^ 1 : i)))
            .collect(Collectors.joining());

    assertThat(ScanRun.of(rows, "--file - " + options).report().get("verdict").asText())
        .isEqualTo(verdict);
  }

  @Test
  void statesMayRepeatOrBeSkippedButNotGoBack() {
    String rows = "id,s\na,new\na,done\na,open\nb,new\nb,new\nb,done\n";

    JsonNode report =
        ScanRun.of(
                rows,
                "--file - --json --value field:s --group-by field:id --compare list:new,open,done")
            .report();

    assertThat(report.get("inversions").asInt()).isOne();
    assertThat(ScanRun.findings(report)).containsExactly("jitter 1 [a]");
    assertThat(report.get("run").asText()).containsOnlyOnce("--compare list:new,open,done");
  }

  @Test
  void aDateAndATimeInTwoColumnsGetTheOptionsThatReadThem() {
    String rows =
        "Date,Time,Room\n23-04-2019,08:00:05,a\n23-04-2019,08:00:01,b\n23-04-2019,08:00:09,c\n";

    JsonNode report = ScanRun.of(rows, "--file - --json").report();

    assertThat(report.get("verdict").asText()).isEqualTo("unknown");
    String[] hint = report.at("/notes/0").asText().split("'", -1);
    assertThat(hint[2]).isEqualTo(" --time-format ");
    assertThat(
            ScanRun.of(rows, "--file - --json --value", hint[1], "--time-format", hint[3])
                .report()
                .get("inversions")
                .asInt())
        .isOne();
  }

  @Test
  void sequenceCanBeTurnedOff() {
    JsonNode report = ScanRun.of("1 2 3 4 5 9 10", "--file - --json --sequence=false").report();
    assertThat(report.get("sequence").isNull()).isTrue();
    assertThat(report.get("findings")).isEmpty();
  }

  @Test
  void namesFromTheDataStayText() {
    String rows =
        LongStream.of(1, 2, 3, 5, 4, 6, 7, 8)
            .mapToObj("{\"k\":\"\\u001b[2J\\u009b\",\"a'$(b)\":%d}\n"::formatted)
            .collect(Collectors.joining());
    assertThat(ScanRun.of(rows, "--file - --group-by field:k").out())
        .contains("\\u001b[2J", "--value 'field:a'\\''$(b)'")
        .doesNotContain("\u001b", "\u009b");
    ScanRun json = ScanRun.of(rows, "--file - --group-by field:k --json");
    assertThat(json.out()).doesNotContain("\u009b");
    assertThat(json.report().at("/worstGroups/0/group").asText()).isEqualTo("\u001b[2J\u009b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--json | one of --input",
        "--input a --file - | one of --input",
        "--file - --all --last 5 | --all",
        "--file - --last 0 | --last",
        "--input a --since 5 | --since takes a duration",
        "--input a --since 1h --until 2h | not before",
        "--file - --since 1h | --time",
        "--file - --json --results | --results",
        "--file - --fail-above 5 | share",
        "--file - --id payload | --id cannot be",
        "--file - --html /no/such/folder/a.html | --html",
        "--file - --value timestamp | Kafka record",
        "--input-pattern ( | regular expression",
        "--file /no/such/file | There is no file"
      })
  void refusesWrongOptionsByName(String options, String sentence) {
    ScanRun run = ScanRun.of("1 2", options);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(sentence).hasLineCount(1);
  }

  @Test
  void doesNotWriteThePageOverItsInput() throws IOException {
    Path file = Files.writeString(folder.resolve("values.txt"), "1 2 3");
    assertThat(ScanRun.of("", "--file", file.toString(), "--html", file.toString()).exitCode())
        .isEqualTo(2);
    assertThat(file).hasContent("1 2 3");
  }

  @Test
  void theBarAppearsAfterAWhileAndIsErased() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(err, true, UTF_8);
    Terminal terminal =
        new Terminal(Map.of(), InputStream.nullInputStream(), stream, stream, new Secrets());
    long[] nanos = {0};
    try (StopSignal stop = new StopSignal();
        ScanWatcher watcher =
            new ScanWatcher(
                terminal, stop, false, new ProgressLine(stream, true, () -> nanos[0]))) {
      watcher.begin("orders");
      watcher.progress(1_000, 8_000);
      assertThat(err.size()).isZero();
      nanos[0] = 1_000_000_000;
      watcher.progress(2_000, 8_000);
    }
    assertThat(err.toString(UTF_8)).matches("\rorders \\[#{5}-{15}] 25%, 2,000 records\r +\r");
  }
}
