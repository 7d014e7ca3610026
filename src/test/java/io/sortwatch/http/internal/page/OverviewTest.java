package io.sortwatch.http.internal.page;

import static io.sortwatch.http.Reports.drift;
import static io.sortwatch.http.Reports.end;
import static io.sortwatch.http.Reports.monitor;
import static io.sortwatch.http.Reports.pooled;
import static io.sortwatch.http.Reports.quiet;
import static io.sortwatch.http.Reports.result;
import static io.sortwatch.http.Reports.summary;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sortwatch.cluster.internal.PublishedTopics;
import io.sortwatch.http.Reports;
import io.sortwatch.http.internal.InputAccess;
import io.sortwatch.http.internal.InstanceFigures;
import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.http.internal.PageMonitor;
import io.sortwatch.http.internal.PageSource;
import io.sortwatch.http.internal.page.OverviewRow.Condition;
import io.sortwatch.report.Alert.State;
import io.sortwatch.report.Reject.Reason;
import io.sortwatch.report.Summary;
import io.sortwatch.report.internal.Totals;
import io.sortwatch.sequence.SequenceFigures;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverviewTest {
  private static final PublishedTopics TOPICS = new PublishedTopics("app", "r", "x", "a", "s");
  private static final MonitoredTopic T = new MonitoredTopic(null, "t");
  private static final MonitoredTopic ALL = new MonitoredTopic(null, "");
  private static final Summary SORTED = summary(0, 0, 0).withSums(5, 1000, 0, 0);

  private Board board = board(monitor(null, TOPICS, 2000), monitor("m", TOPICS, 3_600_000));
  private Map<MonitoredTopic, InstanceFigures> local = Map.of();
  private long now = end(0);

  @Test
  void twoMonitorsOfOneTopicAreApartAndTheOneThatFiresIsFirst() {
    board.add(SORTED, now);
    board.add(summary(0, 0, 30).withMonitor("m"), now);
    board.add(pooled(0, State.FIRING).withMonitor("m"), now);
    board.add(summary(0, 0, 9).withMonitor("removed"), now);

    assertThat(view(ALL).overview())
        .extracting(OverviewRow::monitor, OverviewRow::firing, row -> row.latest().stale())
        .containsExactly(tuple("m", 1L, 30L), tuple(null, 0L, 0L));
    assertThat(view(ALL).ofOthers()).isEqualTo(1);
    assertThat(view(T).topic().firing()).isZero();
    assertThat(view(new MonitoredTopic("m", "t")).topic().firing()).isEqualTo(1);
  }

  @Test
  void aTopicAskedForWithNoMonitorMayBeANamedOnes() {
    board.add(SORTED.withMonitor("m"), now);
    board.add(drift("other", "g", 0, State.FIRING), now);

    assertThat(view(T).row().monitor()).isEqualTo("m");
    assertThat(view(T).overview()).isNull();
  }

  @Test
  void whatPublishesNothingHasARowThatSaysWhy() {
    board.setInputs(
        Map.of(
            T,
            InputAccess.READABLE,
            new MonitoredTopic(null, "u"),
            InputAccess.MISSING,
            new MonitoredTopic(null, "v"),
            InputAccess.DENIED));

    assertThat(view(ALL).overview())
        .extracting(OverviewRow::monitor, OverviewRow::topic, OverviewRow::condition)
        .containsExactly(
            tuple(null, "v", Condition.DENIED),
            tuple(null, "u", Condition.MISSING),
            tuple(null, "t", Condition.NOTHING_SEEN),
            tuple("m", null, Condition.NOTHING_SEEN));
  }

  @Test
  void silenceGoesByEachMonitorsWindowAndEmptySummariesDoNotEndIt() {
    board.add(SORTED, now);
    board.add(SORTED.withMonitor("m"), now);
    now += 61_000;
    board.add(summary(0, 30, 0).withSums(0, 0, 0, 0), now);

    assertThat(view(ALL).overview())
        .extracting(OverviewRow::monitor, OverviewRow::condition)
        .containsExactly(tuple(null, Condition.SILENT), tuple("m", Condition.IN_ORDER));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, 1, 1, NOTHING_SEEN",
    "0, 1, 20, 100, NOTHING_SEEN",
    "0, 1, 20, 1, REJECTING",
    "1000, 1, 900, 1, IN_ORDER",
    "1000, 1, 1100, 1, REJECTING",
    "1000, 4, 300, 1, REJECTING"
  })
  void mostRecordsAreRejectedByTheValuesOrElseByTheOffsets(
      long values, int windowsPerValue, int rejects, int apart, Condition expected) {
    board =
        board(
            new PageMonitor(
                null, "", t -> true, "", TOPICS, false, 2000, windowsPerValue, t -> 50, null));
    board.add(SORTED.withSums(1, values, 0, 0), now);
    for (long i = 0; i < rejects; i++) {
      board.add(Reports.reject("t", 0, i * apart, Reason.MISSING, ""), now);
    }
    assertThat(view(T).row().condition()).isEqualTo(expected);

    now += 61_000;
    board.add(SORTED, now);
    assertThat(view(T).row().rejects().count()).isZero();
    assertThat(view(T).row().condition()).isEqualTo(Condition.IN_ORDER);
  }

  @Test
  void lossAndBrokerTimestampsAreNotInOrder() {
    board.add(SORTED.withSequence(SequenceFigures.of(0, 5, 2, 0)), now);
    board.add(SORTED.withMonitor("m"), now);
    board.setAppendTime(Set.of(new MonitoredTopic("m", "t")));

    assertThat(view(ALL).overview())
        .extracting(OverviewRow::condition, OverviewRow::lost)
        .containsExactly(tuple(Condition.BROKER_TIME, 0L), tuple(Condition.DISORDERED, 3L));
    assertThat(view(T).appendTime()).isEmpty();
  }

  @Test
  void onlyTheMonitorWhoseSummariesAreDeniedCannotTell() {
    PublishedTopics own = new PublishedTopics("app", "r", "x", "a", "forbidden");
    board = board(PageMonitor.ofAnyTopic(own, true, 2000, 50), monitor("m", TOPICS, 2000));
    board.add(quiet("a", 0, 1), now);
    board.add(SORTED.withMonitor("m"), now);
    board.setDeniedSummaries(Set.of("forbidden"));

    assertThat(view(ALL).overview())
        .extracting(OverviewRow::condition)
        .containsExactly(Condition.CANNOT_TELL, Condition.IN_ORDER);
  }

  @Test
  void aTopicWhoseRecordsWereCrowdedOutShowsWhatThisInstanceKnows() {
    local = Map.of(T, new InstanceFigures(2, now, Totals.of(100, 9, 5), 700L));

    assertThat(view(ALL).overview().get(0))
        .extracting(
            OverviewRow::firing, OverviewRow::local, OverviewRow::grace, OverviewRow::condition)
        .containsExactly(2L, true, 700L, Condition.DISORDERED);
  }

  @Test
  void manyTopicsShareTheRoomAndTheOpenedOneHasItAll() {
    Runnable publish =
        () -> {
          for (int i = 0; i < 300 * 50; i++) {
            board.add(result("t" + i % 300, 0, "g" + i / 300, 0, 5), now);
          }
        };
    publish.run();
    MonitoredTopic opened = new MonitoredTopic(null, "t7");
    assertThat(view(opened).topic().rows()).hasSize(6);

    publish.run();
    assertThat(view(opened).topic().rows()).hasSize(TopicBoard.MAX_ROWS);
    assertThat(view(ALL).overview())
        .extracting(OverviewRow::topic)
        .containsAll(IntStream.range(0, 300).mapToObj(i -> "t" + i).toList());
  }

  @Test
  void aResolvedAlertsScanGoesOnToItsEnd() {
    board.add(pooled(0, State.FIRING), now);
    assertThat(view(T).topic().episodes().get(0).scan())
        .contains("--input t --since 2023-11-14T22:03:20Z --until 2023-11-14T22:14:22Z --value");

    board.add(pooled(1800, State.RESOLVED), now);
    assertThat(view(T).topic().episodes().get(0).scan()).contains("--until 2023-11-14T23:14:22Z");
  }

  private static Board board(PageMonitor... monitors) {
    return new Board(new PageSource(List.of(monitors)), "");
  }

  private PageView view(MonitoredTopic wanted) {
    return board.view(wanted, local, now);
  }
}
