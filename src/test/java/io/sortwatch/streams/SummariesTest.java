package io.sortwatch.streams;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sortwatch.drift.AlertRules;
import io.sortwatch.input.Selection;
import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.GroupFigures;
import io.sortwatch.report.PartitionObserver;
import io.sortwatch.report.Result;
import io.sortwatch.report.Summary;
import io.sortwatch.sequence.SequenceFigures;
import io.sortwatch.window.Windowing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stale values, summaries, and the alerts on a whole partition. */
class SummariesTest {
  private static final Windowing MINUTES = Windowing.tumbling(ofSeconds(60));
  private static final Settings SETTINGS = Settings.of(MINUTES);
  private static final AlertRules ANY_STALE = AlertRules.defaults().withStaleAbove(0);
  private static final String HUNDRED = IntStream.rangeClosed(1, 100).boxed().toList().toString();

  @ParameterizedTest
  @CsvSource({"key, false", "key, true", "partition, false", "partition, true"})
  void latenessIsTheGraceWhateverTheGroupsAndWindows(String groupBy, boolean byEventTime) {
    Selection times = Selection.defaults().withValue("timestamp").withGroupBy(groupBy);
    Windowing windowing = byEventTime ? MINUTES.byEventTime(ofSeconds(60)) : MINUTES;
    try (Rig rig = new Rig(times, Settings.of(windowing))) {
      rig.send(10_000, "a", "").send(70_000, "b", "").send(20_000, "a", "").idle(120_000);

      assertThat(rig.published(Summary.class))
          .map(Summary::windowStart, summary -> summary.lateness().maxMs())
          .containsExactly(tuple(0L, 0L), tuple(60_000L, 50_000L));
    }
  }

  @Test
  void summariesTopicCanBeTakenAway() {
    Settings settings = SETTINGS.withSummaries("summaries");

    assertThat(settings.summariesTopic()).contains("summaries");
    assertThat(settings.withoutSummaries().summariesTopic()).isEmpty();
  }

  @Test
  void idleCloseMakesNoSortedRecordLate() {
    try (Rig rig = new Rig(SETTINGS)) {
      rig.send(1_000, "k", "1").idle(60_000).commit().crash().send(2_000, "k", "2").idle(60_000);

      assertThat(rig.published(Summary.class))
          .map(s -> s.lateness().maxMs())
          .containsExactly(0L, 0L);
    }
  }

  @Test
  void lateRejectsAloneGiveASummaryWithNoValues() {
    try (Rig rig = new Rig(Settings.of(MINUTES.byEventTime(Duration.ZERO)))) {
      rig.send(50_000, "k", "1").idle(60_000).send(5_000, "k", "2").idle(60_000);

      assertThat(rig.published(Summary.class))
          .map(Summary::n, summary -> summary.lateness().maxMs())
          .containsExactly(tuple(1L, 0L), tuple(0L, 45_000L));
    }
  }

  @Test
  void recordsWithNoTimeHaveNoLateness() {
    try (Rig rig = new Rig(SETTINGS)) {
      assertThat(rig.send(-1, "k", "1").idle(60_000).published(Summary.class))
          .map(Summary::n, Summary::lateness)
          .containsExactly(tuple(1L, null));
    }
  }

  @Test
  void countWindowsHaveOneSummaryForEachMinuteThroughIdleCloses() {
    try (Rig rig = new Rig(Settings.of(Windowing.counting(2).withIdleClose(ofSeconds(1))))) {
      rig.send(1_000, "k", "[1,2,3]").idle(1_000).commit().crash();
      rig.send(2_000, "k", "[4,5]").idle(1_000);

      assertThat(rig.published(Summary.class))
          .map(Summary::windowStart, Summary::series, Summary::n)
          .containsExactly(tuple(0L, 1L, 3L), tuple(60_000L, 1L, 2L));
    }
  }

