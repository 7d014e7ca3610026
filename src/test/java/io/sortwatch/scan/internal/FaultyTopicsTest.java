package io.sortwatch.scan.internal;

import static io.sortwatch.scan.internal.MemorySource.T0;
import static io.sortwatch.scan.internal.SmallTopic.found;
import static io.sortwatch.scan.internal.SmallTopic.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.input.Selection;
import io.sortwatch.scan.internal.SmallTopic.Sent;
import io.sortwatch.scan.internal.discovery.GivenOptions;
import io.sortwatch.scan.internal.findings.Finding;
import io.sortwatch.scan.internal.findings.Plot;
import io.sortwatch.scan.internal.report.RunOption;
import io.sortwatch.scan.internal.report.ScanReport;
import io.sortwatch.scan.internal.report.Verdict;
import io.sortwatch.scan.internal.report.Verdict.VerdictKind;
import io.sortwatch.sequence.SequenceFigures;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Topics with one fault that is easy to miss, or to give the wrong cause. */
class FaultyTopicsTest {
  private final SmallTopic topic = new SmallTopic();
  private final SplittableRandom random = topic.random;

  @Test
  void versionsThatAreFullyShuffled() {
    topic.send(1_500, 200, (key, n, ms, i) -> "{'version':%d}".formatted(n));
    topic.each(event -> event.atMs = T0 + random.nextInt(1 << 30));

    assertThat(text(assertFound("jitter " + topic.overtaken()))).contains("does not sort");
  }

  @Test
  void aVersionDecidesThoughTheTimesAreClean() {
    topic.send(
        1_500,
        10,
        (key, n, ms, i) ->
            "{'rev':%d,'ts':%d}".formatted(key.equals("k4") && n / 2 == 30 ? n ^ 1 : n, ms));

    Finding finding = assertFound("jitter 1").findings().get(0);
    assertThat(finding.check().value()).isEqualTo("field:rev");
    assertThat(finding.groups()).containsExactly("k4");
  }

  @Test
  void aTimeThatIsAllTheEvidenceGetsNoTolerance() {
    topic.send(1_000, 1, (key, n, ms, i) -> "{'ts':%d}".formatted(ms));
    topic.events.get(500).atMs += 150;

    assertFound("jitter 1");
  }

  @Test
  void aBacklogSaysWhenAndHowLateAndIsPlotted() {
    topic.send(3_000, 20, (key, n, ms, i) -> "{'ts':%d}".formatted(ms));
    topic.each(
        e ->
            e.atMs =
                e.key.equals("k7") && e.atMs > T0 + 100_000 && e.atMs < T0 + 220_000
                    ? T0 + 240_000
                    : e.atMs);

    ScanReport report = assertFound("jitter " + topic.overtaken());
    Finding finding = report.findings().get(0);
    assertThat(finding.advice()).contains("backlog");
    assertThat(finding.fromMs()).isEqualTo(T0 + 240_000);
    assertThat(report.measured().grace().lateness().maxMs()).isBetween(130_000L, 140_000L);
    assertThat(finding.plots().get(0).group()).isEqualTo("k7");
    assertThat(finding.plots().get(0).points())
        .filteredOn(Plot.Point::faulty)
        .hasSize((int) finding.count());
  }

  @Test
  void aShortIncidentGetsAnAlertOnAnyStaleValueAndSteadyDisorderDoesNot() {
    topic.send(4_000, 5, (key, n, ms, i) -> "{'seq':%d}".formatted(n));
    topic.events.subList(2_000, 2_200).forEach(event -> event.atMs += random.nextInt(2_000));
    assertThat(RunOption.of(topic.scan())).map(RunOption::name).contains("alert-stale-above");
    assertThat(text(topic.scan())).contains("in one stretch of");

    topic.each(event -> event.atMs += random.nextInt(2_000));
    assertThat(RunOption.of(topic.scan()))
        .map(RunOption::name)
        .containsExactly("value", "group-by", "sequence");
  }

  @Test
  void writersThatRaceAreNotToldApartByTheirNames() {
    topic.send(1_500, 5, (key, n, ms, i) -> "{'version':%d,'writer':'w%d'}".formatted(n, i % 2));
    topic.each(event -> event.atMs += event.payload.contains("w1") ? 950 : 0);

    assertFound("jitter " + topic.overtaken());
  }

  @Test
  void aPositionInText() {
    topic.send(
        1_500,
        5,
        (key, n, ms, i) -> "{'position':'log.%d:%d'}".formatted(8 + i / 500, i % 500 * 37));
    topic.events.get(700).atMs += 5_000;

    assertThat(RunOption.of(assertFound("jitter 1"))).map(RunOption::value).contains("natural");
  }

  @Test
  void oneCopyThatIsNotStale() {
    topic.send(
        1_500, 20, (key, n, ms, i) -> "{'ts':%d,'cents':%d}".formatted(ms, random.nextInt(9_999)));
    topic.sendAgain(900, 901, payload -> payload);

    assertThat(Verdict.of(assertFound("replay 1")).outcome()).isEqualTo(VerdictKind.AT_RISK);
  }

  @Test
  void copiesWithANewTimeAreKnownByTheirId() {
    topic.send(
        1_500, 20, (key, n, ms, i) -> "{'eventId':'%s','ts':%d}".formatted(topic.uuid(), ms));
    topic.sendAgain(
        900, 940, payload -> payload.replaceFirst("'ts':\\d+", "'ts':" + (T0 + 93_901)));

    assertFound("replay 40");
  }

