package io.sortwatch.scan.internal;

import static io.sortwatch.scan.internal.MemorySource.T0;
import static io.sortwatch.scan.internal.SmallTopic.found;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.scan.internal.SmallTopic.Sent;
import io.sortwatch.scan.internal.report.ScanReport;
import io.sortwatch.scan.internal.report.Verdict;
import io.sortwatch.scan.internal.report.Verdict.VerdictKind;
import org.junit.jupiter.api.Test;

/** A bare scan of simulated change feeds. */
class ChangeFeedScanTest {
  private final SmallTopic topic = new SmallTopic();

  @Test
  void aNewLogFileASecondSnapshotAndATimeThatFallsAreNoFault() {
    topic.send(
        2_000,
        30,
        (key, n, ms, i) ->
            change(i / 100 == 12 ? "r" : "u", i / 100 == 12 ? 0 : i, ms - i % 7 * 3_000));

    ScanReport report = topic.scan();

    assertThat(report.value()).isEqualTo("debezium");
    assertThat(report.totals().n()).isEqualTo(1_900);
    assertThat(Verdict.of(report).outcome()).isEqualTo(VerdictKind.IN_ORDER);
  }

  @Test
  void changesThatAreSentAgainAreCountedThoughNoBytesMatchAndFewAreStale() {
    topic.send(2_000, 300, (key, n, ms, i) -> change("u", i, ms));
    topic.sendAgain(1_000, 1_060, payload -> payload.replaceFirst("\\d+}$", T0 + 106_000 + "}"));

    ScanReport report = topic.scan();

    assertThat(found(report)).containsExactly("replay 60");
    assertThat(report.totals().stale()).isBetween(1L, 20L);
  }

  @Test
  void anOldChangeAfterADeleteIsLate() {
    topic.send(500, 1, (key, n, ms, i) -> change("u", i, ms));
    topic.events.get(1).atMs = T0 + 60_000;
    topic.events.add(new Sent(T0 + 59_000, "k0", null));

    assertThat(found(topic.scan())).containsExactly("jitter 1");
  }

  @Test
  void aSnapshotAloneProvesNothing() {
    topic.send(500, 500, (key, n, ms, i) -> change("r", 0, T0));

    assertThat(Verdict.of(topic.scan()).outcome()).isEqualTo(VerdictKind.UNKNOWN);
    assertThat(Verdict.of(topic.scan()).reason()).contains("only a snapshot");
  }

  @Test
  void aConnectorWithNoKnownPositionIsJudgedByItsSourcesTime() {
    topic.send(1_000, 30, (key, n, ms, i) -> change("u", i, ms).replace("mysql", "other"));
    topic.sendAgain(600, 640, payload -> payload.replaceFirst("\\d+}$", T0 + 64_000 + "}"));

    assertThat(topic.scan().value()).isEqualTo("field:source.ts_ms");
    assertThat(found(topic.scan())).containsExactly("replay 40");
  }

  private static String change(String op, int serial, long timeMs) {
    return "{'after':{'size':%d},'source':{'connector':'mysql','file':'log.%d','pos':%d,'row':0,'ts_ms':%d},'op':'%s','ts_ms':%d}"
        .formatted(
            serial * 7 % 50, 9 + serial / 700, 4 + serial % 700 * 90, timeMs, op, timeMs + 40);
  }
}
