package io.sortwatch.scan.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.report.internal.Totals;
import io.sortwatch.scan.internal.SmallTopic.Sent;
import io.sortwatch.scan.internal.checks.CheckFigures;
import io.sortwatch.scan.internal.findings.Finding.Cause;
import io.sortwatch.scan.internal.report.ScanReport;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Counts are exact whether the range fits the log of records or goes through it many times. */
class LongRangeTest {
  private static final int RECORDS = 14_000;

  @Property(tries = 8, seed = "3")
  void findingsAndChecksMatchABruteForceCount(@ForAll long seed, @ForAll boolean smallHeap) {
    SplittableRandom random = new SplittableRandom(seed);
    SmallTopic topic =
        new SmallTopic()
            .send(
                RECORDS,
                1 + random.nextInt(30),
                (key, n, ms, i) -> "{'seq':%d,'ts':%d}".formatted(n, ms));
    int lost = 1 + random.nextInt(20);
    int copies = 1 + random.nextInt(200);
    topic.drop(9_000, 9_000 + lost).sendAgain(3_000, 3_000 + copies, payload -> payload);
    topic
        .events
        .subList(4_000, 8_000)
        .forEach(event -> event.atMs += random.nextInt(50) == 0 ? 8_050 : 0);
    MemorySource source = topic.source();

    ScanReport report =
        source.scan(MemorySource.plan(MemorySource.BARE, 1_000, smallHeap ? 4 << 20 : 1 << 30));

    assertThat(SmallTopic.found(report))
        .containsExactly("loss " + lost, "replay " + copies, "jitter " + late(topic.events));
    assertThat(report.notes().stream().anyMatch(note -> note.startsWith("Copies were looked for")))
        .isEqualTo(smallHeap);
    assertThat(report.findings())
        .allMatch(finding -> finding.kind() == Cause.LOSS || !finding.plots().isEmpty());
    if (!smallHeap) {
      Totals alone = source.scan("field:ts", "key").totals();
      CheckFigures time = report.measured().checks().get(1);
      assertThat(Totals.of(time.n(), time.inversions(), time.stale())).isEqualTo(alone);
    }
  }

  /** Counts the first copies that come after a larger number of their key. */
  private static int late(List<Sent> events) {
    Map<String, TreeSet<Integer>> seen = new HashMap<>();
    int late = 0;
    for (Sent event : events.stream().sorted(Comparator.comparingLong(e -> e.atMs)).toList()) {
      int number = Integer.parseInt(event.payload.replaceAll(".*'seq':(\\d+).*", "$1"));
      TreeSet<Integer> numbers = seen.computeIfAbsent(event.key, key -> new TreeSet<>());
      late += numbers.add(number) && numbers.last() > number ? 1 : 0;
    }
    return late;
  }
}
