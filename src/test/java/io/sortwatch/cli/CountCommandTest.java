package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Traces;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountCommandTest {
  @ParameterizedTest
  @CsvSource({
    "umts-1.csv, event_ms, 9600, 2221, 1462, 1544, 4544, 219",
    "umts-2.csv, event_ms, 10800, 7522, 3252, 3666, 3457, 204",
    "umts-1-as-published.csv, S.Client.Detection.Time, 300, 212, 45, 52, 1929, 1432"
  })
  void theRecordedTracesGiveTheirKnownMeasures(
      String file, String column, int n, int inversions, int runs, int late, int max, int p99) {
    FileCommandRun run =
        FileCommandRun.of(
            "", "count", Traces.file(file).toString(), "--value", "field:" + column, "--json");
    assertThat(run.out())
        .startsWith("{\"group\":null,\"n\":%s,\"inversions\":%s,".formatted(n, inversions))
        .endsWith(
            "\"runs\":%s,\"outOfOrder\":%s,\"maxLag\":%s,\"lagP99\":%s,\"stale\":%s}\n"
                .formatted(runs, late, max, p99, late));
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aPlainListNeedsNoOption() {
    String table =
        """
         n  inversions  invPerN  normalized  runs  outOfOrder  maxLag  lagP99  stale
        10           4      0.4      0.0889     2           1       4       4      1
        """;
    assertThat(count("1 2 3 5 6 7 8 4 9 10")).isEqualTo(new FileCommandRun(0, table, ""));
  }

  @Test
  void groupsAreShownAsTextWithTheUnitOfTheirLags() {
    String csv = "id,t\n\u001b[2J,2024-01-01T00:00:00.000000002Z\n\u001b[2J,2024-01-01\n,5";
    assertThat(count(csv, "--value", "field:t", "--group-by", "field:id").out())
        .isEqualTo(
            """
            group      n  inversions  invPerN  normalized  runs  outOfOrder  maxLag  lagP99  stale  lagUnit
            \\u001b[2J  2           1      0.5           1     2           1       2       2      1       ns
            (none)     1           0        0           0     1           0       0       0      0        -
            """);
  }

  @Test
  void staleValuesAreThoseBelowTheLargestBeforeThem() {
    assertThat(count("1 5 2 3 5 4 6", "--json").out()).contains("\"stale\":3}");
    assertThat(count("65535 0 65534", "--wrap-bits", "16", "--json").out())
        .contains("\"stale\":1}");
    assertThat(count("v9 v10 v2", "--compare", "natural", "--json").out()).contains("\"stale\":1}");
  }

  @Test
  void scaleAndWrapBitsApply() {
    assertThat(count("1.5 1.25", "--scale", "2", "--json").out()).contains("\"maxLag\":25,");
    assertThat(count("65535 0 65534", "--wrap-bits", "16", "--json").out())
        .contains("\"inversions\":2,", "\"maxLag\":2,");
  }

  @Test
  void skippedRowsAreCountedAndTheFirstAreShown() {
    FileCommandRun run = count("2\n1\n" + "NA\n".repeat(7), "--json");
    assertThat(run.exitCode()).isZero();
    assertThat(run.out()).contains("\"n\":2,\"inversions\":1,");
    assertThat(run.err()).contains("Skipped 7 rows", "line 3:", "line 7:").doesNotContain("line 8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 NA 1 | --strict                | --strict
          1.5    | --json                  | --scale 1
          NA     | --json                  | no usable row
          ''     | --json                  | no rows
          1      | --value=seq             | field:seq
          1      | --value=timestamp       | field:NAME
          1      | --group-by=header:h     | field:NAME
          1      | --wrap-bits=64          | 2 to 36
          1      | --encoding=klingon      | klingon
          1      | --delimiter=ab          | one character
          1,2    | --delimiter=,           | from #1, #2
          """)
  void wrongInputOrUsageExitsTwoWithNoResult(String input, String option, String cause) {
    FileCommandRun run = count(input, option);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(cause).doesNotContain("Exception");
  }

  @Test
  void aPathThatIsNoFileIsNamed() {
    assertThat(FileCommandRun.of("", "count", "absent.csv").err()).contains("no file absent.csv");
    assertThat(FileCommandRun.of("", "count", ".").err()).contains("directory");
  }

  @Test
  void helpShowsExamples() {
    for (String command : new String[] {"count", "replay"}) {
      assertThat(FileCommandRun.of("", command, "--help").out())
          .contains("Examples:", "| sortwatch " + command + " -");
    }
  }

  private static FileCommandRun count(String input, String... options) {
    return FileCommandRun.of(
        input, Stream.concat(Stream.of("count", "-"), Stream.of(options)).toArray(String[]::new));
  }
}
