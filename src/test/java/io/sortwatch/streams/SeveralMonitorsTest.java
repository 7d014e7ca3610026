package io.sortwatch.streams;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.tuple;

import io.sortwatch.Oracle;
import io.sortwatch.drift.AlertRules;
import io.sortwatch.input.Selection;
import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Result;
import io.sortwatch.report.Summary;
import io.sortwatch.streams.internal.MonitorSpec;
import io.sortwatch.window.Windowing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.apache.kafka.common.utils.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Monitors that share a task, as they are added, removed and passed over. */
class SeveralMonitorsTest {
  private static final long DAY_MS = 86_400_000;
  private static final Settings SECOND = Settings.of(Windowing.tumbling(ofSeconds(1)));
  private static final MonitorSpec UNNAMED = spec(null, SECOND);

  @Test
  void unnamedMonitorStoresTheSameBytesBesideANamedOne() {
    try (Rig alone = new Rig(SECOND);
        Rig beside = new Rig(List.of(UNNAMED, spec("b", SECOND)))) {
      for (Rig rig : List.of(alone, beside)) {
        rig.send(0, "k", "2").send(1_000, "k", "1").commit();
      }

      assertThat(beside.entries().keySet()).anyMatch(SeveralMonitorsTest::isNamed);
      beside.entries().keySet().removeIf(SeveralMonitorsTest::isNamed);
      assertThat(beside.entries()).containsExactlyEntriesOf(alone.entries());
      assertThat(beside.published(DetailedResult.class))
          .map(DetailedResult::key)
          .containsExactly("in/0/k", "b:in/0/k");
    }
  }

  /** The task goes back and forth between an instance that has monitor b and one that does not. */
  @ParameterizedTest
  @CsvSource({
    "arrival, removed", "arrival, older", "arrival, elsewhere",
    "event, removed", "event, older", "hopping, removed"
  })
  void noWindowWithAHoleIsPublished(String windows, String otherInstance) {
    Windowing windowing =
        switch (windows) {
          case "event" -> Windowing.tumbling(ofSeconds(1)).byEventTime(ofSeconds(2));
          case "hopping" -> Windowing.hopping(ofSeconds(2), ofSeconds(1));
          default -> Windowing.tumbling(ofSeconds(1));
        };
    Settings settings = Settings.of(windowing);
    List<MonitorSpec> both = List.of(spec(null, settings), spec("b", settings));
    List<MonitorSpec> other = new ArrayList<>(both.subList(0, 1));
    if (otherInstance.equals("elsewhere")) {
      other.add(new MonitorSpec("b", topic -> false, Selection.defaults(), settings));
    }
    long graceMs = windows.equals("event") ? 2_000 : -1;
    Oracle oracle =
        new Oracle(
            Rig.TOPIC, 0, new Oracle.Rules(windowing.sizeMs(), 1_000, graceMs, 0, 10_000_000));
    SplittableRandom random = new SplittableRandom(7);
    try (Rig rig = new Rig(both)) {
      long nowMs = 10_000;
      for (int turn = 0; turn < 61; turn++) {
        boolean away = turn % 2 == 1;
        Map<Bytes, byte[]> before = new TreeMap<>(rig.commit().entries());
        rig.restart(away ? other : both);
        for (int left = away ? random.nextInt(15) : 1 + random.nextInt(150); left > 0; left--) {
          nowMs += 100;
          long timeMs = nowMs - random.nextInt(900);
          String key = "k" + random.nextInt(2);
          long value = random.nextInt(50);
          oracle.add(rig.nextOffset(), timeMs, key, value);
          rig.send(timeMs, key, "" + value).pass(10);
        }
        if (away && otherInstance.equals("older")) {
          // An older release leaves a named monitor's entries as they were.
          before.keySet().removeIf(key -> !isNamed(key));
          rig.commit().entries().keySet().removeIf(SeveralMonitorsTest::isNamed);
          rig.entries().putAll(before);
          rig.crash();
        }
      }
      rig.idle(10_000);

      assertThat(results(rig, null)).containsExactlyInAnyOrderElementsOf(oracle.results());
      assertThat(results(rig, "b").stream().map(SeveralMonitorsTest::ownFigures).toList())
          .isSubsetOf(oracle.results().stream().map(SeveralMonitorsTest::ownFigures).toList())
          .doesNotHaveDuplicates()
          .hasSizeBetween(oracle.results().size() / 3, oracle.results().size() - 30);
      assertThat(sums(rig, "b")).isNotEmpty().isSubsetOf(sums(rig, null));
    }
  }

  @Test
  void missedNumbersAreNoLossAndCountWindowsSpanNoHole() {
    Settings settings = Settings.of(Windowing.counting(4)).withSequence();
    List<MonitorSpec> both = List.of(UNNAMED, spec("b", settings));
    try (Rig rig = new Rig(both)) {
      for (int i = 0; i < 21; i++) {
        if (i == 6 || i == 11) {
          rig.commit().restart(i == 6 ? List.of(UNNAMED) : both);
        }
        rig.send(i * 10L, "k", "" + i);
      }

      assertThat(rig.published(DetailedResult.class))
          .map(
              r -> r.result().firstOffset(),
              r -> r.result().lastOffset(),
              r -> r.sequence().isZero())
          .containsExactly(tuple(0L, 3L, true), tuple(13L, 16L, true), tuple(17L, 20L, true));
    }
  }

