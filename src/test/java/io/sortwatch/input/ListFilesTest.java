package io.sortwatch.input;

import static io.sortwatch.input.FileReading.assertRefused;
import static io.sortwatch.input.FileReading.marked;
import static io.sortwatch.input.Readings.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.input.FileOptions.DecimalMark;
import io.sortwatch.input.FileOptions.Format;
import java.io.IOException;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListFilesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "300\n100\n200\n",
        "300 100 200",
        "300,100,200\n",
        "300, 100, 200,",
        "300;100\t200",
        "300\r\n\r\n100\r\n200\r\n",
        "300\r100\r200",
        "\uFEFF  300\n+100\n\"200\"",
        "3e2 100.0\n200",
        "seq\n300\n100\n200",
        "seq,\n300,\n100,\n200,",
        "Run 7\nexported today\n\nsequence number\n300\n100\n200",
        "# 3 values\n# in order\n300 100 200",
        "[300,100,200]",
        "[\n  300,\n  \"100\",\n  2e2\n]\n",
        "[300,100]\n[200]",
        "300\n[100,200]"
      })
  void everyLayoutOfAListGivesItsValues(String text) throws IOException {
    assertThat(FileReading.of(text, DEFAULTS).cleanValues()).containsExactly(300, 100, 200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", " ", ",", ", ", "\r\n"})
  void aListFarLongerThanAnyBufferLosesNothing(String separator) throws IOException {
    Random random = new Random(6);
    long[] expected = random.longs(40_000).map(v -> v >> random.nextInt(64)).toArray();
    String text =
        LongStream.of(expected).mapToObj(Long::toString).collect(Collectors.joining(separator));
    assertThat(FileReading.of(text, DEFAULTS).cleanValues()).isEqualTo(expected);
    if (separator.startsWith(",")) {
      assertThat(FileReading.of("[" + text + "]", DEFAULTS).cleanValues()).isEqualTo(expected);
    }
  }

  @Test
  void badRowsAreSkippedWithTheirLines() throws IOException {
    FileReading list = FileReading.of("NA\n3\n\nabc\n1.5\n1\n2\nTotal 6\n", DEFAULTS);
    assertThat(list.values()).containsExactly(3, 1, 2);
    assertThat(list.skippedLines()).containsExactly(1L, 4L, 5L, 8L);
    assertThat(list.skipped().get(2).detail()).contains("--scale 1");
    assertThat(FileReading.of("3, NA, x, 1", DEFAULTS).values()).containsExactly(3, 1);
    assertThat(FileReading.of("2024 results\n3 1\n2 4\nTotal 10", DEFAULTS).values())
        .containsExactly(3, 1, 2, 4);
    assertThat(FileReading.of("[3,\nnull,1]", DEFAULTS).skippedLines()).containsExactly(2L);
  }

  @Test
  void onlyOneLineIsTakenForAHeadingAndThatIsSaid() throws IOException {
    FileReading list = FileReading.of("seq\n#DIV/0!\n3\n1", DEFAULTS);
    assertThat(list.notes()).containsExactly("Line 1, \"seq\", was taken for a heading.");
    assertThat(list.skippedLines()).containsExactly(2L);
  }

  @Test
  void aWordWithNoEndCostsOnlyItsLine() throws IOException {
    FileReading list = FileReading.of("3\n" + "7".repeat(200_000) + "\n1\nx", DEFAULTS);
    assertThat(list.values()).containsExactly(3, 1);
    assertThat(list.skippedLines()).containsExactly(2L, 4L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "999\n1,234\n5,678,000",
        "999 1,234 5,678,000",
        "999, 1,234, 5,678,000",
        "999\n1 234\n5 678 000",
        "999\n1'234\n5'678'000",
        "999\n1,234\n56,78,000",
        "n\n999\n\"1,234\"\n\"5,678,000\""
      })
  void thousandsAreRefusedByNameAndThenReadRightly(String text) throws IOException {
    assertRefused(text, DEFAULTS, "thousands", "--decimal-mark");
    assertThat(FileReading.of(text, DEFAULTS, marked(DecimalMark.POINT)).cleanValues())
        .containsExactly(999, 1234, 5_678_000);
  }

  @Test
  void thousandsThatStartAfterTheSampleAreRefusedToo() {
    assertRefused("7\n".repeat(50_000) + "1,000\n", DEFAULTS, "Line 50001", "thousands");
  }

  @Test
  void decimalCommasAreRefusedByNameAndThenReadRightly() throws IOException {
    assertRefused("price\n1,5\n2,25", DEFAULTS, "decimal comma");
    assertRefused("1,000", DEFAULTS, "thousands");
    assertRefused("1,5\n2,05", DEFAULTS, "decimal comma");
    assertRefused("999\n1.234", DEFAULTS, "thousands", "--scale 3");
    assertThat(
            FileReading.of("1,5\n1.234,25", DEFAULTS.withScale(2), marked(DecimalMark.COMMA))
                .cleanValues())
        .containsExactly(150, 123_425);
    assertThat(
            FileReading.of("1,234\n2", DEFAULTS.withScale(3), marked(DecimalMark.COMMA)).values())
        .containsExactly(1234, 2000);
  }

  @Test
  void evenLinesOfNumbersAreOneListAndThatIsSaid() throws IOException {
    FileReading list = FileReading.of("1,2\n3,4", DEFAULTS);
    assertThat(list.cleanValues()).containsExactly(1, 2, 3, 4);
    assertThat(list.notes()).first().asString().contains("--format table");
    assertThat(FileReading.of("1,5\n2\n3,25", DEFAULTS).notes())
        .singleElement()
        .asString()
        .contains("--decimal-mark comma");
    FileOptions told = new FileOptions(Format.LIST, null, null, null);
    assertThat(FileReading.of("1,234\n5,678", DEFAULTS, told).cleanValues())
        .containsExactly(1, 234, 5, 678);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1970-01-01 00:00:02\n1970-01-01 01:00:01.5 +0100",
        "event time\n1970-01-01 00:00:02\n1970-01-01 00:00:01.5",
        "time\n1970-01-01 00:00:02,000\n1970-01-01 00:00:01,500",
        "1970-01-01T00:00:02,1970-01-01T00:00:01.5Z"
      })
  void aTimeIsNotSplitAtItsSpaceOrComma(String text) throws IOException {
    assertThat(FileReading.of(text, DEFAULTS).cleanValues())
        .containsExactly(2_000_000_000, 1_500_000_000);
  }

  @Test
  void timesAndNumbersAreNeverMixed() throws IOException {
    FileReading list = FileReading.of("3\n2024-01-01T00:00:00Z\n1", DEFAULTS);
    assertThat(list.values()).containsExactly(3, 1);
    assertThat(list.skipped()).singleElement().asString().contains("time among numbers");
  }

  @Test
  void dayAndMonthAreNotGuessed() throws IOException {
    FileReading list = FileReading.of("01/02/2024 09:30\n02/01/2024 09:31", DEFAULTS);
    assertThat(list.values()).isEmpty();
    assertThat(list.skipped()).hasSize(2).allMatch(row -> row.detail().contains("day/month"));
  }
}
