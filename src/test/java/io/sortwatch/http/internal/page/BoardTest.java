package io.sortwatch.http.internal.page;

import static io.sortwatch.http.Reports.drift;
import static io.sortwatch.http.Reports.end;
import static io.sortwatch.http.Reports.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sortwatch.cluster.internal.PublishedTopics;
import io.sortwatch.http.Reports;
import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.http.internal.page.PageView.AlertEpisode;
import io.sortwatch.http.internal.page.PageView.RejectCount;
import io.sortwatch.http.internal.page.PageView.SeriesRow;
import io.sortwatch.report.Alert.State;
import io.sortwatch.report.Reject.Reason;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BoardTest {
  private final Board board =
      new Board(Reports.source(new PublishedTopics("app", "r", "x", "a", null), false, false), "");

  @Test
  void aPointSumsAllGroupsAndRowsComeFiringFirstThenWorst() {
    board.add(result("t", 0, "mild", 0, 10), 0);
    board.add(result("t", 1, "bad", 0, 80), 0);
    board.add(result("t", 0, "new", 0, 30), 0);
    board.add(drift("t", "mild", 0, State.FIRING), 0);

    assertThat(topic().curve().points()).singleElement().matches(p -> p.totals().invPerN() == 0.4);
    assertThat(topic().rows())
        .extracting(SeriesRow::group, SeriesRow::firing)
        .containsExactly(tuple("mild", true), tuple("bad", false), tuple("new", false));
  }

  @Test
  void manyMildAlertsDoNotHideTheWorstGroup() {
    for (int i = 0; i <= 1000; i++) {
      board.add(result("t", 0, "g" + i, 0, i < 1000 ? 5 : 900), 0);
      board.add(drift("t", "g" + i, 0, State.FIRING), 0);
    }

    assertThat(topic().rows())
        .extracting(SeriesRow::group, SeriesRow::firing)
        .contains(tuple("g1000", true));
  }

  @Test
  void alertsPairIntoEpisodesWithThoseStillFiringFirst() {
    board.add(drift("t", "unseen", 0, State.RESOLVED), 0);
    board.add(drift("t", "a", 1, State.FIRING), 0);
    board.add(drift("t", "b", 2, State.FIRING), 0);
    board.add(drift("t", "b", 5, State.RESOLVED), 0);

    assertThat(topic().firing()).isEqualTo(1);
    assertThat(topic().episodes())
        .extracting(AlertEpisode::group, AlertEpisode::start, AlertEpisode::end)
        .containsExactly(tuple("a", end(1), null), tuple("b", end(2), end(5)));
  }

  @Test
  void rejectsAreCountedByReasonWithTheNewestAsTheExample() {
    board.add(Reports.reject("t", 1, 8, Reason.LATE, "newer"), 20);
    board.add(Reports.reject("t", 0, 3, Reason.LATE, "older"), 10);

    assertThat(topic().rejects()).containsExactly(new RejectCount("late", 2, 20, 1, 8, "newer"));
  }

  @Test
  void aGroupThatWentQuietLeavesTheTable() {
    board.add(result("t", 0, "gone", 0, 900), end(0));
    board.add(result("t", 0, "here", 40, 1), end(40));

    assertThat(topic().rows()).extracting(SeriesRow::group).containsExactly("here");
  }

  @Test
  void theTopicWithTheMostAlertsIsShownUnlessAnotherIsAskedFor() {
    board.add(result("a", 0, "g", 0, 1), 0);
    board.add(drift("b", "g", 0, State.FIRING), 0);

    assertThat(view("").topic().name()).isEqualTo("b");
    assertThat(view("a").topic().name()).isEqualTo("a");
  }

  @Test
  void nothingGrowsWithTimeGroupsAlertsOrTopics() {
    board.add(result("t", 0, "always", 0, 5000), 0);
    view("t");
    for (int i = 0; i < 2000; i++) {
      board.add(result("t", 0, "always", i, 5000 + i), 0);
      board.add(result("t", 1, "g" + i, i, i), 0);
      board.add(drift("t", "f" + i, i, State.FIRING), 0);
      board.add(result("other" + i, 0, "g", i, 1), 0);
    }

    assertThat(view("t").topics()).hasSize(Board.MAX_TOPICS);
    assertThat(view("t").moreTopics()).isTrue();
    assertThat(topic().curve().points()).hasSize(TopicCurve.MAX_POINTS);
    assertThat(topic().rows()).hasSize(TopicBoard.MAX_ROWS);
    assertThat(topic().rows().get(0).times())
        .isEqualTo(topic().curve().points().stream().map(PageView.CurvePoint::time).toList())
        .endsWith(end(1999));
    assertThat(topic().episodes()).hasSize(AlertEpisodes.MAX_FIRING);
    assertThat(topic().firing()).isEqualTo(2000);
  }

  private PageView view(String topic) {
    return board.view(new MonitoredTopic(null, topic), Map.of(), 0);
  }

  private PageView.TopicView topic() {
    return view("t").topic();
  }
}
