package io.sortwatch.drift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortwatch.drift.Drift.Change;
import io.sortwatch.drift.Drift.Rule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DriftRuleTest {
  @Test
  void firesOnceAndResolvesOnceForAnEpisode() {
    Watched series = new Watched().steady(20, 1).steady(50, 2.5).steady(20, 1);

    assertThat(series.fired()).containsExactly(23);
    assertThat(series.resolved()).containsExactly(73);
    assertThat(series.changes())
        .containsExactly(new Change(Rule.DRIFT, true, 2.5, 1), new Change(Rule.DRIFT, false, 1, 1));
  }

  @Test
  void judgesFromTheNinthWindow() {
    assertThat(new Watched().steady(8, 1).steady(5, 3).fired()).containsExactly(11);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 1, 100})
  void spikesOfOneOrTwoWindowsNeitherFireNorHideALaterRise(double level) {
    double spike = 1000 * level + 5;
    Watched series = new Watched().levels(spike, level, level, spike, spike).steady(10, level);
    for (int i = 0; i < 5; i++) {
      series.levels(spike).steady(9, level).levels(spike, spike).steady(8, level);
    }
    assertThat(series.fired()).isEmpty();

    series.steady(4, 2.5 * level);

    assertThat(series.fired()).hasSize(1);
    assertThat(series.changes().get(0).baseline()).isCloseTo(level, within(0.2 * level));
  }

  @ParameterizedTest
  @CsvSource({"10, 100, 0.02", "10, 1000, 0.002", "50, 100, 0.01", "50000, 1000000, 0.000001"})
  void aStreamThatWasAlwaysSortedFiresOnAnInversionOrTwoAWindow(int sorted, long n, double level) {
    Watched series = new Watched();
    for (int i = 0; i < sorted + 20; i++) {
      series.window(n, i >= sorted && i < sorted + 4 ? level : 0);
    }

    assertThat(series.fired()).hasSize(1);
    assertThat(series.resolved()).hasSize(1);
  }

  @Test
  void largeSpikesInASortedStreamDoNotHideSlightLastingDisorder() {
    Watched series = new Watched().steady(10, 0);
    for (int i = 0; i < 10; i++) {
      series.levels(5).steady(19, 0).levels(5, 5).steady(18, 0);
    }
    assertThat(series.fired()).isEmpty();

    assertThat(series.steady(6, 0.002).fired()).hasSize(1);
    assertThat(series.steady(100, 0.002).resolved()).isEmpty();
    assertThat(series.steady(10, 0).resolved()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 1000, 100_000})
  void aClimbIsNeverLearnedAwayHoweverSlow(int windowsToDouble) {
    Watched series = new Watched().steady(10, 1);
    for (int i = 0; i < 1.2 * windowsToDouble; i++) {
      series.levels(Math.pow(2, (double) i / windowsToDouble));
    }

    assertThat(series.fired()).hasSize(1);
  }

  @Test
  void aDipDelaysARiseButAUsualWindowPartsTwoSpikes() {
    assertThat(new Watched().steady(20, 1).levels(2.5, 1.4, 2.5, 2.5).fired()).containsExactly(24);
    assertThat(new Watched().steady(20, 1).levels(9, 9, 1.1, 9, 9, 1).fired()).isEmpty();
  }

  @Test
  void fallingPartOfTheWayBackDoesNotResolve() {
    assertThat(new Watched().steady(20, 1).steady(10, 100).steady(50, 1.6).resolved()).isEmpty();
  }

  @Test
  void aHigherLevelIsNormalAfter360WindowsOfFiring() {
    Watched series = new Watched().steady(20, 1).steady(500, 3).steady(5, 9);

    assertThat(series.fired()).containsExactly(23, 523);
    assertThat(series.resolved()).containsExactly(383);
    assertThat(series.changes().get(2).baseline()).isEqualTo(3);
  }

  @Test
  void aLowerLevelIsNormalAfter30WindowsAndABriefDipIsNot() {
    assertThat(new Watched().steady(300, 1).steady(40, 0.1).steady(20, 1).fired()).hasSize(1);
    assertThat(new Watched().steady(300, 1).steady(25, 0.1).steady(20, 1).fired()).isEmpty();
  }

  @Test
  void smallWindowsAreNotJudged() {
    Watched series = new Watched(AlertRules.defaults().withMinValues(200)).steady(20, 1);
    for (int i = 0; i < 10; i++) {
      series.window(199, 20);
    }
    assertThat(series.fired()).isEmpty();

    assertThat(series.window(200, 20).window(200, 20).window(200, 20).fired()).containsExactly(33);
  }

  @ParameterizedTest
  @CsvSource({"HIGH, 1.3, 1.8, 3", "NORMAL, 1.6, 2.5, 3", "LOW, 2.4, 5, 5"})
  void sensitivitySetsTheRiseThatFires(
      Sensitivity sensitivity, double ignored, double found, int windows) {
    AlertRules rules = AlertRules.defaults().withSensitivity(sensitivity);

    assertThat(new Watched(rules).steady(20, 1).steady(200, ignored).fired()).isEmpty();
    assertThat(new Watched(rules).steady(20, 1).steady(9, found).fired())
        .containsExactly(20 + windows);
  }
}
