package io.sortwatch.input;

import static io.sortwatch.input.Readings.DEFAULTS;
import static io.sortwatch.input.Readings.values;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.input.internal.ValueHints;
import java.io.IOException;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A hint for a date is right if following it reads the date. */
class DateHintsTest {
  @ParameterizedTest
  @CsvSource({
    "23-04-2019, 2019-04-23T00:00:00Z",
    "4/23/19 1:05 PM, 2019-04-23T13:05:00Z",
    "23.04.2019 07:05:09.25, 2019-04-23T07:05:09.250Z",
    "03-Apr-2019T07:05:09, 2019-04-03T07:05:09Z"
  })
  void theHintedPatternReadsTheText(String text, Instant meant) {
    String option = ValueHints.timeFormatOption(text);
    String pattern = option.substring("--time-format '".length(), option.length() - 1);

    assertThat(values(DEFAULTS.withTimeFormat(pattern), text))
        .containsExactly(meant.toEpochMilli() * 1_000_000);
  }

  @Test
  void anOrderThatTheTextDoesNotShowIsNotGuessed() {
    assertThat(ValueHints.timeFormatOption("03/04/2019")).contains("'d/M/yyyy'", "'M/d/yyyy'");
    assertThat(ValueHints.timeFormatOption("2019-04-03")).isNull();
    assertThat(ValueHints.timeFormatOption("paid")).isNull();
  }

  @Test
  void aDateAndATimeInTwoColumnsGetTheOptionsThatReadBoth() throws IOException {
    String table = "Id,Date,Time\n7,23-04-2019,23:59:00\n8,25-04-2019,00:01:00\n";
    FileReading.assertRefused(table, DEFAULTS, "--time-format");
    String hint = FileReading.of(table, DEFAULTS.withValue("field:Time")).skipped().get(0).detail();
    Matcher options = Pattern.compile("--value '(.*)' --time-format '(.*)'").matcher(hint);
    assertThat(options.find()).as(hint).isTrue();

    long[] times =
        FileReading.of(table, DEFAULTS.withValue(options.group(1)).withTimeFormat(options.group(2)))
            .values();

    assertThat(times).hasSize(2);
    assertThat(times[1] - times[0]).isEqualTo((24 * 60 + 2) * 60_000_000_000L);
  }
}
