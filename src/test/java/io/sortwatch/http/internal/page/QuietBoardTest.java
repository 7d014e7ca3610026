package io.sortwatch.http.internal.page;

import static io.sortwatch.http.Reports.drift;
import static io.sortwatch.http.Reports.end;
import static io.sortwatch.http.Reports.pooled;
import static io.sortwatch.http.Reports.quiet;
import static io.sortwatch.http.Reports.reworded;
import static io.sortwatch.http.Reports.summary;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sortwatch.cluster.internal.PublishedTopics;
import io.sortwatch.count.Measures;
import io.sortwatch.http.Reports;
import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.http.internal.page.PageView.AlertEpisode;
import io.sortwatch.http.internal.page.PageView.CurvePoint;
import io.sortwatch.http.internal.page.PageView.KeyRow;
import io.sortwatch.http.internal.page.PageView.RejectCount;
import io.sortwatch.http.internal.page.PageView.TopicView;
import io.sortwatch.report.Alert.State;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedReject;
import io.sortwatch.report.GroupFigures;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.Publication;
import io.sortwatch.report.Reject;
import io.sortwatch.report.ReportSerdes;
import io.sortwatch.report.Summary;
import io.sortwatch.report.internal.Totals;
import io.sortwatch.sequence.SequenceFigures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The board with summaries, quiet keys, and records of other applications and releases. */
class QuietBoardTest {
  private static final Measures TWO = new Measures(2, 1, 2, 1, 1, 1);

  private Board board = board(true, false);

  @Test
  void totalsComeFromSummariesAndUntilThenAreMarkedIncomplete() {
    board.add(quiet("a", 0, 2), 0);
    assertThat(topic().curve().complete()).isFalse();

    board.add(summary(0, 0, 2), 0);
    board.add(summary(1, 0, 58).withLateness(Lateness.of(9_000, 0, 7_000, 8_000)), 0);

    assertThat(topic().curve().complete()).isTrue();
    assertThat(topic().curve().quiet()).isTrue();
    assertThat(topic().curve().points())
        .containsExactly(
            new CurvePoint(end(0), 2, 1000, Totals.of(2000, 6, 60), 50_000L, 7_000L, null));
  }

  @Test
  void aPartitionThatHasNotYetReportedIsStillInTheLatestFigures() {
    board.add(summary(0, 0, 0), 0);
    board.add(summary(1, 0, 30), 0);
    board.add(summary(0, 1, 0), 0);
    assertThat(topic().curve().latest().stale()).isEqualTo(30);

    board.add(summary(1, 1, 4), 0);
    board.add(summary(0, 2, 0).withSums(0, 0, 0, 0), 0);
    board.add(summary(1, 2, 0).withSums(0, 0, 0, 0), 0);
    assertThat(topic().curve().latest().stale()).isEqualTo(4);
  }

  @Property(tries = 30, seed = "7")
  void keysAreRankedByTheirStaleValuesInTheRecentWindows(@ForAll long seed) {
    board = board(false, false);
    Random random = new Random(seed);
    int windows = 1 + random.nextInt(80);
    Map<String, Long> expected = new HashMap<>();
    for (int window = 0; window < windows; window++) {
      for (int key = 0; key < 40; key++) {
        long stale = random.nextInt(60) < key ? random.nextInt(3) : 0;
        // The summary repeats one key, and may be read before its result or after.
        Summary repeating =
            summary(0, window, stale)
                .withWorstGroups(List.of(GroupFigures.of("k" + key, 2, 0, stale)));
        List<Publication> records =
            new ArrayList<>(List.of(quiet("k" + key, window, stale), repeating));
        Collections.shuffle(records, random);
        records.subList(0, 1 + random.nextInt(2)).forEach(record -> board.add(record, 0));
        if (window >= windows - RecentKeys.WINDOWS && stale > 0) {
          expected.merge("k" + key, stale, Long::sum);
        }
      }
    }

    assertThat(topic().keys().byStale())
        .allSatisfy(row -> assertThat(row.stale()).isEqualTo(expected.get(row.group())))
        .extracting(KeyRow::stale)
        .isEqualTo(expected.values().stream().sorted(Comparator.reverseOrder()).limit(20).toList());
  }

  @Test
  void aStaleValueInSeveralHoppingWindowsCountsOnce() {
    for (int hop = 0; hop < 6; hop++) {
      board.add(Reports.spanning("t", 0, "a", end(hop), end(hop + 5), TWO, null).withStale(1), 0);
    }

    assertThat(topic().keys().byStale()).extracting(KeyRow::stale).containsExactly(2L);
  }

