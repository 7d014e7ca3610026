package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sortwatch.Deployment;
import io.sortwatch.MonitorFile;
import io.sortwatch.Oracle;
import io.sortwatch.Pause;
import io.sortwatch.TestBroker;
import io.sortwatch.TopicReader;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.ReportSerdes;
import io.sortwatch.report.Result;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Two instances under simulated traffic, whose restart adds one monitor and removes another. Each
 * of the two has a topic of its own, and shares one with a monitor that stays.
 */
@Tag("long")
class RollingRestartIT {
  private static final int PARTITIONS = 4;
  private static final Oracle.Rules RULES = new Oracle.Rules(500, 500, -1, 0, 10_000_000);

  private final TestBroker broker = TestBroker.shared();
  private final Deployment app = Deployment.on(broker);
  private final String shared = broker.newTopic("shared", PARTITIONS);
  private final String leaving = broker.newTopic("leaving", PARTITIONS);
  private final String coming = broker.newTopic("coming", PARTITIONS);
  private final Path before = monitors("removed", leaving);
  private final Path after = monitors("added", coming);
  private final Running[] instances = new Running[2];
  private final Path[] stateDirs = {TestBroker.scratch(), TestBroker.scratch()};
  private volatile boolean flowing = true;

  @Test
  void noWindowIsWrongOrRepeated() throws Exception {
    CompletableFuture<Void> traffic =
        CompletableFuture.runAsync(this::flow, task -> new Thread(task).start());
    try (Admin admin = broker.admin()) {
      start(0, before);
      restart(1, before, admin);
      // The leader has the old monitors, and then the new ones. Tasks go to each side and back.
      restart(1, after, admin);
      restart(0, before, admin);
      restart(0, after, admin);
      Pause.of(Duration.ofSeconds(2));
      flowing = false;
      traffic.join();
      awaitLastWindows();
    } finally {
      flowing = false;
      Stream.of(instances).filter(Objects::nonNull).forEach(Running::close);
    }

    List<DetailedResult> all;
    try (TopicReader<DetailedResult> reader = published()) {
      all = reader.all();
    }
    for (int partition = 0; partition < PARTITIONS; partition++) {
      assertThat(of(all, "kept", shared, partition)).isEqualTo(oracle(shared, partition, 0));
      assertThat(of(all, "added", coming, partition)).isEqualTo(oracle(coming, partition, 0));
      assertThat(oracle(leaving, partition, 0))
          .startsWith(of(all, "removed", leaving, partition).toArray(Result[]::new));
    }
    assertThat(windowsLeftOut(all, "added")).isPositive();
    assertThat(windowsLeftOut(all, "removed")).isPositive();
  }

  /** Checks a monitor of the shared topic, and counts the windows that lie between its results. */
  private long windowsLeftOut(List<DetailedResult> all, String monitor) {
    long leftOut = 0;
    for (int partition = 0; partition < PARTITIONS; partition++) {
      List<Result> published = of(all, monitor, shared, partition);
      List<Result> due = oracle(shared, partition, published.get(0).firstOffset());
      assertThat(published.stream().map(RollingRestartIT::ownFigures).toList())
          .isSubsetOf(due.stream().map(RollingRestartIT::ownFigures).toList())
          .doesNotHaveDuplicates();
      long last = published.get(published.size() - 1).windowStart();
      leftOut += due.stream().filter(r -> r.windowStart() <= last).count() - published.size();
    }
    return leftOut;
  }

  private Path monitors(String name, String own) {
    return MonitorFile.of(
        "monitor.kept.input=%s\nmonitor.%s.input=%s,%s".formatted(shared, name, shared, own));
  }

  private void start(int instance, Path config) {
    String options =
        "--config %s --state-dir %s --window 500ms --idle-close 3s -X heartbeat.interval.ms=300"
            + " -X commit.interval.ms=200 -X acceptable.recovery.lag=1000000000";
    instances[instance] =
        Running.of(app.run(options.formatted(config, stateDirs[instance]))).awaitWatching();
  }

  /** Lets the other instance work alone, and then both together. */
  private void restart(int instance, Path config, Admin admin) throws Exception {
    if (instances[instance] != null) {
      instances[instance].close();
    }
    awaitWork(1, admin);
    start(instance, config);
    awaitWork(2, admin);
  }

  private void awaitWork(int members, Admin admin) throws Exception {
    await()
        .atMost(Duration.ofSeconds(60))
        .until(
            () -> {
              ConsumerGroupDescription group =
                  admin.describeConsumerGroups(List.of(app.id())).all().get().get(app.id());
              return group.groupState() == GroupState.STABLE
                  && group.members().size() == members
                  && group.members().stream()
                      .noneMatch(member -> member.assignment().topicPartitions().isEmpty());
            });
    Map<TopicPartition, Long> earlier = app.committed(admin);
    for (int partition = 0; partition < PARTITIONS; partition++) {
      TopicPartition input = new TopicPartition(shared, partition);
      await()
          .atMost(Duration.ofSeconds(60))
          .until(
              () ->
                  app.committed(admin).getOrDefault(input, 0L)
                      > earlier.getOrDefault(input, 0L) + 30);
    }
  }

  private void awaitLastWindows() {
    try (TopicReader<DetailedResult> reader = published()) {
      // The kept monitor's on one topic, and the added one's on two.
      reader.await(
          seen ->
              seen.stream()
                      .filter(
                          r ->
                              r.result().closedBy() == Result.ClosedBy.IDLE
                                  && !r.monitor().equals("removed"))
                      .count()
                  == 3 * PARTITIONS);
    }
  }

  private TopicReader<DetailedResult> published() {
    return broker.reader(app.resultsTopic(), ReportSerdes.detailedResults().deserializer());
  }

  private void flow() {
    SplittableRandom random = new SplittableRandom(1);
    try (Producer<byte[], byte[]> producer = broker.producer()) {
      for (long timeMs = System.currentTimeMillis() - 3_600_000; flowing; timeMs += 50) {
        for (String topic : List.of(shared, leaving, coming)) {
          for (int partition = 0; partition < PARTITIONS; partition++) {
            producer.send(
                TestBroker.record(topic, partition, timeMs, "k", "" + random.nextInt(100)));
          }
        }
        Pause.of(Duration.ofMillis(50));
      }
    }
  }

  private List<Result> oracle(String topic, int partition, long firstOffset) {
    Oracle oracle = new Oracle(topic, partition, RULES);
    try (TopicReader<String> input = broker.reader(topic, new StringDeserializer())) {
      input.drain(
          record -> {
            if (record.partition() == partition && record.offset() >= firstOffset) {
              oracle.add(record.offset(), record.timestamp(), "k", Long.parseLong(record.value()));
            }
          });
    }
    return oracle.results();
  }

  private static List<Result> of(
      List<DetailedResult> all, String monitor, String topic, int partition) {
    return all.stream()
        .filter(
            r ->
                r.monitor().equals(monitor)
                    && r.topic().equals(topic)
                    && r.partition() == partition)
        .map(DetailedResult::result)
        .toList();
  }

  private static List<Object> ownFigures(Result r) {
    return List.of(r.windowStart(), r.firstOffset(), r.lastOffset(), r.measures());
  }
}