  @Test
  void monitorThatMissedNothingCarriesOn() {
    MonitorSpec own = new MonitorSpec("b", "own"::equals, Selection.defaults(), SECOND);
    MonitorSpec first = new MonitorSpec("a", Rig.TOPIC::equals, Selection.defaults(), SECOND);
    try (Rig rig = new Rig(List.of(first, own))) {
      rig.send("own", 0, "k", "2").commit().restart(List.of(first)).send(0, "k", "1").pass(1_000);
      rig.commit().restart(List.of(first, own)).send("own", 1, "k", "1").idle(2_000);

      assertThat(results(rig, "b")).map(r -> r.measures().inversions()).containsExactly(1L);
    }
  }

  @Test
  void removedMonitorsAlertsResolveOnceAndItsStateGoesAfterADay() {
    AlertRules rules = AlertRules.defaults().withMinValues(1).withAbove(0.1).withStaleAbove(0.1);
    MonitorSpec removed =
        new MonitorSpec(
            "b",
            topic -> true,
            Selection.defaults().withWrapBits(8),
            SECOND.withSequence().withAlertRules(rules));
    try (Rig rig = new Rig(List.of(UNNAMED, removed))) {
      for (int second = 0; second < 6; second++) {
        rig.send(second * 1_000L, "k", "[9,8,7]");
      }
      assertThat(rig.alerts())
          .map(Alert::state)
          .containsExactly(Alert.State.FIRING, Alert.State.FIRING);

      rig.restart(List.of(UNNAMED)).pass(100).commit().crash().pass(DAY_MS - 1);

      assertThat(rig.published(DetailedAlert.class).stream().skip(2))
          .map(DetailedAlert::monitor, DetailedAlert::scope, alert -> alert.alert().state())
          .containsExactly(
              tuple("b", "series", Alert.State.RESOLVED),
              tuple("b", "partition", Alert.State.RESOLVED));
      assertThat(rig.entries().keySet()).anyMatch(SeveralMonitorsTest::isNamed);
      assertThat(rig.pass(1).commit().entries().keySet())
          .isNotEmpty()
          .noneMatch(SeveralMonitorsTest::isNamed);
      assertThat(results(rig.idle(2_000), null)).hasSize(6);
    }
  }

  @Test
  void removingTheUnnamedMonitorLeavesANamedOneItsState() {
    MonitorSpec named = spec("b", SECOND);
    try (Rig rig = new Rig(List.of(UNNAMED, named))) {
      rig.send(0, "k", "2").commit().restart(List.of(named)).pass(100).pass(DAY_MS).commit();

      assertThat(rig.entries().keySet()).allMatch(SeveralMonitorsTest::isNamed);
      rig.crash().send(1, "k", "1").idle(2_000);
      assertThat(rig.results()).map(r -> r.measures().inversions()).containsExactly(1L);
    }
  }

  @Test
  void otherSettingsAreRefusedByName() {
    try (Rig rig = new Rig(List.of(spec("b", SECOND)))) {
      rig.send(0, "k", "1").commit();
      Settings longer = Settings.of(Windowing.tumbling(ofSeconds(2)));

      assertThatExceptionOfType(IncompatibleStateException.class)
          .isThrownBy(() -> rig.restart(List.of(spec("b", longer))))
          .withMessageContainingAll("monitor 'b'", "--window 1s", "new name");
      assertThat(
              results(rig.restart(List.of(spec("c", longer))).send(1, "k", "1").idle(3_000), "c"))
          .map(Result::firstOffset)
          .containsExactly(1L);
    }
  }

  private static MonitorSpec spec(String name, Settings settings) {
    return new MonitorSpec(name, topic -> true, Selection.defaults(), settings);
  }

  private static boolean isNamed(Bytes key) {
    return key.get()[0] == 'n';
  }

  private static List<Result> results(Rig rig, String monitor) {
    return rig.published(DetailedResult.class).stream()
        .filter(result -> Objects.equals(result.monitor(), monitor))
        .map(DetailedResult::result)
        .toList();
  }

  private static List<List<Long>> sums(Rig rig, String monitor) {
    return rig.published(Summary.class).stream()
        .filter(summary -> Objects.equals(summary.monitor(), monitor))
        .map(summary -> List.of(summary.windowStart(), summary.n(), summary.inversions()))
        .toList();
  }

  /** Leaves out the comparison with the window before, which the first after a hole lacks. */
  private static List<Object> ownFigures(Result r) {
    return List.of(r.group(), r.windowStart(), r.firstOffset(), r.lastOffset(), r.measures());
  }
}
