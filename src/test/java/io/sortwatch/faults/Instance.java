package io.sortwatch.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Deployment;
import io.sortwatch.MonitorFile;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.cli.Main;
import io.sortwatch.drift.AlertRules;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Utils;

/** One Sortwatch process at a time, on one state directory. */
final class Instance implements AutoCloseable {
  static final Duration IDLE_CLOSE = Duration.ofSeconds(8);
  static final AlertRules ALERT_RULES = AlertRules.defaults().withAbove(5).withStaleAbove(0.15);

  /** Until a dead follower is fenced, 9 s on, no new record can be read, so the input is idle. */
  private static final Duration IDLE_CLOSE_WITH_REPLICAS = Duration.ofSeconds(25);

  /** The Kafka settings shorten the waits after a fault, and let tasks move at once. */
  private static final String OPTIONS =
      "--window 2s --assign event --grace 500ms --sequence"
          + " --alert-above 5 --alert-stale-above 0.15"
          + " -X session.timeout.ms=6000 -X heartbeat.interval.ms=500"
          + " -X transaction.timeout.ms=8000 -X acceptable.recovery.lag=1000000000";

  /** Beside the unnamed monitor, one has other windows on its topic, and one has another topic. */
  private static final String MONITORS =
      "monitor.twin.input=%s\nmonitor.twin.window=3s\nmonitor.other.input=%s\n";

  private final Deployment app;
  private final String topic;
  private final Path config;
  private final int replicas;
  private final List<Path> patches;
  private final Path stateDir = TestBroker.scratch();
  private String clientId;
  private TestProcess process;

  /** The patches are folders of classes that replace the product's. */
  Instance(Deployment app, String topic, String otherTopic, int replicas, List<Path> patches) {
    this.app = app;
    this.topic = topic;
    this.config = MonitorFile.of(MONITORS.formatted(topic, otherTopic));
    this.replicas = replicas;
    this.patches = patches;
  }

  Instance start(int threads, int standbys) {
    clientId = TestBroker.unique("instance");
    String options =
        "%s --input %s --state-dir %s -X client.id=%s -X num.stream.threads=%d -X num.standby.replicas=%d"
            .formatted(OPTIONS, topic, stateDir, clientId, threads, standbys);
    options += " --config " + config;
    Duration idleClose = replicas == 1 ? IDLE_CLOSE : IDLE_CLOSE_WITH_REPLICAS;
    options +=
        " --idle-close %ds -X replication.factor=%d".formatted(idleClose.toSeconds(), replicas);
    List<String> args =
        app.run(options + (Boolean.getBoolean("faults.verbose") ? " --verbose" : ""));
    process = TestProcess.java(TestProcess.QUICK_JVM, Map.of(), patches, Main.class, args);
    return this;
  }

  boolean isClient(String memberClientId) {
    return memberClientId.startsWith(clientId);
  }

  TestProcess process() {
    return process;
  }

  void assertAlive() {
    assertThat(process.isAlive()).as("ended by itself: %s", process.stderr()).isTrue();
  }

  void kill() {
    assertAlive();
    process.close();
  }

  void terminate() {
    process.signal("TERM");
    assertThat(process.awaitExit(Duration.ofSeconds(30))).as(process.stderr()).isIn(0, 143);
    process.close();
  }

  void deleteState() {
    try {
      Utils.delete(stateDir.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.close();
  }
}