  @Test
  void countWindowsOfAnyLengthAllCount() {
    board = board(false, true);
    for (int i = 0; i < 100; i++) {
      board.add(Reports.spanning("t", 0, "a", end(i), end(i) + i % 3, TWO, null).withStale(1), 0);
    }
    board.add(quiet("b", 100, 0), 0);

    assertThat(topic().keys().byStale()).extracting(KeyRow::stale).containsExactly(100L);
  }

  @Test
  void tooManyKeysLeaveTheWorstAndSaySo() {
    board.add(quiet("worst", 0, 2), 0);
    assertThat(topic().keys().trimmed()).isFalse();

    for (int i = 0; i < 2 * TopicBoard.MAX_KEYS; i++) {
      board.add(quiet("k" + i, 1, 1), 0);
    }

    assertThat(topic().keys().trimmed()).isTrue();
    assertThat(topic().keys().byStale().get(0).group()).isEqualTo("worst");
  }

  @Test
  void aNumberThatCameLateIsNotRankedAsLost() {
    board.add(quiet("late", 0, 0).withSequence(SequenceFigures.of(0, 9, 0, 0)), 0);
    board.add(quiet("late", 1, 0).withSequence(SequenceFigures.of(0, 0, 9, 0)), 0);
    board.add(quiet("lossy", 0, 0).withSequence(SequenceFigures.of(0, 2, 0, 0)), 0);
    board.add(quiet("lossy", 1, 0).withSequence(SequenceFigures.of(1, 0, 1, 0)), 0);

    assertThat(topic().keys().bySequence())
        .extracting(KeyRow::group, KeyRow::sequence)
        .containsExactly(tuple("lossy", SequenceFigures.of(1, 2, 1, 0)));
  }

  @Test
  void aPartitionsAlertIsNotThatOfAGroupNamedLikeIt() {
    board.add(quiet("*", 0, 1), 0);
    board.add(pooled(1, State.FIRING), 0);
    assertThat(topic().rows().get(0).firing()).isFalse();

    board.add(drift("t", "*", 2, State.FIRING), 0);
    board.add(pooled(3, State.RESOLVED), 0);

    assertThat(topic().rows().get(0).firing()).isTrue();
    assertThat(topic().episodes())
        .extracting(AlertEpisode::scope, AlertEpisode::end, AlertEpisode::worstOffset)
        .containsExactly(tuple("series", null, null), tuple("partition", end(3), 42L));
  }

  @Test
  void onlyItsOwnApplicationAndUnnamedOnesAreShown() {
    board.add(quiet("mine", 0, 1).withApplication("app"), 0);
    board.add(quiet("old", 0, 1), 0);
    board.add(quiet("theirs", 0, 1).withApplication("other"), 0);
    board.add(summary(0, 0, 1).withApplication("other"), 0);
    board.add(pooled(0, State.FIRING).withApplication("other"), 0);

    assertThat(topic().keys().byStale()).extracting(KeyRow::group).containsExactly("mine", "old");
    assertThat(topic().curve().summarized()).isFalse();
    assertThat(topic().firing()).isZero();
    assertThat(board.view(new MonitoredTopic(null, "t"), Map.of(), 0).ofOthers()).isEqualTo(3);
  }

  @Test
  void aLaterReleasesWordsAreKeptAndEndNoOtherAlert() {
    DetailedAlert firing = drift("t", "a", 0, State.FIRING);
    DetailedAlert resolved = drift("t", "a", 1, State.RESOLVED);
    board.add(firing, 0);
    board.add(reworded(firing, ReportSerdes.detailedAlerts(), "drift", "burst"), 0);
    board.add(reworded(resolved, ReportSerdes.detailedAlerts(), "drift", "burst"), 0);
    board.add(reworded(resolved, ReportSerdes.detailedAlerts(), "resolved", "muted"), 0);
    DetailedReject late = Reports.reject("t", 0, 1, Reject.Reason.LATE, "Why.");
    board.add(reworded(late, ReportSerdes.detailedRejects(), "late", "encrypted"), 0);

    assertThat(topic().episodes())
        .extracting(AlertEpisode::rule, AlertEpisode::state)
        .containsExactly(
            tuple("drift", "firing"), tuple("drift", "muted"), tuple("burst", "resolved"));
    assertThat(topic().rejects()).extracting(RejectCount::reason).containsExactly("encrypted");
  }

  private static Board board(boolean disorderedOnly, boolean countWindows) {
    return new Board(
        Reports.source(
            new PublishedTopics("app", "r", "x", "a", "s"), disorderedOnly, countWindows),
        "");
  }

  private TopicView topic() {
    return board.view(new MonitoredTopic(null, "t"), Map.of(), 0).topic();
  }
}
