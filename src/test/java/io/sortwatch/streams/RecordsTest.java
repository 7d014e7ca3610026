package io.sortwatch.streams;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.tuple;

import io.sortwatch.input.Selection;
import io.sortwatch.report.PartitionObserver;
import io.sortwatch.report.PartitionObserver.Outcome;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Reject.Reason;
import io.sortwatch.report.Result;
import io.sortwatch.report.Result.ClosedBy;
import io.sortwatch.window.Windowing;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What becomes of odd records, and of records past a limit. */
class RecordsTest {
  private static final Windowing WINDOWS = Windowing.tumbling(ofSeconds(10));
  private static final Settings SETTINGS = Settings.of(WINDOWS);

  @Test
  void everyRecordIsMeasuredRejectedOrCountedApart() {
    Map<Outcome, Long> outcomes = new EnumMap<>(Outcome.class);
    PartitionObserver observer =
        new PartitionObserver() {
          @Override
          public void records(Outcome outcome, long count) {
            outcomes.merge(outcome, count, Long::sum);
          }
        };
    try (Rig rig = new Rig(SETTINGS.withObservers((topic, partition) -> observer))) {
      for (String value : new String[] {"2", "", "abc", null, "1", "[]"}) {
        rig.send(0, null, value);
      }

      assertThat(rig.idle(10_000).results())
          .map(Result::group, r -> r.measures().n(), r -> r.measures().inversions())
          .containsExactly(tuple(null, 2L, 1L));
      assertThat(rig.rejects()).map(Reject::offset).containsExactly(1L, 2L);
      assertThat(outcomes)
          .containsEntry(Outcome.MEASURED, 2L)
          .containsEntry(Outcome.TOMBSTONE, 1L)
          .containsEntry(Outcome.EMPTY, 1L);
      assertThat(outcomes.values().stream().mapToLong(count -> count).sum()).isEqualTo(6);
    }
  }

  @Test
  void instantsCarryTheirUnitAndAreNotComparedWithNumbers() {
    try (Rig rig = new Rig(SETTINGS)) {
      rig.send(0, "k", "2026-01-01T00:00:00.000000002Z").commit().crash().send(0, "k", "5");
      rig.send(0, "k", "2026-01-01T01:00:00.000000001+01:00").send(10_000, "k", "5").idle(10_000);

      assertThat(rig.results())
          .map(Result::lagUnit, r -> r.measures().maxLag(), Result::behindPrevious)
          .containsExactly(tuple("ns", 1L, 0L), tuple(null, 0L, 0L));
      assertThat(rig.rejects())
          .map(Reject::offset, Reject::reason)
          .containsExactly(tuple(1L, Reason.MALFORMED));
    }
  }

  @Test
  void counterThatWrapsIsInOrderWithinAndAcrossWindows() {
    try (Rig rig = new Rig(Selection.defaults().withWrapBits(16), SETTINGS)) {
      rig.send(0, "k", "[65534,65535,0,1]").send(10_000, "k", "[65535,0,65534]");
      rig.send(20_000, "k", "[2,3]").idle(10_000);

      assertThat(rig.results())
          .map(r -> r.measures().inversions(), Result::behindPrevious)
          .containsExactly(tuple(0L, 0L), tuple(2L, 3L), tuple(0L, 0L));
    }
  }

  @Test
  void newGroupPastTheLimitIsRejectedAndTheOthersGoOn() {
    try (Rig rig = new Rig(Settings.of(WINDOWS.withMaxSeries(2)))) {
      rig.send(0, "a", "1").send(0, "b", "1").commit().crash().send(0, "c", "1").send(0, "a", "1");
      rig.send(10_000, "c", "1").idle(10_000);

      assertThat(rig.rejects())
          .map(Reject::offset, Reject::reason)
          .containsExactly(tuple(2L, Reason.LIMIT));
      assertThat(rig.results())
          .map(Result::group, r -> r.measures().n())
          .containsExactlyInAnyOrder(tuple("a", 2L), tuple("b", 1L), tuple("c", 1L));
    }
  }

  @Test
  void arrayThatWouldStallThePartitionIsRejected() {
    Windowing hops = Windowing.hopping(ofSeconds(1), Duration.ofMillis(1));
    try (Rig rig = new Rig(Settings.of(hops))) {
      rig.send(5_000, "k", Collections.nCopies(50_001, 1).toString()).idle(1_000);

      assertThat(rig.rejects()).map(Reject::reason).containsExactly(Reason.LIMIT);
      assertThat(rig.results()).isEmpty();
    }
  }

  @Test
  void windowOfManySeriesIsPublishedAcrossCommitsAndInOrderForEachSeries() {
    int keys = 25_000;
    try (Rig rig = new Rig(Settings.of(WINDOWS.withMaxValues(3)))) {
      for (int key = 0; key < keys; key++) {
        rig.send(0, "k" + key, "1");
      }
      assertThat(rig.send(10_000, "other", "1").results()).hasSizeBetween(1, keys / 2);

      List<Result> results =
          rig.crash().send(10_000, "k9999", "[1,2,3]").pass(100).pass(100).pass(100).results();

      assertThat(results).hasSize(keys + 1).doesNotHaveDuplicates();
      assertThat(results)
          .filteredOn(result -> result.group().equals("k9999"))
          .map(Result::closedBy)
          .containsExactly(ClosedBy.TIME, ClosedBy.LIMIT);
    }
  }

  @Test
  void loweredValueLimitAppliesToAWindowThatIsAlreadyOverIt() {
    try (Rig rig = new Rig(SETTINGS)) {
      rig.send(0, "k", "[1,2,3,4,5]").commit();
      rig.restart(Selection.defaults(), Settings.of(WINDOWS.withMaxValues(2)));

      assertThat(rig.send(0, "k", "[6,7,8]").idle(10_000).results())
          .map(Result::part, r -> r.measures().n())
          .containsExactly(tuple(0, 5L), tuple(1, 2L), tuple(2, 1L));
    }
  }

  @Test
  void stateIsNotOpenedUnderOtherSettings() {
    try (Rig rig = new Rig(SETTINGS)) {
      rig.send(0, "k", "1").commit();

      assertThatExceptionOfType(IncompatibleStateException.class)
          .isThrownBy(() -> rig.restart(Selection.defaults(), Settings.of(Windowing.counting(5))))
          .withMessageContainingAll("--window 10s", "--window-count 5", "--application-id");
    }
  }
}
