package io.sortwatch.scan.internal;

import static io.sortwatch.scan.internal.MemorySource.T0;
import static java.util.stream.LongStream.concat;
import static java.util.stream.LongStream.range;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.input.Selection;
import io.sortwatch.scan.internal.discovery.GivenOptions;
import io.sortwatch.scan.internal.findings.Finding.Example;
import io.sortwatch.scan.internal.report.ScanReport;
import io.sortwatch.scan.internal.source.Removal;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cases in which two causes, or a cause and none, look alike. */
class FindingsTest {
  private final MemorySource one = new MemorySource(1);
  private final MemorySource two = new MemorySource(2);

  @Test
  void aRestartIsNeitherLossNorDuplicates() {
    ScanReport report = one.addAll("k", LongStream.of(100, 101, 102, 0, 1, 2)).scan();
    assertThat(found(report)).containsExactly("restart 1 [k]");
    assertThat(report.findings().get(0).examples()).containsExactly(new Example(0, 3));
  }

  @Test
  void aReplayIsNotAlsoJitter() {
    assertThat(found(one.addAll("k", LongStream.of(11, 12, 13, 11, 12, 13)).scan()))
        .containsExactly("replay 3 [k]");
  }

  @Test
  void aScanThatStopsEarlyCallsNothingLostThatAnotherPartitionMayHold() {
    long start = MemorySource.T0;
    range(1, 1_000).forEach(number -> two.add(1, start + number, "other", number));
    range(1, 1_000).forEach(n -> two.add(n / 10 == 50 ? 1 : 0, start + 1_000 * n, "k", n));
    TopicScan.Watcher stopsInTheSecondPartition =
        new TopicScan.Watcher() {
          private long read;

          @Override
          public void progress(long records, long of) {
            read = records;
          }

          @Override
          public boolean isStopped() {
            return read > 1_000;
          }
        };

    ScanReport report =
        TopicScan.run(
            two, MemorySource.plan(MemorySource.BARE, 0, 1L << 30), stopsInTheSecondPartition);

    assertThat(found(report)).isEmpty();
    assertThat(report.remarks()).anyMatch(note -> note.startsWith("Loss was not judged"));
  }

  @Test
  void aLateNumberIsNotLost() {
    ScanReport report = one.addAll("k", concat(LongStream.of(1, 2, 5, 3), range(6, 40))).scan();
    assertThat(found(report)).containsExactly("loss 1 [k]", "jitter 1 [k]");
    assertThat(report.sequence().skipped() - report.sequence().filled()).isOne();
  }

  @ParameterizedTest
  @CsvSource({
    "5, true, replay 5 [k]",
    "5, false, restart 1 [k]",
    "300, true, replay 300 [k]",
    "300, false, restart 1 [k]"
  })
  void thePayloadsTellAReplayFromTheBeginningFromARestart(
      int count, boolean same, String expected) {
    for (int i = 0; i < 2 * count; i++) {
      long madeMs = T0 + 1_000L * (same ? i % count : i);
      one.add(0, T0 + 1_000L * i, "k", "{\"seq\":%d,\"ts\":%d}".formatted(i % count, madeMs));
    }
    assertThat(found(one.scan("field:seq", "key"))).containsExactly(expected);
  }

  @Test
  void saysBothWhereOnlyTheNumbersAreKnown() {
    ScanReport report = one.addAll("k", concat(range(1, 101), range(1, 101))).scan();
    assertThat(found(report)).containsExactly("restart 1 [k]");
    assertThat(report.findings().get(0).explanation())
        .contains("restart", "a replay from the beginning");
  }

  @Test
  void aShortCountThatComesTwiceIsARestart() {
    one.addAll("k", concat(range(1, 6), range(1, 9)));
    assertThat(found(one.scan())).containsExactly("restart 1 [k]");
  }