  @Test
  void replayThatABoundaryHidesIsStaleAndFiresTheThreshold() {
    try (Rig rig = new Rig(SETTINGS.withAlertRules(ANY_STALE))) {
      rig.send(0, "k", HUNDRED).idle(60_000).send(0, "k", HUNDRED).idle(60_000);

      assertThat(rig.published(DetailedResult.class))
          .map(r -> r.result().measures().inversions(), r -> r.stale().getAsLong())
          .containsExactly(tuple(0L, 0L), tuple(0L, 99L));
      Alert alert =
          new Alert("in", 0, "*", Alert.Rule.THRESHOLD, Alert.State.FIRING, 60_000, 120_000, 0, 0);
      assertThat(rig.published(DetailedAlert.class))
          .containsExactly(
              DetailedAlert.of(alert)
                  .withApplication("rig")
                  .forPartition(0.99, List.of(GroupFigures.of("k", 100, 0, 99)))
                  .withWorstOffset(OptionalLong.of(1)));
    }
  }

  @Test
  void partitionAlertIsAnnouncedAfterARestartAndResolvesWhenTheTopicFallsSilent() {
    List<String> heard = new ArrayList<>();
    PartitionObserver observer =
        new PartitionObserver() {
          @Override
          public void partitionAlertState(Alert.Rule rule, boolean firing) {
            heard.add(rule + " " + firing);
          }
        };
    Settings settings = SETTINGS.withAlertRules(ANY_STALE).withSeriesExpiry(ofMinutes(5));
    try (Rig rig = new Rig(settings)) {
      rig.send(0, "k", "[2,1]").idle(60_000).commit();
      rig.restart(Selection.defaults(), settings.withObservers((topic, partition) -> observer));

      assertThat(rig.idle(360_000).alerts())
          .map(Alert::state)
          .containsExactly(Alert.State.FIRING, Alert.State.RESOLVED);
      assertThat(heard).containsExactly("THRESHOLD true", "THRESHOLD false");
      assertThat(rig.entries().keySet()).map(key -> (char) key.get()[0]).containsOnly('M', 'P');
    }
  }

  @Test
  void quietKeysAreJudgedTogetherAndABusyKeyIsNotAmongThem() {
    try (Rig rig = new Rig(SETTINGS)) {
      for (int window = 0; window < 45; window++) {
        long timeMs = window * 60_000L;
        int staleKeys = window >= 20 && window < 30 ? 40 : 1;
        for (int key = 0; key < 500; key++) {
          boolean stale = (key + 100 * window) % 500 < staleKeys;
          rig.send(timeMs + key * 100, "k" + key, "" + (stale ? window - 5 : window));
        }
        rig.send(timeMs + 50_000, "busy", HUNDRED).commit().crash();
      }

      List<DetailedAlert> alerts = rig.published(DetailedAlert.class);
      assertThat(alerts)
          .map(DetailedAlert::scope, DetailedAlert::rule, DetailedAlert::state)
          .containsExactly(
              tuple("partition", "drift", "firing"), tuple("partition", "drift", "resolved"));
      assertThat(alerts.get(0).value()).isEqualTo(0.08);
      assertThat(alerts.get(0).worstOffset()).isPresent();
      assertThat(alerts.get(0).worstGroups()).hasSize(10).noneMatch(g -> g.group().equals("busy"));
    }
  }

  @Test
  void resultsWithNothingToReportCanBeLeftOutAndStillCount() {
    try (Rig rig = new Rig(SETTINGS.withDisorderedResultsOnly().withSequence())) {
      rig.send(0, "clean", "[1,2]")
          .send(0, "stale", "[1,3,2]")
          .send(0, "gap", "[1,3]")
          .idle(60_000);

      assertThat(rig.results()).map(Result::group).containsExactly("stale", "gap");
      assertThat(rig.published(Summary.class))
          .map(Summary::series, Summary::n, Summary::sequence)
          .containsExactly(tuple(3L, 7L, SequenceFigures.of(0, 1, 0, 0)));
    }
  }
}
