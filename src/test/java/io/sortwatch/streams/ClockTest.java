package io.sortwatch.streams;

import static io.sortwatch.report.Result.ClosedBy.IDLE;
import static io.sortwatch.report.Result.ClosedBy.TIME;
import static io.sortwatch.streams.Rig.WALL_MS;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sortwatch.report.Reject;
import io.sortwatch.report.Reject.Reason;
import io.sortwatch.report.Result;
import io.sortwatch.window.Windowing;
import java.util.List;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;

/** What moves a partition's clock, and what does not. */
class ClockTest {
  private static final Windowing ARRIVAL = Windowing.tumbling(ofSeconds(10));
  private static final Windowing EVENT = ARRIVAL.byEventTime(ofSeconds(2));
  private static final long NEXT_DAY = WALL_MS + 86_400_000;

  @Test
  void eachTopicOfATaskHasItsOwnClock() {
    try (Rig rig = new Rig(Settings.of(EVENT))) {
      rig.send("new", 900_000, "k", "1").send("old", 1_000, "k", "2").commit().crash();
      rig.send("old", 2_000, "k", "1").send("new", 990_000, "k", "1").send("old", 12_000, "k", "1");

      assertThat(rig.rejects()).isEmpty();
      assertThat(rig.results())
          .map(Result::topic, Result::windowStart, result -> result.measures().inversions())
          .containsExactly(tuple("new", 900_000L, 0L), tuple("old", 0L, 1L));
    }
  }

  @Test
  void closedWindowStaysClosedAfterARestart() {
    try (Rig rig = new Rig(Settings.of(EVENT))) {
      rig.send(1_000, "k", "1").send(12_000, "k", "2").commit().crash().send(2_000, "k", "3");

      assertThat(windows(rig.idle(12_000))).containsExactly(at(0, 1, TIME), at(10_000, 1, IDLE));
      assertThat(rig.rejects()).map(Reject::reason).containsExactly(Reason.LATE);
    }
  }

  @Test
  void futureTimeIsMeasuredOnArrivalAndDoesNotMoveTheClock() {
    try (Rig rig = new Rig(Settings.of(ARRIVAL))) {
      rig.send(1_000, "k", "1").send(NEXT_DAY, "k", "2").pass(50).send(NEXT_DAY, "k", "3");
      rig.send(9_999, "k", "4").send(10_000, "k", "5");

      assertThat(windows(rig)).containsExactly(at(0, 4, TIME));
    }
  }

  @Test
  void futureStartsAMinuteAheadAndIsRejectedByEventTime() {
    try (Rig rig = new Rig(Settings.of(EVENT))) {
      rig.send(WALL_MS + 60_001, "k", "1").send(WALL_MS + 60_000, "k", "2").idle(12_000);

      assertThat(rig.rejects())
          .map(Reject::offset, Reject::reason)
          .containsExactly(tuple(0L, Reason.FUTURE));
      assertThat(windows(rig)).containsExactly(at(WALL_MS + 60_000, 1, IDLE));
    }
  }

  @Test
  void strayFirstRecordDoesNotPinAReplayToTheWallClock() {
    try (Rig rig = new Rig(Settings.of(ARRIVAL))) {
      rig.send(NEXT_DAY, "k", "9").send(-1, "k", "8").commit().crash();
      rig.send(21_000, "k", "1").commit().crash().send(31_000, "k", "2").send(41_000, "k", "3");

      assertThat(windows(rig)).containsExactly(at(20_000, 3, TIME), at(30_000, 1, TIME));
    }
  }

  @Test
  void windowsGoOnClosingWhenEveryTimeIsAhead() {
    try (Rig rig = new Rig(Settings.of(ARRIVAL))) {
      for (int second = 0; second <= 30; second++) {
        rig.send(NEXT_DAY + second * 1_000L, "k", "1").pass(1_000);
      }

      assertThat(windows(rig))
          .containsExactly(
              at(WALL_MS, 10, TIME),
              at(WALL_MS + 10_000, 10, TIME),
              at(WALL_MS + 20_000, 10, TIME));
    }
  }

  @Test
  void recordWithNoTimeJoinsTheWindowThatHoldsTheClock() {
    try (Rig rig = new Rig(Settings.of(EVENT))) {
      rig.send(25_000, "k", "2").send(-1, "k", "1").send(32_000, "k", "3");

      assertThat(windows(rig)).containsExactly(at(20_000, 2, TIME));
    }
  }

  @Test
  void rejectedRecordStillMovesTheClock() {
    try (Rig rig = new Rig(Settings.of(ARRIVAL))) {
      assertThat(windows(rig.send(1_000, "k", "1").send(10_000, "k", "abc")))
          .containsExactly(at(0, 1, TIME));
    }
  }

  @Test
  void idleCloseNeedsTheBrokersWordAndMovesTheClockPastTheWindow() {
    try (Rig rig = new Rig(Settings.of(ARRIVAL))) {
      assertThat(windows(rig.send(1_000, "k", "1").pass(600_000).idle(9_999))).isEmpty();

      rig.idle(1).commit().crash().send(1_001, "k", "2").send(20_000, "k", "3");

      assertThat(windows(rig)).containsExactly(at(0, 1, IDLE), at(10_000, 1, TIME));
    }
  }

  @Test
  void idleCloseCanBeOff() {
    try (Rig rig = new Rig(Settings.of(ARRIVAL.withoutIdleClose()))) {
      assertThat(windows(rig.send(1_000, "k", "1").idle(600_000))).isEmpty();
    }
  }

  private static List<Tuple> windows(Rig rig) {
    return rig.results().stream()
        .map(result -> at(result.windowStart(), result.measures().n(), result.closedBy()))
        .toList();
  }

  private static Tuple at(long start, long n, Result.ClosedBy closedBy) {
    return tuple(start, n, closedBy);
  }
}
