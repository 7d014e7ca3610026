package io.sortwatch.streams;

import static io.sortwatch.report.Alert.State.FIRING;
import static io.sortwatch.report.Alert.State.RESOLVED;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sortwatch.drift.AlertRules;
import io.sortwatch.input.Selection;
import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.PartitionObserver;
import io.sortwatch.report.ReportJson;
import io.sortwatch.report.ReportSerdes;
import io.sortwatch.window.Windowing;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LatenessAlertTest {
  private static final AlertRules RULES = AlertRules.defaults().withLateAbove(ofSeconds(5));
  private static final Settings SETTINGS =
      Settings.of(Windowing.tumbling(ofSeconds(60))).withAlertRules(RULES);

  @Test
  void firesAboveTheGraceAndResolvesAfterTwoCalmWindowsThroughCrashes() {
    try (Rig rig = new Rig(SETTINGS)) {
      long[] lateness = {5_000, 5_001, 4_000, 4_001, 0, 4_000, 0};
      for (int window = 0; window < lateness.length; window++) {
        long timeMs = window * 60_000L + 30_000;
        rig.send(timeMs, "a", "1").send(timeMs - lateness[window], "b", "1").commit().crash();
      }

      List<DetailedAlert> alerts = rig.published(DetailedAlert.class);
      assertThat(alerts)
          .map(a -> a.alert().windowStart(), DetailedAlert::state, DetailedAlert::value)
          .containsExactly(tuple(60_000L, "firing", 5_001.0), tuple(300_000L, "resolved", 4_000.0));
      assertThat(alerts)
          .map(a -> a.rule() + " " + a.scope() + " " + a.measure() + " " + a.alert().baseline())
          .containsOnly("threshold partition lateness 5000.0");
      byte[] json = ReportJson.writePublication(alerts.get(0));
      assertThat(ReportSerdes.detailedAlerts().deserializer().deserialize("", json))
          .isEqualTo(alerts.get(0));
    }
  }

  @Test
  void neitherAReaderNorAnObserverThatKnowsNoMeasureTakesItForTheStaleShare() {
    List<String> heard = new ArrayList<>();
    PartitionObserver released =
        new PartitionObserver() {
          @Override
          public void partitionAlertState(Alert.Rule rule, boolean firing) {
            heard.add(rule + " " + firing);
          }
        };
    Settings both =
        SETTINGS.withAlertRules(RULES.withStaleAbove(0)).withObservers((topic, number) -> released);
    try (Rig rig = new Rig(both)) {
      rig.send(30_000, "a", "2").send(20_000, "a", "1");
      for (int window = 1; window <= 3; window++) {
        rig.send(window * 60_000L, "a", "" + 10 * window).send(window * 60_000L, "a", "" + window);
      }

      assertThat(rig.alerts())
          .map(Alert::key, Alert::state)
          .containsExactly(
              tuple("in/0/*", FIRING),
              tuple("in/0/*lateness", FIRING),
              tuple("in/0/*lateness", RESOLVED));
      assertThat(heard).containsExactly("THRESHOLD true");
    }
  }

  @Test
  void isAnnouncedAfterARestartAndResolvesWhenTheTopicFallsSilent() {
    List<String> heard = new ArrayList<>();
    PartitionObserver observer =
        new PartitionObserver() {
          @Override
          public void partitionAlertState(String measure, Alert.Rule rule, boolean firing) {
            heard.add(measure + " " + firing);
          }
        };
    Settings settings = SETTINGS.withSeriesExpiry(ofMinutes(5));
    try (Rig rig = new Rig(settings)) {
      rig.send(30_000, "a", "1").send(0, "b", "1").idle(60_000).commit();
      rig.restart(Selection.defaults(), settings.withObservers((topic, number) -> observer));

      assertThat(rig.idle(360_000).alerts()).map(Alert::state).containsExactly(FIRING, RESOLVED);
      assertThat(heard).containsExactly("lateness true", "lateness false");
      assertThat(rig.entries().keySet()).map(key -> (char) key.get()[0]).containsOnly('M', 'P');
    }
  }

  @Test
  void resolvesAtTheNextWindowOnceItIsSwitchedOff() {
    try (Rig rig = new Rig(SETTINGS)) {
      rig.send(30_000, "a", "1").send(0, "b", "1").send(90_000, "a", "1").commit();
      rig.restart(Selection.defaults(), SETTINGS.withAlertRules(AlertRules.defaults()));
      rig.send(0, "b", "1").send(120_000, "a", "1");

      assertThat(rig.alerts()).map(Alert::state).containsExactly(FIRING, RESOLVED);
    }
  }
}
