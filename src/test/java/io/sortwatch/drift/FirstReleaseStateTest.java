package io.sortwatch.drift;

import static io.sortwatch.drift.ChangingTrafficTest.dailyRate;
import static io.sortwatch.drift.ChangingTrafficTest.minutes;
import static io.sortwatch.drift.DriftTest.hex;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.drift.Drift.Change;
import io.sortwatch.drift.Drift.Rule;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bytes are what 0.1.0 stored for windows of 1,000 values at an Inv/n of 1. */
class FirstReleaseStateTest {
  private static final String BASELINE = " 0007 3f800000 00000000 3f800000 3f800000";
  private static final String AFTER_ONE_WINDOW = "01 00 01 447a0000 3f800000";
  private static final String AFTER_ONE_HIGH_WINDOW =
      "01 01 01 447a0000 40400000" + BASELINE + " 3f800000 0000";
  private static final String BOTH_FIRING =
      "07 02 00" + BASELINE + " 00000000 0000 40400000 4000000000000000 00 4008000000000000";

  @Test
  void learningGoesOnWhereItStopped() {
    Watched series = Watched.stored(AlertRules.defaults(), hex(AFTER_ONE_WINDOW));

    assertThat(series.steady(7, 1).steady(3, 3).fired()).containsExactly(10);
  }

  @Test
  void theBaselineAndTheEvidenceSoFarCarryOver() {
    Watched series = Watched.stored(AlertRules.defaults(), hex(AFTER_ONE_HIGH_WINDOW));

    assertThat(series.steady(2, 3).changes()).containsExactly(new Change(Rule.DRIFT, true, 3, 1));
  }

  @Test
  void alertsStayFiringWhateverTheTrafficAndResolveOnce() {
    Watched series = Watched.stored(AlertRules.defaults().withAbove(2), hex(BOTH_FIRING));
    series.window(3, 3).steady(20, 3);
    assertThat(minutes(series, 20, 5, 0, 3).changes()).isEmpty();

    assertThat(series.steady(50, 1).changes())
        .containsExactly(
            new Change(Rule.THRESHOLD, false, 1, 2), new Change(Rule.DRIFT, false, 1, 1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void theFirstMorningAfterAnUpgradeAtAnyHourFiresNothing(double exponent) {
    for (int upgrade = 0; upgrade < Curve.DAY; upgrade += 60) {
      // The release's mean lags the curve, and it fired once Inv/n was about 1.65 times the mean.
      double now = Math.pow(dailyRate(upgrade), exponent);
      double mean = Math.max(now / 1.6, Math.pow(dailyRate(upgrade - 200), exponent));
      ByteBuffer stored = ByteBuffer.allocate(35).put(hex("01 01 01"));
      stored.putFloat((float) (5000 * dailyRate(upgrade))).putFloat((float) now);
      stored.putShort((short) 256).putFloat((float) mean).putFloat(0).putFloat((float) mean);
      stored.putFloat(1).putFloat(0).putShort((short) 0);
      Watched series = Watched.stored(AlertRules.defaults(), stored.array());

      for (int i = upgrade; i < upgrade + Curve.DAY; i++) {
        minutes(series, 1, dailyRate(i), exponent, 1);
      }

      assertThat(series.fired()).as("upgraded at minute %d", upgrade).isEmpty();
      assertThat(minutes(series, 3, 1, exponent, 3).fired()).hasSize(1);
    }
  }
}