  @Test
  void aGivenIdNeedsNoOtherLikeness() {
    topic.send(1_500, 20, (key, n, ms, i) -> "{'tag':'t%d','try':1}".formatted(i));
    topic.sendAgain(900, 910, payload -> payload.replace(":1}", ":2}"));

    assertThat(found(topic.scan())).isEmpty();
    assertThat(
            found(
                topic
                    .source()
                    .scan(new GivenOptions(Selection.defaults(), false, false, null, "field:tag"))))
        .containsExactly("replay 10");
  }

  @Test
  void copiesOnOtherPartitionsAreNeitherLateNorSplit() {
    topic.send(
        1_500, 1, (key, n, ms, i) -> "{'ts':%d,'cents':%d}".formatted(ms, random.nextInt(9_999)));
    topic.sendAgain(800, 910, payload -> payload).withoutKeys();

    assertFound("replay 110");
  }

  @Test
  void aPositionThatRepeatsWithOtherContentSaysSo() {
    topic.send(
        1_500,
        20,
        (key, n, ms, i) -> "{'version':%d,'cents':%d}".formatted(n, random.nextInt(9_999)));
    topic.sendAgain(900, 903, payload -> payload.replace("'cents':", "'cents':-"));

    assertThat(text(assertFound("replay 3"))).contains("not the same content", "two writers");
  }

  @Test
  void lossInACounterBesideASequenceThatLeaps() {
    topic
        .send(
            2_000,
            4,
            (key, n, ms, i) ->
                "{'sequence':%d,'fill':%d}".formatted(i * 9 + random.nextInt(9), 700 + n))
        .drop(1_000, 1_030);

    ScanReport report = assertFound("loss 30");
    assertThat(report.value()).isEqualTo("field:sequence");
    assertThat(report.findings().get(0).check().value()).isEqualTo("field:fill");
  }

  @Test
  void lossInASharedCounterThatTheKeysOwnCountersMiss() {
    topic
        .send(2_000, 900, (key, n, ms, i) -> "{'version':%d,'row':%d}".formatted(n, i))
        .drop(1_200, 1_220);

    assertFound("loss 20");
  }

  @Test
  void aLongGapAmongRollbacks() {
    topic.send(3_000, 50, (key, n, ms, i) -> "{'id':%d}".formatted(i + i / 100)).drop(1_510, 1_590);

    assertFound("loss 80");
  }

  @Test
  void lossBetweenRanges() {
    topic
        .send(2_000, 3, (key, n, ms, i) -> "{'first':%d,'last':%d}".formatted(6 * n, 6 * n + 5))
        .drop(900, 904);

    assertFound("loss 24");
  }

  @Test
  void aSharedCounterRestartsOnceAndNotForEachKey() {
    topic.send(3_000, 80, (key, n, ms, i) -> "{'seq':%d,'ts':%d}".formatted(i % 1_800, ms));

    assertFound("restart 1");
  }

  @Test
  void aRestartHasOneCountInTheReport() {
    // The numbers alone would take so short a count for duplicates.
    topic.send(
        200,
        10,
        (key, n, ms, i) ->
            "{'seq':%d,'ts':%d}".formatted(key.equals("k1") && n > 9 ? n - 9 : n, ms));

    assertThat(assertFound("restart 1").sequence()).isEqualTo(SequenceFigures.of(0, 0, 0, 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"'version':%d", "'status':'s%d'"})
  void entitiesWithNoKeyOnEveryPartition(String order) {
    for (int i = 0; i < 1_200; i++) {
      topic.events.add(
          new Sent(
              T0 + i / 4 * 100 + i % 4 * 800,
              null,
              ("{'cartId':'c%d'," + order + "}").formatted(i / 4, i % 4)));
    }
    topic.withoutKeys();
    long split =
        topic.events.stream()
            .collect(
                Collectors.groupingBy(
                    e -> e.payload.split(",")[0],
                    Collectors.mapping(e -> e.partition, Collectors.toSet())))
            .values()
            .stream()
            .filter(homes -> homes.size() > 1)
            .count();

    assertThat(text(assertFound("split-keys " + split))).contains("Make field:cartId the key");
  }

  @Test
  void aTimeThatGoesBackUnderACleanVersionIsTheClocks() {
    topic.send(1_500, 10, (key, n, ms, i) -> "{'version':%d}".formatted(n));
    topic.events.get(700).stampMs = T0;

    assertThat(assertFound("clock-skew 1").findings().get(0).groups())
        .containsExactly(topic.events.get(700).key);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 3600000", "200, 1, -3600000", "0, 0, 0"})
  void aClockThatIsWrongIsSetBackOrDrifts(long fromSecond, int steps, long offsetMs) {
    topic.send(
        3_000,
        20,
        (key, n, ms, i) -> {
          long errorMs = steps == 0 ? (ms - T0) / 10 : ms >= T0 + 1_000 * fromSecond ? offsetMs : 0;
          return "{'ts':%d}".formatted(key.equals("k5") ? ms + errorMs : ms);
        });

    assertThat(assertFound("clock-skew 1").findings().get(0).groups()).containsExactly("k5");
  }

  private ScanReport assertFound(String finding) {
    ScanReport report = topic.scan();
    assertThat(found(report)).as(text(report)).containsExactly(finding);
    return report;
  }
}
