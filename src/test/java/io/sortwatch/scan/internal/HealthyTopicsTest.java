package io.sortwatch.scan.internal;

import static io.sortwatch.scan.internal.MemorySource.T0;
import static io.sortwatch.scan.internal.SmallTopic.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.scan.internal.SmallTopic.Sent;
import io.sortwatch.scan.internal.report.ScanReport;
import io.sortwatch.scan.internal.report.Verdict;
import io.sortwatch.scan.internal.report.Verdict.VerdictKind;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Healthy topics that look faulty in some way. None may be accused. */
class HealthyTopicsTest {
  private final SmallTopic topic = new SmallTopic();
  private final SplittableRandom random = topic.random;

  @Test
  void keysThatComeWithDelaysOfTheirOwn() {
    topic.send(2_000, 30, (key, n, ms, i) -> "{'ts':%d}".formatted(ms));
    topic.each(event -> event.atMs += 700L * Integer.parseInt(event.key.substring(1)));

    ScanReport report = assertInOrder("field:ts", "key");
    assertThat(report.measured().grace().lateness().maxMs()).isGreaterThan(15_000);
  }

  @Test
  void aKeyThatSendsItsBacklogInOrder() {
    topic.send(3_000, 20, (key, n, ms, i) -> "{'ts':%d,'seq':%d}".formatted(ms, n));
    topic.each(
        e ->
            e.atMs =
                e.key.equals("k3") && e.atMs > T0 + 100_000
                    ? Math.max(e.atMs, T0 + 200_000)
                    : e.atMs);

    assertInOrder("field:seq", "key");
  }

  @Test
  void smallDisorderWithNoEntityIsShownButIsNoFinding() {
    topic.send(2_000, 1, (key, n, ms, i) -> "{'ts':%d,'path':'/%d'}".formatted(ms, i));
    topic.each(event -> event.atMs += random.nextInt(600)).withoutKeys();

    ScanReport report = assertInOrder("field:ts", "partition");
    assertThat(report.totals().stale()).isPositive();
    assertThat(text(report)).contains("which --tolerance allows");
    assertThat(
            SmallTopic.found(
                topic.source().scan(MemorySource.plan(MemorySource.BARE, 0, 1L << 30))))
        .singleElement()
        .asString()
        .startsWith("jitter");
  }

  @Test
  void aUserWithNoVersionsMayBeOnEveryPartition() {
    topic.send(2_000, 40, (key, n, ms, i) -> "{'visitorId':'%s','ts':%d}".formatted(key, ms));
    topic.withoutKeys();

    assertInOrder("field:ts", "field:visitorId");
  }

  @Test
  void metricsWithNoKeyAreInOrderWithinTheirLabels() {
    topic.send(
        3_000,
        24,
        (key, n, ms, i) ->
            "{'labels':{'zone':'z%d','disk':'d%d'},'time':%d}"
                .formatted(key.hashCode() % 4, key.hashCode() / 4 % 8, ms));
    topic.each(e -> e.atMs += 900L * (e.key.hashCode() % 32)).inOnePartition().withoutKeys();

    assertInOrder("field:time", "field:labels");
  }

  @Test
  void aTotalThatIsResetIsOnlyListed() {
    topic.send(
        3_000,
        10,
        (key, n, ms, i) -> "{'meters':%d,'laps':%d,'ts':%d}".formatted(n % 70 * 31, n % 40, ms));

    assertThat(text(assertInOrder("field:ts", "key"))).contains("--value field:meters");
  }

  @Test
  void aSequenceThatBeginsAgainInEachSession() {
    topic.send(
        3_000,
        10,
        (key, n, ms, i) -> "{'session':'%s-%d','seq':%d}".formatted(key, n / 45, n % 45));

    assertInOrder("field:seq", "key,field:session");
  }

  @Test
  void aSequenceForEachProducer() {
    topic.send(
        3_000,
        50,
        (key, n, ms, i) -> "{'producer':'p%d','seq':%d}".formatted(i % 3, i % 3 * 7_000 + i / 3));

    assertThat(assertInOrder("field:seq", "key,field:producer").plan().leading().isShared())
        .isTrue();
  }

