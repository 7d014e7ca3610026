package io.sortwatch.streams;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sortwatch.drift.AlertRules;
import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Result;
import io.sortwatch.report.Result.ClosedBy;
import io.sortwatch.window.Windowing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Input that is read again, and topics that are created again. */
class InputPositionTest {
  private static final Settings SETTINGS = Settings.of(Windowing.tumbling(ofSeconds(60)));
  private static final long LATER_MS = 3_600_000;

  @Test
  void inputThatIsReadAgainIsCountedOnceEvenThroughACrashOnTheWay() {
    try (Rig rig = new Rig(SETTINGS)) {
      sendUpTo(rig, 50);
      rig.send(0, "k", "oops").commit().crash().seek(0);
      sendUpTo(rig, 20);
      rig.commit().crash();
      sendUpTo(rig, 50);
      rig.send(0, "k", "oops");
      sendUpTo(rig, 61);

      assertThat(rig.idle(60_000).results())
          .map(r -> r.measures().n(), r -> r.measures().inversions())
          .containsExactly(tuple(60L, 0L));
      assertThat(rig.rejects()).map(Reject::offset).containsExactly(50L);
    }
  }

  @Test
  void consumerThatIsResetWhileRunningCountsNothingTwice() {
    try (Rig rig = new Rig(SETTINGS)) {
      sendUpTo(rig, 10);
      rig.seek(9);
      sendUpTo(rig, 12);

      assertThat(rig.idle(60_000).results()).map(r -> r.measures().n()).containsExactly(12L);
    }
  }

  /** Ten records are counted, and then the consumer reads from some offset up to 12. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "truncated while running,           false, 0, 10, 12, 4, 18",
    "truncated while stopped,           true,  0, 10, 12, 4, 18",
    "rewound while stopped,             true,  0, 4,  12, 4, 12",
    "reset to a compacted log's start,  false, 4, 10, 12, 4, 12",
    "truncated and reset to the start,  true,  0, 10, 7,  0, 15"
  })
  void offsetThatComesAgainCountsOnlyIfItsRecordIsNew(
      String name, boolean restart, long first, long committed, long end, long from, long n) {
    try (Rig rig = new Rig(SETTINGS)) {
      sendUpTo(rig, 10);
      if (restart) {
        rig.commit().crash();
      }
      rig.logAndGroupAt(first, committed).endLogAt(end).seek(from);
      sendUpTo(rig, from + 1);
      rig.logAndGroupAt(first, from + 1).commit().crash();
      sendUpTo(rig, 12);

      assertThat(rig.idle(60_000).results()).map(r -> r.measures().n()).containsExactly(n);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, true", "0, false", "7, true", "7, false"})
  void topicThatIsCreatedAgainHasAClockAndHistoryOfItsOwn(long firstOffset, boolean restart) {
    try (Rig rig = new Rig(SETTINGS)) {
      rig.send(LATER_MS, "k", "100").send(LATER_MS, "k", "101").commit();
      if (restart) {
        rig.crash();
      }
      rig.recreateTopic(firstOffset).pass(100);
      for (int minute = 0; minute < 3; minute++) {
        rig.send(minute * 60_000L, "k", "" + minute).commit().crash();
      }

      assertThat(rig.idle(60_000).published(DetailedResult.class))
          .map(
              r -> r.result().windowStart(), r -> r.result().closedBy(), r -> r.stale().getAsLong())
          .containsExactly(
              tuple(LATER_MS, ClosedBy.IDLE, 0L),
              tuple(0L, ClosedBy.TIME, 0L),
              tuple(60_000L, ClosedBy.TIME, 0L),
              tuple(120_000L, ClosedBy.IDLE, 0L));
    }
  }

  @Test
  void recordStillOnItsWayFromTheOldTopicCountsThere() {
    try (Rig rig = new Rig(SETTINGS)) {
      rig.send(LATER_MS, "k", "1").send(LATER_MS, "k", "2");
      rig.recreateTopic(2).endLogAt(1).pass(100).send(LATER_MS, "k", "3").seek(0);
      rig.send(0, "k", "1").idle(60_000);

      assertThat(rig.results())
          .map(Result::windowStart, r -> r.measures().n())
          .containsExactly(tuple(LATER_MS, 3L), tuple(0L, 1L));
    }
  }

  @Test
  void oldTopicsAlertsResolveAndItsStateGoesHoweverLargeItIs() {
    int keys = 30_000;
    AlertRules any = AlertRules.defaults().withAbove(0).withStaleAbove(0).withMinValues(1);
    try (Rig rig = new Rig(SETTINGS.withAlertRules(any))) {
      rig.send(0, "bad", "[2,1]");
      for (int key = 0; key < keys; key++) {
        rig.send(60_000, "k" + key, "1");
      }
      rig.recreateTopic(0).send(0, "new", "1");

      assertThat(rig.results()).hasSizeLessThan(keys);
      assertThat(rig.alerts())
          .map(Alert::group, Alert::state)
          .containsExactly(
              tuple("bad", Alert.State.FIRING),
              tuple("*", Alert.State.FIRING),
              tuple("bad", Alert.State.RESOLVED),
              tuple("*", Alert.State.RESOLVED));

      for (int tick = 0; tick < 6; tick++) {
        rig.commit().crash().pass(100).pass(100).pass(100);
      }
      assertThat(rig.results()).hasSize(keys + 1).doesNotHaveDuplicates();
      assertThat(rig.entries().keySet())
          .map(key -> (char) key.get()[0])
          .containsExactly('J', 'M', 'P', 'U', 'W');
    }
  }

  private static void sendUpTo(Rig rig, long end) {
    while (rig.nextOffset() < end) {
      rig.send(0, "k", "" + rig.nextOffset());
    }
  }
}