  @Test
  void aCounterThatResumesWhereItWasDidNotRestart() {
    one.addAll("k", concat(concat(range(0, 500), range(0, 40)), range(500, 600)));
    assertThat(found(one.scan())).containsExactly("replay 40 [k]");
  }

  @Test
  void aReplayThatReachesBackBeforeTheRangeIsOneReplay() {
    concat(concat(range(0, 2_000), range(100, 2_000)), range(2_000, 2_500))
        .forEach(i -> one.add(0, T0 + i, "k", i));
    one.dropFirst(size -> 1_000);
    assertThat(found(one.scan())).containsExactly("replay 1900 [k]");
  }

  @Test
  void aNumberThatCameJustBeforeTheRangeIsNotLost() {
    MemorySource cut =
        new MemorySource(1).addAll("k", concat(LongStream.of(7, 9, 10, 12, 11), range(13, 90)));
    cut.dropFirst(size -> 0);
    assertThat(found(cut.scan())).containsExactly("jitter 1 [k]");
    assertThat(cut.scan().notes()).anyMatch(note -> note.contains("near an end"));
  }

  @ParameterizedTest
  @CsvSource({"COMPACTION, 0", "UNKNOWN, 0", "NONE, 1"})
  void aGapInTheOffsetsExcusesOneInTheNumbersUnlessNothingIsEverRemoved(
      Removal removal, int findings) {
    for (int i = 0; i < 200; i++) {
      if (i % 20 == 5) {
        one.skipOffset(0);
      } else {
        one.add(0, T0 + i, "key" + i, i);
      }
    }
    assertThat(one.with(removal).scan().findings()).hasSize(findings);
  }

  @Test
  void transactionMarkersDoNotHideAKeysLossFromAUserWhoMayNotReadTheTopicsConfiguration() {
    range(0, 100).filter(i -> i != 60).forEach(i -> one.add(0, T0 + i, "k", i).skipOffset(0));
    assertThat(found(one.with(Removal.UNKNOWN).scan("payload", "key")))
        .containsExactly("loss 1 [k]");
  }

  @Test
  void anUnreadableRecordOrATombstoneMayHaveHeldTheNumber() {
    range(0, 100).forEach(i -> one.add(0, T0 + i, "k", i == 30 ? "oops" : i == 60 ? null : i));
    ScanReport report = one.scan();
    assertThat(report.findings()).isEmpty();
    assertThat(report.figures().rejects()).containsExactly(Map.entry("malformed", 1L));
    assertThat(report.notes()).anyMatch(note -> note.startsWith("2 missing numbers not counted"));
  }

  @Test
  void aKeyMayBeginAgainAfterItsTombstone() {
    one.addAll("k", range(1, 50)).add(0, T0 + 49_000, "k", null).addAll("k", range(1, 30));
    assertThat(one.scan().findings()).isEmpty();
  }

  @Test
  void aNumberOnAnotherPartitionIsNotLostButOneOnNoneIs() {
    range(0, 2_000)
        .filter(i -> i != 1_234)
        .forEach(i -> two.add((int) (i / 50 % 2), T0 + i, null, i));
    ScanReport report = two.scan();
    assertThat(found(report)).containsExactly("loss 1 []");
    assertThat(report.plan().leading().isShared()).isTrue();
  }

  @Test
  void anotherPartitionsOwnCounterDoesNotHideLoss() {
    range(0, 1_000)
        .forEach(
            i -> two.add(0, T0 + 2 * i, null, i).add(1, T0 + 2 * i + 1, null, i < 400 ? i : i + 7));
    assertThat(found(two.scan())).containsExactly("loss 7 []");
  }

  @Test
  void oneWildValueIsNotBillionsLost() {
    one.addAll("k", range(0, 1_000).map(i -> i == 300 ? 1L << 40 : i > 300 ? i - 1 : i));
    assertThat(found(one.scan())).containsExactly("jitter 1 [k]");
  }