  @Test
  void aVersionOfTheSchema() {
    topic.send(
        2_000,
        50,
        (key, n, ms, i) ->
            "{'version':%d,'appVersion':%d,'ts':%d}"
                .formatted(1 + random.nextInt(3), random.nextInt(9_999), ms));

    assertInOrder("field:ts", "key");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dueAt", "slot", "lastLoginAt"})
  void aTimeThatIsPlannedOrOfSomethingElse(String name) {
    topic.send(
        2_000,
        20,
        (key, n, ms, i) -> "{'%s':%d}".formatted(name, ms + (i % 12 == 0 ? 7_200_000 : 0)));

    assertInOrder("timestamp", "key");
  }

  @Test
  void aTimeThatIsFixedAtCreation() {
    topic.send(
        2_000,
        20,
        (key, n, ms, i) ->
            "{'createdAt':%d,'cents':%d}"
                .formatted(T0 - 1_000L * random.nextInt(5), random.nextInt(999)));

    assertInOrder("timestamp", "key");
  }

  @Test
  void theTimesOfATablesSnapshot() {
    for (int i = 0; i < 1_000; i++) {
      String row =
          "{'revision':%d,'modified':%d}"
              .formatted(random.nextInt(30), T0 - random.nextInt(1 << 30));
      topic.events.add(new Sent(T0 + i, "row" + i, row));
    }

    assertInOrder("timestamp", "partition");
  }

  @Test
  void anIdThatRollbacksUseUp() {
    topic.send(3_000, 50, (key, n, ms, i) -> "{'id':%d}".formatted(500 + i + i / 90));

    assertThat(text(assertInOrder("field:id", "key")))
        .contains("33 missing numbers not counted as lost");
  }

  @Test
  void anIdThatLeapsWithNoTimePassing() {
    topic.send(3_000, 50, (key, n, ms, i) -> "{'id':%d}".formatted(i < 2_000 ? i : i + 1_000));

    assertInOrder("field:id", "key");
  }

  @Test
  void aCounterAfterAFilter() {
    topic.send(3_000, 10, (key, n, ms, i) -> "{'seq':%d}".formatted(n + n / 6));

    assertInOrder("field:seq", "key");
  }

  @Test
  void aSharedCounterThatEachPartitionBeginsAtAnotherPlace() {
    topic.send(3_000, 50, (key, n, ms, i) -> "{'seq':%d}".formatted(9_000 + i));
    topic.events.removeIf(
        event -> event.atMs < T0 + 20_000L * Math.floorMod(event.key.hashCode(), 3));

    assertInOrder("field:seq", "key");
  }

  @Test
  void aCounterThatWrapsOnlyAfterTheSample() {
    topic.send(16_000, 2, (key, n, ms, i) -> "{'seq':%d}".formatted((n + 58_500) % 65_536));

    assertThat(text(assertInOrder("field:seq", "key"))).contains("--wrap-bits 16");
  }

  @Test
  void rangesOfNumbersThatJoin() {
    topic.send(
        2_000,
        3,
        (key, n, ms, i) -> "{'from':%d,'to':%d}".formatted(n + (n - 1) / 30 * 5, n + n / 30 * 5));

    assertThat(assertInOrder("field:to", "key").plan().leading().counter().rangeStart())
        .isEqualTo("field:from");
  }

  @Test
  void heartbeatsThatRepeatTheLastNumber() {
    topic.send(
        3_000,
        5,
        (key, n, ms, i) ->
            "{'type':'%s','seq':%d,'ts':%d}"
                .formatted(n % 7 == 0 ? "beat" : "tick", n - n / 7, ms));

    assertThat(text(assertInOrder("field:seq", "key"))).contains("too common here");
  }

  @Test
  void aStateThatIsReportedAgain() {
    topic.send(
        3_000,
        10,
        (key, n, ms, i) ->
            "{'mode':%d,'changedAt':%d}".formatted(n / 20 % 3, T0 + n / 20 * 20_000L));

    assertInOrder("timestamp", "key");
  }

  @Test
  void linesThatAreEqualWithinOneSecond() {
    topic.send(
        3_000,
        2,
        (key, n, ms, i) -> "{'time':%d,'text':'m%d'}".formatted(ms / 1_000, random.nextInt(9)));

    assertThat(text(assertInOrder("field:time", "key"))).contains("by chance");
  }

  @Test
  void aPartitionThatRunsBehindGetsANoteForTheWholeTopic() {
    topic.send(
        3_000,
        30,
        (key, n, ms, i) ->
            "{'ts':%d}".formatted(ms - (Math.floorMod(key.hashCode(), 3) == 1 ? 240_000 : 0)));

    assertThat(text(assertInOrder("field:ts", "key")))
        .contains(
            "none needed, by field:ts, for each partition", "Partition 1 runs about 4 min behind");
  }

  private ScanReport assertInOrder(String value, String groupBy) {
    ScanReport report = topic.scan();
    assertThat(Verdict.of(report).outcome()).as(text(report)).isEqualTo(VerdictKind.IN_ORDER);
    assertThat(report.value() + " by " + report.groupBy()).isEqualTo(value + " by " + groupBy);
    return report;
  }
}
