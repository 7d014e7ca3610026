package io.sortwatch.streams;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.tuple;

import io.sortwatch.Reference;
import io.sortwatch.drift.AlertRules;
import io.sortwatch.input.Selection;
import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Result;
import io.sortwatch.report.Result.ClosedBy;
import io.sortwatch.report.Summary;
import io.sortwatch.window.Windowing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.apache.kafka.common.utils.Bytes;
import org.junit.jupiter.api.Test;

/**
 * Opens the state that format version 1 left. The fixtures never change, and say what went into
 * them. A store's entries and its changelog's records are the same bytes.
 */
class StoredFormatTest {
  static final Settings TIME =
      Settings.of(Windowing.tumbling(ofSeconds(10)).byEventTime(ofSeconds(1)))
          .withAlertRules(AlertRules.defaults().withAbove(1));
  static final Settings COUNT = Settings.of(Windowing.counting(5).withMaxValues(3));

  @Test
  void windowsOfTimeGoOnWithTheirValuesClockAndHistory() throws IOException {
    try (Rig rig = new Rig(Selection.defaults(), TIME, fixture(1, "time-windows"))) {
      rig.seek(40);
      rig.send(289_999, "long", "0").send(305_000, "long", "-1").idle(11_000);

      long[] values =
          LongStream.concat(LongStream.range(0, 303).map(i -> i ^ 1), LongStream.of(-1)).toArray();
      assertThat(rig.rejects()).map(Reject::reason).containsExactly(Reject.Reason.LATE);
      assertThat(rig.results())
          .map(Result::topic, Result::group, Result::windowStart, Result::measures, Result::lagUnit)
          .containsExactlyInAnyOrder(
              tuple("in", "long", 300_000L, Reference.measures(values), null),
              tuple("in", "drifting", 300_000L, Reference.measures(new long[] {50, 200}), null),
              tuple(
                  "in",
                  null,
                  300_000L,
                  Reference.measures(new long[] {Long.MAX_VALUE, Long.MIN_VALUE}),
                  null),
              tuple("other", "é", 0L, Reference.measures(new long[] {1_000_000_000, 1}), "ns"));
      assertThat(rig.results())
          .filteredOn(result -> "drifting".equals(result.group()))
          .map(Result::behindPrevious, Result::firstOffset)
          .containsExactly(tuple(1L, 30L));
    }
  }

  @Test
  void alertsThatWereFiringResolveAgainstTheirOldBaselines() throws IOException {
    try (Rig rig = new Rig(Selection.defaults(), TIME, fixture(1, "time-windows"))) {
      rig.seek(40);
      String sorted = LongStream.range(1_000, 1_200).boxed().toList().toString();
      for (int window = 31; window < 40; window++) {
        rig.send(window * 10_000L, "drifting", sorted);
      }

      assertThat(rig.alerts())
          .map(Alert::rule, Alert::state, Alert::baseline)
          .containsExactlyInAnyOrder(
              tuple(Alert.Rule.DRIFT, Alert.State.RESOLVED, 0.0),
              tuple(Alert.Rule.THRESHOLD, Alert.State.RESOLVED, 1.0));
    }
  }

  @Test
  void whatVersion1DidNotKeepIsAbsentAndNotZero() throws IOException {
    try (Rig rig = new Rig(Selection.defaults(), TIME, fixture(1, "time-windows"))) {
      rig.seek(40);
      rig.send(305_000, "long", "-1").send(315_000, "long", "[2,1]").idle(11_000);

      assertThat(rig.published(DetailedResult.class))
          .filteredOn(result -> "long".equals(result.result().group()))
          .map(DetailedResult::worstOffset)
          .containsExactly(OptionalLong.empty(), OptionalLong.of(41));
      assertThat(rig.published(Summary.class))
          .filteredOn(summary -> summary.topic().equals("in"))
          .map(Summary::lateness)
          .containsExactly(null, Lateness.of(0, 0, 0, 0));
    }
  }

  @Test
  void logThatIsShorterThanWhatWasCountedIsANewTopic() throws IOException {
    try (Rig rig = new Rig(Selection.defaults(), COUNT, fixture(1, "count-windows"))) {
      assertThat(rig.endLogAt(1).send(0, "k", "[1,2]").idle(60_000).results())
          .map(Result::windowStart, result -> result.measures().n())
          .containsExactly(tuple(7_000L, 1L), tuple(0L, 2L));
    }
  }

  @Test
  void countWindowGoesOnInItsSecondPart() throws IOException {
    try (Rig rig = new Rig(Selection.defaults(), COUNT, fixture(1, "count-windows"))) {
      rig.seek(2);

      assertThat(rig.send(9_000, "k", "0").results())
          .containsExactly(
              new Result(
                  "in",
                  0,
                  "k",
                  7_000,
                  9_000,
                  1,
                  ClosedBy.COUNT,
                  1,
                  2,
                  2L,
                  Reference.measures(new long[] {1, 0}),
                  null));
    }
  }

  @Test
  void laterVersionIsRefusedWithTheWayForward() throws IOException {
    Map<Bytes, byte[]> entries = fixture(1, "count-windows");
    entries.values().forEach(value -> value[0] = 3);

    assertThatExceptionOfType(IncompatibleStateException.class)
        .isThrownBy(() -> new Rig(Selection.defaults(), COUNT, entries))
        .withMessageContainingAll("format version 3", "upgrade");
  }

  static Map<Bytes, byte[]> fixture(int version, String name) throws IOException {
    Map<Bytes, byte[]> entries = new TreeMap<>();
    for (String line :
        Files.readAllLines(Path.of("src/test/resources/formats/" + version, name + ".hex"))) {
      if (!line.startsWith("#")) {
        String[] record = line.split(" ");
        entries.put(
            Bytes.wrap(HexFormat.of().parseHex(record[0])), HexFormat.of().parseHex(record[1]));
      }
    }
    return entries;
  }
}