  @Test
  void oneTimeFarAheadSpoilsNeitherTheWindowsNorTheGrace() {
    range(0, 3_000).forEach(i -> one.add(0, i == 700 ? 4_000_000_000_000L : T0 + 100 * i, "k", i));
    ScanReport report = one.scan();
    assertThat(report.figures().periods()).hasSize(5);
    assertThat(report.measured().grace().lateness().maxMs()).isZero();
    assertThat(report.notes()).anyMatch(note -> note.startsWith("1 record had a time"));
    assertThat(found(one.scan("timestamp", "partition"))).containsExactly("jitter 1 [k]");
  }

  @Test
  void timesAheadOfTheRealClockAreMeasuredLikeAnyOthers() {
    long futureMs = 4_000_000_020_000L;
    range(0, 300).forEach(i -> one.add(0, futureMs + 1_000 * i, "k", i));
    assertThat(one.scan().figures().periods()).hasSize(5);
  }

  @Test
  void denseTimesThatRepeatByChanceAreJitterAndNoReplay() {
    SplittableRandom random = new SplittableRandom(3);
    range(0, 20_000).forEach(i -> one.add(0, T0 + i / 5, null, T0 + i / 5 - random.nextInt(40)));

    assertThat(found(one.scan("payload", "partition")))
        .singleElement()
        .asString()
        .startsWith("jitter");
  }

  @Test
  void keysThatSendInBatchesAreNotSkewed() {
    for (int i = 0; i < 6_000; i++) {
      int key = i / 50 % 6;
      long timeMs = T0 + i / 300 * 5_000L + key * 833 + i % 50 * 100;
      one.add(0, timeMs, "k" + key, "{\"ts\":" + timeMs + "}");
    }
    ScanReport report = one.scan();
    assertThat(report.groupBy()).isEqualTo("key");
    assertThat(report.findings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"-30000", "30000"})
  void ofTwoKeysTheOneThatDisagreesWithItsTimestampsIsSkewed(long offsetMs) {
    range(0, 600)
        .forEach(
            i ->
                one.add(
                    0,
                    T0 + 200 * i,
                    "k" + i % 2,
                    "{\"ts\":" + (T0 + 200 * i + i % 2 * offsetMs) + "}"));
    ScanReport report = one.scan();
    assertThat(found(report)).containsExactly("clock-skew 1 [k1]");
    assertThat(report.findings().get(0).explanation())
        .contains("30 s " + (offsetMs < 0 ? "behind" : "ahead"));
    assertThat(found(one.scan("field:ts", "partition"))).containsExactly("clock-skew 1 [k1]");
  }

  @Test
  void neighbouringKeysThatAreSkewedAlikeAreAllNamed() {
    range(0, 4_000)
        .forEach(i -> one.add(0, T0 + 50 * i + (i % 20 < 5 ? 60_000 : 0), "k" + i % 20, "{}"));
    assertThat(one.scan().findings())
        .singleElement()
        .satisfies(
            f -> assertThat(f.groups()).containsExactlyInAnyOrder("k0", "k1", "k2", "k3", "k4"));
  }

  @Test
  void splitKeysSayWhetherTheyAlternate() {
    range(0, 100).forEach(i -> two.add((int) (i % 2), T0 + i, "k", i));
    assertThat(found(two.scan())).containsExactly("split-keys 1 [k]");
    assertThat(two.scan().findings().get(0).explanation()).contains("alternates");
  }

  @Test
  void orderedTextCanBeReplayed() {
    concat(range(10, 200), range(150, 220)).forEach(i -> one.add(0, T0, "k", "bin." + i));
    Selection natural = Selection.defaults().withCompare("natural");
    assertThat(found(one.scan(new GivenOptions(natural, true, false, null, null))))
        .containsExactly("replay 50 [k]");
  }

  private static List<String> found(ScanReport report) {
    return report.findings().stream()
        .map(f -> f.kind().word() + " " + f.count() + " " + f.groups())
        .toList();
  }
}
