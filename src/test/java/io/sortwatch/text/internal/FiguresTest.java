package io.sortwatch.text.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "0.00000012345, 0.000000123",
    "0.4, 0.4",
    "12.35, 12.4",
    "999.6, 1000",
    "12345.6, 12346",
    "2e7, 20000000",
    "-1.234, -1.23",
    "NaN, NaN"
  })
  void decimalKeepsThreeDigitsAndTheWholePart(double value, String text) {
    assertThat(Figures.decimal(value)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0 ms",
    "999, 999 ms",
    "1001, 1.01 s",
    "120000, 2 min",
    "7200001, 2.01 h",
    "172800000, 2 d"
  })
  void durationIsRoundedUp(double ms, String text) {
    assertThat(Figures.duration(ms)).isEqualTo(text);
  }

  @Test
  void countsAndSharesCarryTheirUnit() {
    assertThat(Figures.count(1, "key")).isEqualTo("1 key");
    assertThat(Figures.count(2_000, "key")).isEqualTo("2,000 keys");
    assertThat(Figures.percent(0.00012345)).isEqualTo("0.0123%");
  }
}
