package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sortwatch.Deployment;
import io.sortwatch.TestBroker;
import io.sortwatch.TopicReader;
import io.sortwatch.demo.EmbeddedBroker;
import io.sortwatch.report.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The topics that hold the state: how they are created, and what their settings imply. */
class InternalTopicsIT {
  private final TestBroker broker = TestBroker.shared();
  private final Deployment app = Deployment.on(broker);
  private final String in = broker.newTopic("in", 1);

  @Test
  void replicationFactorReachesEveryTopicThatIsCreated() throws Exception {
    // By default this broker can create no topic, so each one shows that it got the setting.
    try (EmbeddedBroker lone =
        EmbeddedBroker.start(TestBroker.scratch(), 0, Map.of("default.replication.factor", "3"))) {
      TestBroker cluster = new TestBroker(lone.bootstrapServer());
      Deployment own = Deployment.on(cluster);
      String options = "--input " + cluster.newTopic("in", 1);
      assertThat(refusal(own.run(options))).contains(own.resultsTopic(), "replication.factor");

      try (Running run = Running.of(own.run(options + " -X replication.factor=1"));
          Admin admin = cluster.admin()) {
        run.awaitWatching();
        assertThat(admin.listTopics().names().get())
            .contains(own.alertsTopic(), own.summariesTopic(), own.settingsTopic());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"state, delete", "settings, delete", "state, 'compact,delete'"})
  void topicThatWouldLoseStateIsRefusedByName(String role, String policy) {
    String topic = create(app.id() + "-sortwatch-" + role + "-changelog", "cleanup.policy", policy);

    assertThat(refusal(app.run("--input " + in))).contains(topic, "cleanup.policy=" + policy);
  }

  @Test
  void settingThatWouldCreateSuchATopicIsRefused() {
    assertThat(refusal(app.run("-X topic.cleanup.policy=delete --input " + in)))
        .contains("topic.cleanup.policy");
  }

  @Test
  void settingsTopicThatHasLostItsRecordsIsNamed() throws Exception {
    String topic = app.settingsTopic();
    create(topic, "cleanup.policy", "compact,delete", "retention.ms", "-1");
    broker.send(topic, 0, System.currentTimeMillis(), "k", "gone");
    try (Admin admin = broker.admin()) {
      admin
          .deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(1)))
          .all()
          .get();
    }

    assertThat(refusal(app.run("--input " + in))).contains("deleted the records of topic " + topic);
  }

  @Test
  @Tag("long")
  void folderThatSatOutTheTombstonesIsRebuiltThoughItLooksFresh() throws Exception {
    String topic = app.changelogTopic();
    create(
        topic,
        "cleanup.policy",
        "compact",
        "delete.retention.ms",
        "1000",
        "segment.ms",
        "100",
        "min.cleanable.dirty.ratio",
        "0");
    String options = "--window 1m --idle-close off --input " + in;
    broker.send(in, 0, 0, "k", "2", "1");
    try (Running first = Running.of(app.run(options))) {
      first.awaitWatching();
      app.awaitCommitted(in, 2);
    }
    try (Running second = Running.of(app.run(options + " --state-dir " + TestBroker.scratch()))) {
      second.awaitWatching();
      broker.send(in, 0, 0, "k", "0");
      broker.send(in, 0, 60_000, "other", "1");
      app.awaitCommitted(in, 4);
      Set<String> deleted = tombstones(topic);
      assertThat(deleted).isNotEmpty();
      // The cleaner runs only on closed segments that hold something new.
      await()
          .atMost(Duration.ofSeconds(180))
          .pollInterval(Duration.ofSeconds(1))
          .until(
              () -> {
                broker.send(in, 0, 60_000, "other", "1");
                return Collections.disjoint(tombstones(topic), deleted);
              });
    }
    Path folder = app.stateDir().resolve(app.id()).resolve("0_0");
    Files.setLastModifiedTime(folder, FileTime.fromMillis(System.currentTimeMillis() + 60_000));
    broker.send(in, 0, 120_000, "other", "1");

    try (Running back = Running.of(app.run(options));
        TopicReader<Result> results = app.results()) {
      back.awaitWatching();
      assertThat(results.await(all -> all.stream().anyMatch(r -> r.windowStart() == 60_000)))
          .filteredOn(r -> r.windowStart() == 0)
          .map(r -> r.measures().n())
          .containsExactly(3L);
    }
  }

  private Set<String> tombstones(String topic) {
    Set<String> keys = new HashSet<>();
    try (TopicReader<byte[]> changelog = broker.reader(topic, new ByteArrayDeserializer())) {
      changelog.drain(
          record -> {
            if (record.value() == null) {
              keys.add(Arrays.toString(record.key()));
            }
          });
    }
    return keys;
  }

  private String create(String topic, String... namesAndValues) {
    Map<String, String> config = new HashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      config.put(namesAndValues[i], namesAndValues[i + 1]);
    }
    return broker.create(new NewTopic(topic, 1, (short) 1).configs(config));
  }

  private static String refusal(List<String> args) {
    Running run = Running.of(args);
    assertThat(run.awaitExit()).as(run.stderr()).isIn(1, 2);
    return run.stderr();
  }
}
