package io.sortwatch.streams;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sortwatch.drift.AlertRules;
import io.sortwatch.input.Selection;
import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.GroupFigures;
import io.sortwatch.report.Result;
import io.sortwatch.report.Summary;
import io.sortwatch.state.internal.StateWriter;
import io.sortwatch.window.Windowing;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.kafka.common.utils.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens the state that format version 2 left. The fixtures never change. */
class StoredFormat2Test {
  static final Settings TIME =
      Settings.of(Windowing.tumbling(ofSeconds(10)).byEventTime(ofSeconds(1)))
          .withSequence()
          .withAlertRules(AlertRules.defaults().withAbove(1).withStaleAbove(0.5));
  static final Settings COUNT = Settings.of(Windowing.counting(5).withMaxValues(3));
  static final Selection TEXT = Selection.defaults().withCompare("natural");

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void windowsOfTimeGoOnAlsoWithFieldsOfALaterRelease(boolean laterFields) throws IOException {
    Map<Bytes, byte[]> entries = StoredFormatTest.fixture(2, "time-windows");
    if (laterFields) {
      entries.replaceAll(StoredFormat2Test::withUnknownTag);
    }
    try (Rig rig = new Rig(Selection.defaults(), TIME, entries)) {
      rig.seek(33);
      rig.send(303_000, "spilled", "1").send(303_000, "holes", "103").idle(11_000);

      assertThat(rig.published(DetailedResult.class))
          .map(
              r -> r.result().group(),
              r -> r.result().measures().inversions(),
              r -> r.stale().getAsLong(),
              r -> r.worstOffset().getAsLong(),
              r -> r.sequence().filled())
          .containsExactlyInAnyOrder(
              tuple("long", 151L, 151L, 31L, 0L),
              tuple("spilled", 1L, 1L, 33L, 0L),
              tuple("holes", 0L, 1L, 34L, 1L));
      assertThat(rig.published(Summary.class))
          .map(Summary::windowStart, Summary::n, summary -> summary.lateness().maxMs())
          .containsExactly(tuple(300_000L, 305L, 1_500L));
    }
  }

  @Test
  void alertsThatWereFiringResolveOnce() throws IOException {
    try (Rig rig =
        new Rig(Selection.defaults(), TIME, StoredFormatTest.fixture(2, "time-windows"))) {
      rig.seek(34);
      for (long window = 31; window < 45; window++) {
        rig.send(
            window * 10_000,
            "drifting",
            LongStream.range(0, 200)
                .map(i -> i + 200L * rig.nextOffset())
                .boxed()
                .toList()
                .toString());
      }

      assertThat(rig.alerts())
          .map(Alert::group, Alert::rule, Alert::state)
          .containsExactlyInAnyOrder(
              tuple("drifting", Alert.Rule.DRIFT, Alert.State.RESOLVED),
              tuple("drifting", Alert.Rule.THRESHOLD, Alert.State.RESOLVED),
              tuple("*", Alert.Rule.THRESHOLD, Alert.State.RESOLVED));
    }
  }

  @Test
  void countWindowOfOrderedTextGoesOnInItsSecondPartAndItsMinute() throws IOException {
    try (Rig rig = new Rig(TEXT, COUNT, StoredFormatTest.fixture(2, "ranked-count-windows"))) {
      rig.seek(4);
      rig.send(9_000, "k", "b12").idle(60_000);

      assertThat(rig.results())
          .map(Result::part, r -> r.measures().n(), Result::behindPrevious, Result::lagUnit)
          .containsExactly(tuple(1, 2L, 1L, "ranks"));
      assertThat(rig.published(Summary.class))
          .map(Summary::series, Summary::worstGroups)
          .containsExactly(tuple(1L, List.of(GroupFigures.of("k", 5, 1, 2))));
    }
  }

  /** Adds tag 99 with two bytes. Pages and entries of version 1 do not end in tagged fields. */
  private static byte[] withUnknownTag(Bytes key, byte[] value) {
    boolean tagged = value[0] == 2 && "JK".indexOf(key.get()[0]) < 0;
    return tagged
        ? new StateWriter(8).rest(value).unsigned(99).section(new byte[] {1, 2}).toBytes()
        : value;
  }
}
