package io.sortwatch.drift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The drift rule on noiseless series. An exponent is the power of the rate that Inv/n follows. */
class ChangingTrafficTest {
  private static final long MINUTE = 60_000;

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 1})
  void ratesNeverSeenBeforeFireNothingInEitherDirection(double exponent) {
    for (double factor : new double[] {0.05, 0.2, 5, 20}) {
      for (int before : new int[] {8, 500}) {
        Watched series = minutes(new Watched(), before, 1, exponent, 1);
        minutes(series, 200, factor, exponent, 1);

        assertThat(minutes(series, 50, 1, exponent, 1).fired()).as("%sx", factor).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 1})
  void aTriplingFiresAtAnyRateOnceTrafficHasVaried(double exponent) {
    Watched series = minutes(new Watched(), 50, 1, exponent, 1);
    minutes(minutes(series, 20, 5, exponent, 1), 50, 1, exponent, 1);

    for (double rate : new double[] {0.2, 1, 8}) {
      Watched tripled = minutes(series.copy(), 3, rate, exponent, 3);

      assertThat(tripled.fired()).as("at %sx", rate).containsExactly(3);
      assertThat(tripled.changes().get(0).baseline())
          .isCloseTo(Math.pow(rate, exponent), withinPercentage(20));
    }
  }

  @Test
  void aRiseBeyondWhatAnyTrafficExplainsFiresDuringAFirstSurge() {
    assertThat(minutes(minutes(new Watched(), 50, 1, 1, 1), 3, 5, 1, 3).fired()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void anAlertOutlastsAChangeOfTrafficAndResolvesAtTheNewRate(double exponent) {
    for (double rate : new double[] {0.2, 5}) {
      Watched series = minutes(days(new Watched(), 1, exponent), 10, 1, exponent, 3);

      assertThat(minutes(series, 100, rate, exponent, 3).resolved()).isEmpty();
      assertThat(minutes(series, 5, rate, exponent, 1).resolved()).hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 1})
  void aClimbOverDaysIsNotLearnedAwayUnderADailyCurve(double exponent) {
    Watched series = days(new Watched(), 1, exponent);
    assertThat(series.fired()).isEmpty();

    for (int i = 0; i < 8 * Curve.DAY; i++) {
      minutes(series, 1, dailyRate(i), exponent, Math.pow(3, i / (8.0 * Curve.DAY)));
    }

    assertThat(series.fired()).hasSize(1);
  }

  @Test
  void countWindowsShowTheirRateByTheirSpan() {
    Watched series = new Watched();
    for (int i = 0; i < 2 * Curve.DAY + 3; i++) {
      double rate = i >= 100 && i < 120 ? 15 : dailyRate(i - Curve.DAY / 4);
      series.window(1000, i < 2 * Curve.DAY ? rate : 3 * rate, (long) (MINUTE / rate));
    }

    assertThat(series.fired()).containsExactly(2 * Curve.DAY + 3);
  }

  @Test
  void aWindowThatEndsEarlyKeepsItsRate() {
    Watched series = days(new Watched(), 1, 1);
    for (int i = 0; i < 50; i++) {
      series.window(500, 1, MINUTE / 10);
    }
    assertThat(series.fired()).isEmpty();

    for (int i = 0; i < 3; i++) {
      series.window(500, 3, MINUTE / 10);
    }
    assertThat(series.fired()).hasSize(1);
  }

  @Test
  void spansThatSayNothingNeitherFireNorHideARise() {
    SplittableRandom random = new SplittableRandom(1);
    long[] spans = {0, 1, 40, 3_000, 20_000, MINUTE};
    Watched series = new Watched();
    for (int i = 0; i < 1005; i++) {
      long size = i >= 800 && i < 850 ? 5 : 1;
      series.window(1000 * size, i < 1000 ? size : 3, spans[random.nextInt(spans.length)]);
    }

    assertThat(series.fired()).containsExactly(1003);
  }

  @Test
  void withNoSpanTheSizeStandsForTheTraffic() {
    Watched series = new Watched();
    for (int i = 0; i < 2 * Curve.DAY; i++) {
      series.window((long) (5000 * dailyRate(i)), dailyRate(i));
    }

    assertThat(series.fired()).isEmpty();
  }

  /** Swings tenfold around 1, and starts by rising from there. */
  static double dailyRate(int minute) {
    return Math.pow(10, Math.sin(2 * Math.PI * minute / Curve.DAY) / 2);
  }

  /** Adds full windows. At a rate and a disorder of 1, they have 5,000 values and an Inv/n of 1. */
  static Watched minutes(Watched series, int count, double rate, double exponent, double disorder) {
    for (int i = 0; i < count; i++) {
      series.window((long) (5000 * rate), disorder * Math.pow(rate, exponent), MINUTE);
    }
    return series;
  }

  private static Watched days(Watched series, int count, double exponent) {
    for (int i = 0; i < count * Curve.DAY; i++) {
      minutes(series, 1, dailyRate(i), exponent, 1);
    }
    return series;
  }
}
