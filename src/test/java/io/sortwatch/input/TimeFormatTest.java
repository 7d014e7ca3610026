package io.sortwatch.input;

import static io.sortwatch.input.Reading.Fault.MALFORMED;
import static io.sortwatch.input.Readings.DEFAULTS;
import static io.sortwatch.input.Readings.TIME;
import static io.sortwatch.input.Readings.accepted;
import static io.sortwatch.input.Readings.bytes;
import static io.sortwatch.input.Readings.detail;
import static io.sortwatch.input.Readings.read;
import static io.sortwatch.input.Readings.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sortwatch.count.Measures;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeFormatTest {
  /** The record's timestamp is 2023-11-14T22:13:20Z. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          dd/MMM/yyyy:HH:mm:ss Z       | 09/oct/2021:13:00:07 +0200    | 2021-10-09T11:00:07Z
          d.M.uuuu H:mm                | 9.10.2021 7:05                | 2021-10-09T07:05:00Z
          MM/dd/yyyy hh:mm:ss a        | 10/09/2021 01:05:00 PM        | 2021-10-09T13:05:00Z
          yyyyMMddHHmmssSSS            | 20211009130007250             | 2021-10-09T13:00:07.250Z
          EEE, d MMM yyyy HH:mm:ss z   | Sat, 9 Oct 2021 13:00:07 GMT  | 2021-10-09T13:00:07Z
          yyyy-MM-dd HH:mm VV          | 2021-10-09 13:00 Asia/Tokyo   | 2021-10-09T04:00:00Z
          dd.MM.yyyy[ HH:mm]           | 09.10.2021                    | 2021-10-09T00:00:00Z
          yyyy-DDD                     | 2021-032                      | 2021-02-01T00:00:00Z
          MMMM yyyy                    | October 2021                  | 2021-10-01T00:00:00Z
          MMM d HH:mm:ss               | Nov  4 01:02:03               | 2023-11-04T01:02:03Z
          MMM dd HH:mm:ss              | Nov  4 01:02:03               | 2023-11-04T01:02:03Z
          EEE MMM d HH:mm              | Tue Jan 2 01:02               | 2024-01-02T01:02:00Z
          MMdd HH:mm                   | 0229 01:02                    | 2024-02-29T01:02:00Z
          HH:mm:ss.SSS                 | 22:00:00.001                  | 2023-11-14T22:00:00.001Z
          HH:mm                        | 00:30                         | 2023-11-15T00:30:00Z
          """)
  void aPatternGivesTheInstantInValueAndTime(String pattern, String text, Instant expected) {
    Selection selection = DEFAULTS.withTimeFormat(pattern).withTime("match:(.+)");
    Reading.Values reading = accepted(read(selection, text));
    assertThat(reading.timeMs()).isEqualTo(expected.toEpochMilli());
    assertThat(reading.values()).containsExactly(expected.toEpochMilli() * 1_000_000);
    assertThat(reading.unit()).isEqualTo(Unit.NANOSECONDS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          yyyy-MM-dd hh:mm | write HH
          YYYY-MM-dd       | write yyyy
          yyyy-MM-DD       | write dd
          yyyy-mm-dd       | MM is the month
          mm:ss            | HH the hour
          %Y-%m-%d %b      | DateTimeFormatter
          """)
  void aPatternThatWouldLosePartOfTheTimeIsRefused(String pattern, String advice) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DEFAULTS.withTimeFormat(pattern))
        .withMessageContainingAll("--time-format", advice);
  }

  @ParameterizedTest
  @ValueSource(strings = {"30.02.2021", "09.10.2021 x", "17", "2021-10-09"})
  void aValueThatDoesNotFitIsRejected(String text) {
    assertThat(detail(MALFORMED, read(DEFAULTS.withTimeFormat("dd.MM.yyyy"), text)))
        .contains("does not fit --time-format", "23.11.2000");
  }

  @Test
  void theValueMayBeACounterWhileTheTimeHasThePattern() {
    Selection selection =
        DEFAULTS.withValue("field:n").withTime("field:t").withTimeFormat("yyyyMMddHHmmss");
    assertThat(values(selection, "{\"n\":7,\"t\":20231114221320}")).containsExactly(7);
    assertThat(read(selection, "{\"n\":7,\"t\":20231114221320}").timeMs()).isEqualTo(TIME);
    assertThat(detail(MALFORMED, read(selection, "{\"n\":7,\"t\":20231314221320}")))
        .contains("--time-format");
  }

  @Test
  void aFileWithNoYearPassesNewYearAndALeapDayInOrder() throws IOException {
    String times =
        "Jun 14 00:00\nDec 31 23:58\nJan 1 00:01\nDec 31 23:59\nFeb 29 00:00\nMar 1 00:00";
    FileReading file = FileReading.of(times, DEFAULTS.withTimeFormat("MMM d HH:mm"));
    long[] values = file.cleanValues();
    assertThat(values[2] - values[3]).isEqualTo(Duration.ofMinutes(2).toNanos());
    assertThat(Measures.of(values).inversions()).isEqualTo(1);
    assertThat(file.notes()).singleElement().asString().contains("New Year");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "09/Oct/2021:13:00:07 +0200",
        "Oct  9 13:00:07",
        "Sat Oct 09 13:00:07 2021",
        "Sat Oct 09 13:00:07.000123 2021",
        "Sat, 09 Oct 2021 13:00:07 GMT",
        "20211009-13:00:07.250",
        "13:00:07.250",
        "13:00:07"
      })
  void theSuggestedPatternReadsTheTime(String text) {
    String pattern = detail(MALFORMED, read(DEFAULTS, text)).split("--time-format '|'\\.$", -1)[1];
    Reading reading =
        new RecordReader(DEFAULTS.withTimeFormat(pattern))
            .read(null, bytes(text), TIME, HeaderLookup.NONE);
    assertThat(accepted(reading).values()[0] / 1_000_000_000 % 3600).isEqualTo(7);
  }
}
