package io.sortwatch.streams;

import static io.sortwatch.report.Alert.State.FIRING;
import static io.sortwatch.report.Alert.State.RESOLVED;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sortwatch.drift.AlertRules;
import io.sortwatch.input.Selection;
import io.sortwatch.report.Alert;
import io.sortwatch.report.PartitionObserver;
import io.sortwatch.window.Windowing;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Alerts as the topology keeps and publishes them. */
class AlertsTest {
  private static final String SORTED = IntStream.range(0, 500).boxed().toList().toString();
  private static final String SWAPPED =
      IntStream.range(0, 500).map(i -> i ^ 7).boxed().toList().toString();
  private static final Settings SETTINGS = Settings.of(Windowing.tumbling(ofSeconds(1)));
  private static final AlertRules ABOVE_ONE = AlertRules.defaults().withAbove(1);

  @Test
  void restartAtEveryWindowRepeatsNoAlertAndLosesNone() {
    try (Rig rig = new Rig(SETTINGS)) {
      for (int window = 0; window < 40; window++) {
        String values = window >= 20 && window < 28 ? SWAPPED : SORTED;
        rig.send(window * 1_000L, "k", values).crash();
        rig.send(window * 1_000L, "k", values).commit().crash();
      }

      assertThat(rig.alerts())
          .map(Alert::group, Alert::rule, Alert::state)
          .containsExactly(
              tuple("k", Alert.Rule.DRIFT, FIRING), tuple("k", Alert.Rule.DRIFT, RESOLVED));
      assertThat(rig.alerts().get(0).windowStart()).isBetween(20_000L, 23_000L);
    }
  }

  @Test
  void oneSpikeInManyOverlappingWindowsIsNoDrift() {
    try (Rig rig = new Rig(Settings.of(Windowing.hopping(ofSeconds(8), ofSeconds(1))))) {
      for (int second = 0; second < 200; second++) {
        int base = second * 100;
        int swap = second == 150 ? 3 : 0;
        List<Integer> values = IntStream.range(0, 100).map(i -> base + (i ^ swap)).boxed().toList();
        rig.send(second * 1_000L, "k", values.toString());
      }

      assertThat(rig.results()).filteredOn(r -> r.measures().inversions() > 0).hasSize(8);
      assertThat(rig.alerts()).isEmpty();
    }
  }

  @Test
  void topicMayHaveRulesOfItsOwn() {
    try (Rig rig = new Rig(SETTINGS.withAlertRules("strict", ABOVE_ONE))) {
      rig.send("strict", 0, "k", SWAPPED).send("lax", 0, "k", SWAPPED).idle(1_000);

      assertThat(rig.alerts())
          .map(Alert::topic, Alert::rule, Alert::invPerN, Alert::baseline)
          .containsExactly(
              tuple(
                  "strict", Alert.Rule.THRESHOLD, rig.results().get(0).measures().invPerN(), 1.0));
    }
  }

  @Test
  void seriesExpiresOnWatchedTimeAcrossRestarts() {
    try (Rig rig = new Rig(SETTINGS.withAlertRules(ABOVE_ONE).withSeriesExpiry(ofSeconds(60)))) {
      rig.send(0, "k", SWAPPED).idle(30_000).pass(600_000).commit().crash().idle(25_000);
      assertThat(rig.alerts()).map(Alert::state).containsExactly(FIRING);

      assertThat(rig.commit().crash().idle(25_000).alerts())
          .map(Alert::state)
          .containsExactly(FIRING, RESOLVED);
      assertThat(rig.entries().keySet()).map(key -> (char) key.get()[0]).containsOnly('M', 'P');
    }
  }

  @Test
  void seriesWithAnOpenWindowDoesNotExpire() {
    Settings settings =
        Settings.of(Windowing.counting(500).withoutIdleClose())
            .withAlertRules(ABOVE_ONE)
            .withSeriesExpiry(ofSeconds(5));
    try (Rig rig = new Rig(settings)) {
      rig.send(0, "k", SWAPPED).send(0, "k", "1").idle(60_000);

      assertThat(rig.alerts()).map(Alert::state).containsExactly(FIRING);
    }
  }

  @Test
  void observerHearsOfAlertsThatWereFiringBeforeItsTime() {
    List<String> heard = new ArrayList<>();
    PartitionObserver observer =
        new PartitionObserver() {
          @Override
          public void alertState(String group, Alert.Rule rule, boolean firing) {
            heard.add(group + " " + rule + " " + firing);
          }
        };
    Settings settings = SETTINGS.withAlertRules(ABOVE_ONE);
    try (Rig rig = new Rig(settings)) {
      rig.send(0, "bad", SWAPPED).send(0, "good", SORTED).idle(1_000).commit();
      rig.restart(Selection.defaults(), settings.withObservers((topic, partition) -> observer));

      assertThat(heard).containsExactly("bad THRESHOLD true");
    }
  }
}
