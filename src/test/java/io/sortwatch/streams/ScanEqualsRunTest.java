package io.sortwatch.streams;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Tries;
import io.sortwatch.drift.AlertRules;
import io.sortwatch.engine.internal.EngineSettings;
import io.sortwatch.input.Selection;
import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.Summary;
import io.sortwatch.scan.internal.MemorySource;
import io.sortwatch.scan.internal.ScanPlan;
import io.sortwatch.scan.internal.TopicScan;
import io.sortwatch.scan.internal.discovery.GivenOptions;
import io.sortwatch.scan.internal.report.ScanReport;
import io.sortwatch.window.Windowing;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A scan gives what the processor of {@code run} publishes for the same records and options. */
class ScanEqualsRunTest {
  private static final List<Windowing> WINDOWINGS =
      List.of(
          Windowing.tumbling(ofSeconds(5)),
          Windowing.tumbling(ofSeconds(5)).byEventTime(ofSeconds(1)),
          Windowing.tumbling(ofSeconds(20)).withMaxValues(7).withMaxSeries(3),
          Windowing.hopping(ofSeconds(6), ofSeconds(2)),
          Windowing.hopping(ofSeconds(6), ofSeconds(3)).byEventTime(ofSeconds(4)),
          Windowing.counting(9));

  @Property(tries = 150, seed = "11")
  void resultsAlertsAndRejectsAreTheSame(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Windowing windowing = WINDOWINGS.get(random.nextInt(WINDOWINGS.size()));
    boolean sequence = !windowing.isHopping() && random.nextBoolean();
    Selection selection =
        Selection.defaults().withGroupBy(random.nextBoolean() ? "key" : "partition");
    if (!sequence && random.nextInt(4) == 0) {
      selection = selection.withCompare("natural");
    }
    AlertRules rules = AlertRules.defaults().withMinValues(3).withAbove(0.5).withStaleAbove(0.4);
    Settings settings = Settings.of(windowing).withAlertRules(rules).withSummaries("summaries");
    MemorySource source = new MemorySource(1);
    try (Rig run = new Rig(selection, sequence ? settings.withSequence() : settings)) {
      long clockMs = MemorySource.T0;
      for (int i = 0, count = random.nextInt(400); i < count; i++) {
        clockMs += random.nextInt(50) == 0 ? random.nextLong(200_000) : random.nextInt(600);
        long timeMs =
            random.nextInt(60) == 0 && i > 0 ? 4_000_000_000_000L : clockMs - random.nextInt(4_000);
        String key = random.nextInt(8) == 0 ? null : "k" + random.nextInt(4);
        String payload = payload(i, random);
        // A stray among the last few records has too few after it to be judged by.
        timeMs = i > count - 8 ? Math.min(timeMs, clockMs) : timeMs;
        run.send("topic", timeMs, key, payload);
        source.add(0, timeMs, key, payload);
      }
      run.idle(62_000).commit();

      List<DetailedResult> results = new ArrayList<>();
      // The small heap makes the engine pack its open series into the scan's store.
      long heapBytes = random.nextBoolean() ? 1L << 30 : 400_000;
      ScanReport report =
          TopicScan.run(
              source,
              new ScanPlan(
                  new GivenOptions(selection, true, true, sequence, null),
                  EngineSettings.of(windowing)
                      .withAlertRules(topic -> rules)
                      .withSeriesExpiryMs(settings.seriesExpiryMs()),
                  0,
                  false,
                  heapBytes),
              new TopicScan.Watcher() {
                @Override
                public void result(DetailedResult result) {
                  results.add(result);
                }
              });
      assertSame(run, report, results);
    }
  }

  private static String payload(int i, SplittableRandom random) {
    return switch (random.nextInt(20)) {
      case 0 -> null;
      case 1 -> "{oops";
      case 2 -> "[%d,%d,%d]".formatted(i + 1, i, random.nextInt(500));
      default -> Integer.toString(i + random.nextInt(6));
    };
  }

  private static void assertSame(Rig run, ScanReport report, List<DetailedResult> results) {
    List<Summary> summaries = run.published(Summary.class);
    assertThat(report.isPartial()).isFalse();
    Tries.atLeast(50, "has results", !results.isEmpty());
    Tries.atLeast(50, "has alerts", !report.figures().alerts().isEmpty());
    Tries.atLeast(50, "has rejects", report.figures().rejected() > 0);
    assertThat(results)
        .containsExactlyInAnyOrderElementsOf(
            run.published(DetailedResult.class).stream()
                .map(r -> r.withApplication(null))
                .toList());
    assertThat(report.figures().alerts())
        .containsExactlyInAnyOrderElementsOf(
            run.published(DetailedAlert.class).stream()
                .filter(alert -> alert.alert().state() == Alert.State.FIRING)
                .map(alert -> alert.withApplication(null))
                .toList());
    assertThat(report.figures().rejected()).isEqualTo(run.rejects().size());
    assertThat(report.totals().stale())
        .isEqualTo(summaries.stream().mapToLong(Summary::stale).sum());
    assertThat(
            Stream.ofNullable(report.measured().grace().lateness())
                .mapToLong(Lateness::maxMs)
                .max())
        .isEqualTo(
            summaries.stream()
                .flatMap(s -> Stream.ofNullable(s.lateness()))
                .mapToLong(Lateness::maxMs)
                .max());
  }
}
