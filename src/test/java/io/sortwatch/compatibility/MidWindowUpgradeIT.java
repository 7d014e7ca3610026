package io.sortwatch.compatibility;

import static io.sortwatch.TestBroker.record;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Deployment;
import io.sortwatch.Oracle;
import io.sortwatch.ReferenceSummary;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.ReportSerdes;
import io.sortwatch.report.Summary;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each release since 0.2.0 stops with a summary open, a partition's alert firing, holes in its
 * counters and ordered text in its windows, and the current code carries on.
 */
@Tag("long")
class MidWindowUpgradeIT {
  private static final long EPOCH_MS = 1_700_000_040_000L;
  private static final int WINDOW_MS = 10_000;
  private static final int STEPS_PER_WINDOW = 120;

  // In steps: values are out of order from RISE until FALL, and the upgrade comes in between.
  private static final int RISE = 2 * STEPS_PER_WINDOW;
  private static final int UPGRADE = 6 * STEPS_PER_WINDOW + 58;
  private static final int FALL = 8 * STEPS_PER_WINDOW;
  private static final int END = 14 * STEPS_PER_WINDOW;

  private final TestBroker broker = TestBroker.shared();

  static List<Arguments> upgrades() {
    return List.of(Release.values()).stream()
        .filter(release -> release != Release.V0_1_0)
        .flatMap(r -> List.of(Arguments.of(r, true), Arguments.of(r, false)).stream())
        .toList();
  }

  /** Sequences and ordered text exclude each other, so two applications run side by side. */
  @ParameterizedTest(name = "{0}, disk kept: {1}")
  @MethodSource("upgrades")
  void carriesOn(Release release, boolean diskKept) throws Exception {
    Watched counters = new Watched("--sequence", "%d");
    counters.oracle.withSequence();
    // Each window holds consecutive numbers, so their lags are the same in ranks.
    Watched text = new Watched("--compare text", "v%05d");
    List<Watched> both = List.of(counters, text);

    both.forEach(watched -> watched.send(0, UPGRADE));
    try (TestProcess first = release.start(counters.run(true));
        TestProcess second = release.start(text.run(true))) {
      both.forEach(watched -> watched.app.awaitCommitted(watched.in, watched.offset));
      stop(first, second);
    }
    both.forEach(watched -> assertThat(watched.partitionAlerts()).containsExactly("firing"));

    both.forEach(watched -> watched.send(UPGRADE, END));
    try (TestProcess first = TestProcess.sortwatch(counters.run(diskKept));
        TestProcess second = TestProcess.sortwatch(text.run(diskKept))) {
      both.forEach(watched -> watched.app.awaitCommitted(watched.in, watched.offset));
      stop(first, second);
      assertThat(List.of(first.stderr(), second.stderr()))
          .allMatch(log -> log.contains("Restoring partition") != diskKept);
    }
    for (Watched watched : both) {
      watched.assertExact();
      watched.assertReadableBy(release);
    }
  }

  private static void stop(TestProcess... processes) {
    for (TestProcess process : processes) {
      process.signal("TERM");
      assertThat(process.awaitExit(Duration.ofSeconds(60))).as(process.stderr()).isIn(0, 143);
    }
  }

  private final class Watched {
    final Deployment app = Deployment.on(broker);
    final String in = broker.newTopic("in", 1);
    final Oracle oracle =
        new Oracle(in, 0, new Oracle.Rules(WINDOW_MS, WINDOW_MS, -1, 0, 10_000_000))
            .withApplication(app.id());
    final String options;
    final String format;
    long offset;

    Watched(String options, String format) {
      this.options = options;
      this.format = format;
    }

    List<String> run(boolean diskKept) {
      Path stateDir = diskKept ? app.stateDir() : TestBroker.scratch();
      return app.run(
          "--input %s --window 10s --idle-close off --alert-stale-above 0.1 --state-dir %s %s"
              .formatted(in, stateDir, options));
    }

    /** Disorder reverses each four steps, so the upgrade leaves holes that are filled after it. */
    void send(int fromStep, int toStep) {
      try (Producer<byte[], byte[]> producer = broker.producer()) {
        for (int step = fromStep; step < toStep; step++) {
          int value = step >= RISE && step < FALL ? step ^ 3 : step;
          for (String key : List.of("a", "b")) {
            long timeMs = EPOCH_MS + (long) step * WINDOW_MS / STEPS_PER_WINDOW;
            timeMs -= key.equals("b") ? step % 50 : 0;
            producer.send(record(in, 0, timeMs, key, format.formatted(value)));
            oracle.add(offset++, timeMs, key, value);
          }
        }
      }
    }

    /** The last window stays open. */
    void assertExact() {
      long lastStart = EPOCH_MS + (END / STEPS_PER_WINDOW - 1) * WINDOW_MS;
      assertThat(all(app.resultsTopic(), ReportSerdes.detailedResults()))
          .map(result -> result.toString().replace("lagUnit=ranks", "lagUnit=null"))
          .containsExactlyInAnyOrderElementsOf(
              oracle.detailedResults().stream()
                  .filter(due -> due.result().windowStart() < lastStart)
                  .map(DetailedResult::toString)
                  .toList());
      List<Summary> due = oracle.summaries().subList(0, END / STEPS_PER_WINDOW - 1);
      List<Summary> published = all(app.summariesTopic(), ReportSerdes.summaries());
      assertThat(ReferenceSummary.forgivingRounding(published, due)).isEqualTo(due);
      assertThat(partitionAlerts()).containsExactly("firing", "resolved");
    }

    List<String> partitionAlerts() {
      return all(app.alertsTopic(), ReportSerdes.detailedAlerts()).stream()
          .filter(alert -> alert.scope().equals(DetailedAlert.PARTITION))
          .filter(alert -> alert.rule().equals("threshold"))
          .map(DetailedAlert::state)
          .toList();
    }

    void assertReadableBy(Release release) throws Exception {
      Map<String, String> topics =
          Map.of(
              "detailedResults", app.resultsTopic(),
              "detailedAlerts", app.alertsTopic(),
              "summaries", app.summariesTopic());
      try (ReleasedSerdes released = new ReleasedSerdes(release)) {
        for (Map.Entry<String, String> kind : topics.entrySet()) {
          for (byte[] json : all(kind.getValue(), Serdes.ByteArray())) {
            assertThat(released.read(kind.getKey(), json)).contains(in, app.id());
          }
        }
      }
    }

    private <T> List<T> all(String topic, Serde<T> serde) {
      try (TopicReader<T> reader = broker.reader(topic, serde.deserializer())) {
        return reader.all();
      }
    }
  }
}
