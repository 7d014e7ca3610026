package io.sortwatch.compatibility;

import static io.sortwatch.TestBroker.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.sortwatch.Deployment;
import io.sortwatch.Oracle;
import io.sortwatch.ReferenceSummary;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.ReportSerdes;
import io.sortwatch.report.Result;
import io.sortwatch.report.Summary;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** 0.1.0 stops with windows open and alerts firing, and the current code carries on. */
@Tag("long")
class UpgradeIT {
  private static final long EPOCH_MS = 1_700_000_040_000L;
  private static final long WINDOW_MS = 10_000;
  private static final int STEPS_PER_WINDOW = 200;

  // In windows: "busy" is disorderly from RISE until FALL, and the upgrade comes in between.
  private static final int RISE = 14;
  private static final int UPGRADE = 20;
  private static final int FALL = 22;
  private static final int END = 32;

  private final TestBroker broker = TestBroker.shared();
  private final Deployment app = Deployment.on(broker);
  private final String in = broker.newTopic("in", 1);
  private final SplittableRandom random = new SplittableRandom(9);
  private Oracle oracle;
  private long offset;

  @Test
  void carriesOnFromTheDiskOfTheRelease() throws Exception {
    assertThat(upgradeTimeWindows(app.stateDir())).doesNotContain("Restoring partition");
  }

  @Test
  void carriesOnFromTheChangelogAlone() throws Exception {
    assertThat(upgradeTimeWindows(TestBroker.scratch())).contains("Restoring partition");
  }

  @Test
  void carriesOnWithCountWindows() throws Exception {
    Oracle.Rules rules = new Oracle.Rules(0, 0, -1, STEPS_PER_WINDOW, 10_000_000);

    upgrade("--window-count " + STEPS_PER_WINDOW, rules, app.stateDir());
  }

  /** Its state names no topic id, and the group's offsets go with the topic. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void topicThatWasCreatedAgainIsCountedFromItsStart(boolean groupIsGone) throws Exception {
    List<String> run = app.run("--window-count 5 --idle-close off --input " + in);
    broker.send(in, 0, EPOCH_MS, "old", "1", "2");
    try (TestProcess release = Release.V0_1_0.start(run)) {
      app.awaitCommitted(in, 2);
      stop(release);
    }
    try (Admin admin = broker.admin()) {
      ConditionFactory patiently = await().atMost(Duration.ofSeconds(60)).ignoreExceptions();
      if (groupIsGone) {
        patiently.untilAsserted(() -> admin.deleteConsumerGroups(List.of(app.id())).all().get());
      }
      admin.deleteTopics(List.of(in)).all().get();
      patiently.until(() -> !admin.listTopics().names().get().contains(in));
    }
    broker.create(new NewTopic(in, 1, (short) 1).configs(Map.of("retention.ms", "-1")));
    broker.send(in, 0, EPOCH_MS - (groupIsGone ? 1 : 0), "new", "5", "4", "3", "2", "1", "0", "0");

    try (TestProcess current = TestProcess.sortwatch(run);
        TopicReader<Result> results = app.results()) {
      assertThat(results.await(all -> all.stream().anyMatch(r -> "new".equals(r.group()))))
          .map(Result::group, Result::firstOffset, r -> r.measures().inversions())
          .containsExactly(tuple("old", 0L, 0L), tuple("new", 0L, 10L));
      assertThat(current.stderr()).contains("as a new topic");
    }
  }

  private String upgradeTimeWindows(Path stateDir) throws Exception {
    Oracle.Rules rules = new Oracle.Rules(WINDOW_MS, WINDOW_MS, 8_000, 0, 10_000_000);
    String log = upgrade("--window 10s --assign event --grace 8s", rules, stateDir);

    // Two windows were open. The release did not keep their lateness.
    List<Summary> due = new ArrayList<>(oracle.summaries().subList(UPGRADE - 1, END));
    due.set(0, due.get(0).withLateness(null));
    due.set(1, due.get(1).withLateness(null));
    try (TopicReader<Summary> summaries = app.summaries()) {
      List<Summary> published = summaries.all().stream().map(s -> s.withSequence(null)).toList();
      assertThat(ReferenceSummary.forgivingRounding(published, due)).isEqualTo(due);
    }
    return log;
  }

  /** Returns what the current code logged. */
  private String upgrade(String windows, Oracle.Rules rules, Path stateDir) throws Exception {
    oracle = new Oracle(in, 0, rules).withApplication(app.id());
    String options = "--input %s %s --alert-above 3 --idle-close ".formatted(in, windows);
    int upgradeStep = UPGRADE * STEPS_PER_WINDOW + STEPS_PER_WINDOW / 2;
    send(0, upgradeStep);
    long upgradeOffset = offset;
    try (TestProcess release = Release.V0_1_0.start(app.run(options + "off"))) {
      app.awaitCommitted(in, offset);
      stop(release);
    }
    int releasedResults = all(app.resultsTopic(), ReportSerdes.results()).size();
    assertAlertsOfBusy(Alert.State.FIRING);

    send(upgradeStep, END * STEPS_PER_WINDOW);
    String added = "2s --sequence --alert-stale-above 0.1 --state-dir " + stateDir;
    try (TestProcess current = TestProcess.sortwatch(app.run(options + added));
        TopicReader<Result> results = app.results()) {
      results.await(oracle.results().size());
      stop(current);

      assertThat(Oracle.bySeries(results.all())).isEqualTo(Oracle.bySeries(oracle.results()));
      assertNewFields(releasedResults, upgradeOffset);
      assertAlertsOfBusy(Alert.State.FIRING, Alert.State.RESOLVED);
      assertReleasedSerdesReadEverything();
      return current.stderr();
    }
  }

