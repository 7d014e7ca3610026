package io.sortwatch.scan.internal;

import static io.sortwatch.scan.internal.MemorySource.T0;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.input.Selection;
import io.sortwatch.scan.internal.discovery.GivenOptions;
import io.sortwatch.scan.internal.report.ScanReport;
import io.sortwatch.scan.internal.report.ScanText;
import io.sortwatch.scan.internal.report.Verdict;
import io.sortwatch.scan.internal.report.Verdict.VerdictKind;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a scan chooses to measure, and what it says when it cannot see. */
class DiscoveryTest {
  private final MemorySource topic = new MemorySource(1);
  private final SplittableRandom random = new SplittableRandom(7);

  @Test
  void prefersACounterToATimeAndATimeToTheTimestamp() {
    ScanReport report =
        scan(500, i -> "k" + i % 5, i -> "{'at':%d,'c':%d}".formatted(T0 + i, i / 5));
    assertThat(report.plan().checks())
        .map(check -> check.value() + " " + check.basis().word())
        .containsExactly("field:c counter", "field:at time", "timestamp time");
    assertThat(report.sequence()).isNotNull();
  }

  @Test
  void prefersTheEventsTimeToOneStampedOnArrival() {
    ScanReport report =
        scan(
            500,
            i -> null,
            i ->
                "{'received':%d,'made':%d}"
                    .formatted(T0 + 10 * i, T0 + 10 * i - random.nextInt(90)));
    assertThat(report.value()).isEqualTo("field:made");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'n':7} x",
        "{'n':7",
        "{'n':7,'n':8}",
        "{'n':'[7]'}",
        "{'n':[7,3]}",
        "{'n':null}",
        "{'n':7.5}",
        "{'n':' 7'}",
        "{'n':-7}",
        "{'n':{'m':7}}",
        "null"
      })
  void aChosenValueIsReadAsAGivenOneIs(String odd) {
    ScanReport chosen = scan(300, i -> "k", i -> i == 200 ? odd : "{'n':%d}".formatted(i));
    ScanReport given = topic.scan("field:n", "key");

    assertThat(chosen.totals()).isEqualTo(given.totals());
    assertThat(chosen.figures().rejects()).isEqualTo(given.figures().rejects());
  }

  @Test
  void goesIntoArrays() {
    ScanReport report =
        scan(200, i -> "k", i -> "{'points':[{'n':%d},{'n':%d}]}".formatted(2 * i, 2 * i + 1));
    assertThat(report.value()).isEqualTo("field:points.*.n");
    assertThat(report.totals().n()).isEqualTo(400);
  }

  @Test
  void looksBeyondTheHeadForKeysThatSeldomRepeat() {
    ScanReport report =
        scan(
            40_000,
            i -> "k" + i % 20_000,
            i -> "{'v':" + (i / 20_000 + i % 20_000 * 7 % 100) + "}");
    assertThat(report.value() + " " + report.groupBy()).isEqualTo("field:v key");
  }

  @Test
  void findsTheFieldThatNamesTheSenderWhereKeysDoNot() {
    ScanReport report =
        scan(900, i -> null, i -> "{'row':%d,'from':%d,'n':%d}".formatted(i, i % 9, i / 9));
    assertThat(report.value() + " " + report.groupBy()).isEqualTo("field:n field:from");
  }

  @Test
  void noticesACounterThatWraps() {
    ScanReport report = scan(2_000, i -> "k", i -> "{'n':" + i % 256 + "}");
    assertThat(report.plan().leading().selection().wrapBits()).isEqualTo(8);
    assertThat(Verdict.of(report).outcome()).isEqualTo(VerdictKind.IN_ORDER);
  }

  @Test
  void aNumberThatGoesRoundIsNoCounterAndTheReportSaysThatOnlyTimestampsRise() {
    ScanReport report =
        scan(2_000, i -> "k", i -> "{'second':%d,'id':'x%05d'}".formatted(i % 60, i));
    assertThat(report.value()).isEqualTo("timestamp");
    assertThat(Verdict.of(report).reason())
        .contains("No field in the records is known to carry an order");
    assertThat(ScanText.of(report, null).replaceAll("\\s+", " "))
        .contains("field:second", "--value field:id --compare natural");
  }

  @Test
  void saysWhatItSawWhenNothingRises() {
    for (int i = 0; i < 500; i++) {
      topic.add(0, T0, "k", "{\"price\":" + random.nextInt(1_000) + "}");
    }
    ScanReport report = topic.scan();
    assertThat(Verdict.of(report).outcome()).isEqualTo(VerdictKind.UNKNOWN);
    assertThat(report.value()).isNull();
    assertThat(ScanText.of(report, null)).contains("field:price (rises in", "--value");
  }

  @Test
  void namesTheOptionThatOpensAvro() {
    ScanReport report = scan(50, i -> "k", i -> "\0\0\0\0\7\2ab" + (char) (i + 1) + "cd");
    assertThat(Verdict.of(report).outcome()).isEqualTo(VerdictKind.UNKNOWN);
    assertThat(Verdict.of(report).reason()).contains("--schema-registry");
  }

  @Test
  void theBrokersOwnTimestampsProveNothing() {
    topic.stampedByBroker();
    assertThat(Verdict.of(scan(50, i -> "k", i -> "x")).outcome()).isEqualTo(VerdictKind.UNKNOWN);
  }

  @Test
  void keysThatComeOnceProveNothing() {
    scan(50, i -> "k" + i, i -> "" + (50 - i));
    assertThat(Verdict.of(topic.scan("payload", "key")).reason())
        .contains("No key has a second value");
  }

  @Test
  void stopsAndNamesTheOptionsWhenKeysFillTheHeap() {
    IntStream.range(0, 20_000).forEach(i -> topic.add(0, T0 + i, "key" + i, i));

    Selection byKey = Selection.defaults();
    Function<Selection, ScanReport> scan =
        selection ->
            topic.scan(
                MemorySource.plan(new GivenOptions(selection, true, true, null, null), 0, 8 << 20));

    ScanReport stopped = scan.apply(byKey);
    assertThat(stopped.range().stoppedBecause()).contains("--group-by partition", "--last", "-Xmx");
    assertThat(stopped.totals().n())
        .isEqualTo(stopped.range().records())
        .isBetween(1_000L, 19_999L);
    ScanReport whole = scan.apply(byKey.withGroupBy("partition"));
    assertThat(whole.totals().n()).isEqualTo(20_000);
    assertThat(whole.notes()).anyMatch(note -> note.startsWith("Only the first"));
  }

  private ScanReport scan(int count, IntFunction<String> key, IntFunction<String> payload) {
    for (int i = 0; i < count; i++) {
      topic.add(0, T0 + i, key.apply(i), payload.apply(i).replace('\'', '"'));
    }
    return topic.scan();
  }
}