  /** Each step has a value of "busy". There are also quiet keys, the null key and bad records. */
  private void send(int fromStep, int toStep) {
    try (Producer<byte[], byte[]> producer = broker.producer()) {
      for (int step = fromStep; step < toStep; step++) {
        int window = step / STEPS_PER_WINDOW;
        long timeMs = EPOCH_MS + step * WINDOW_MS / STEPS_PER_WINDOW;
        int spread = window >= RISE && window < FALL ? 60 : 4;
        send(producer, timeMs, "busy", step + random.nextInt(spread));
        if (step % 4 == 0) {
          int key = random.nextInt(8);
          long lateMs = Math.min(random.nextInt(7_000), timeMs - EPOCH_MS);
          send(producer, timeMs - lateMs, key == 0 ? null : "quiet-" + key, step);
        }
        if (step % STEPS_PER_WINDOW == 7) {
          send(producer, timeMs, "busy");
        }
        if (window == UPGRADE && step % 50 == 0) {
          // Enough for the open window to have full chunks in the store.
          send(producer, timeMs, "wide", random.longs(4_030).toArray());
        }
      }
    }
  }

  /** With no values, sends a malformed record. */
  private void send(Producer<byte[], byte[]> producer, long timeMs, String key, long... values) {
    producer.send(record(in, 0, timeMs, key, values.length == 0 ? "?" : Arrays.toString(values)));
    oracle.add(offset++, timeMs, key, values);
  }

  private void assertNewFields(int releasedResults, long upgradeOffset) {
    Map<Result, DetailedResult> due = new HashMap<>();
    oracle.detailedResults().forEach(detailed -> due.put(detailed.result(), detailed));
    List<DetailedResult> published = all(app.resultsTopic(), ReportSerdes.detailedResults());
    List<DetailedResult> current = published.subList(releasedResults, published.size());

    assertThat(published.subList(0, releasedResults))
        .isNotEmpty()
        .allMatch(r -> r.stale().isEmpty());
    assertThat(current).anyMatch(detailed -> detailed.result().firstOffset() < upgradeOffset);
    for (DetailedResult detailed : current) {
      DetailedResult exact = due.get(detailed.result());
      boolean openedByTheRelease = detailed.result().firstOffset() < upgradeOffset;
      assertThat(detailed.sequence()).isNotNull();
      assertThat(detailed.withSequence(null))
          .isEqualTo(openedByTheRelease ? exact.withWorstOffset(OptionalLong.empty()) : exact);
    }
  }

  private void assertAlertsOfBusy(Alert.State... states) {
    List<Alert> alerts = all(app.alertsTopic(), ReportSerdes.alerts());
    for (Alert.Rule rule : Alert.Rule.values()) {
      List<Alert> ofRule =
          alerts.stream().filter(a -> "busy".equals(a.group()) && a.rule() == rule).toList();
      assertThat(ofRule).as("%s", rule).map(Alert::state).containsExactly(states);
      assertThat(ofRule)
          .as("%s resolves only once the disorder has gone", rule)
          .noneMatch(
              a ->
                  a.state() == Alert.State.RESOLVED
                      && a.windowStart() < EPOCH_MS + FALL * WINDOW_MS);
    }
  }

  private void assertReleasedSerdesReadEverything() throws Exception {
    assertThat(all(app.alertsTopic(), ReportSerdes.detailedAlerts()))
        .map(DetailedAlert::scope)
        .contains(DetailedAlert.PARTITION);
    assertThat(all(app.rejectsTopic(), ReportSerdes.rejects())).hasSize(END);
    try (ReleasedSerdes released = new ReleasedSerdes(Release.V0_1_0)) {
      assertReadAlike(released, "results", app.resultsTopic(), ReportSerdes.results());
      assertReadAlike(released, "rejects", app.rejectsTopic(), ReportSerdes.rejects());
      assertReadAlike(released, "alerts", app.alertsTopic(), ReportSerdes.alerts());
    }
  }

  private void assertReadAlike(ReleasedSerdes released, String kind, String topic, Serde<?> current)
      throws ReflectiveOperationException {
    List<byte[]> published = all(topic, Serdes.ByteArray());
    assertThat(published).isNotEmpty();
    for (byte[] json : published) {
      assertThat(released.read(kind, json))
          .isEqualTo(current.deserializer().deserialize(topic, json).toString());
    }
  }

  private <T> List<T> all(String topic, Serde<T> serde) {
    try (TopicReader<T> reader = broker.reader(topic, serde.deserializer())) {
      return reader.all();
    }
  }

  private static void stop(TestProcess process) {
    process.signal("TERM");
    assertThat(process.awaitExit(Duration.ofSeconds(60))).as(process.stderr()).isIn(0, 143);
  }
}
