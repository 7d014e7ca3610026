package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.sortwatch.Deployment;
import io.sortwatch.TestBroker;
import io.sortwatch.TopicReader;
import io.sortwatch.demo.EmbeddedBroker;
import io.sortwatch.report.Result;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Inputs that are deleted or dropped, and leave a changelog that is wider than the rest. */
class InputChangesIT {
  private static EmbeddedBroker server;

  private final TestBroker broker = new TestBroker(server.bootstrapServer());
  private final Deployment app = Deployment.on(broker);
  private final String prefix = TestBroker.unique("changing");
  private final String narrow = broker.newTopic(prefix, 1);
  private final String wide = broker.newTopic(prefix, 3);

  /** Otherwise Streams' own producer creates a deleted topic again. */
  @BeforeAll
  static void startBrokerThatCreatesNoTopicByItself() throws IOException {
    server =
        EmbeddedBroker.start(TestBroker.scratch(), 0, Map.of("auto.create.topics.enable", "false"));
  }

  @AfterAll
  static void stopBroker() {
    server.close();
  }

  @Test
  @Tag("long")
  void deletingTheWidestMatchingTopicLeavesTheRestWatched() throws Exception {
    String options =
        "--window-count 2 -X metadata.max.age.ms=500 -X session.timeout.ms=6000 -X"
            + " max.block.ms=5000 -X transaction.timeout.ms=8000 --input-pattern "
            + prefix
            + ".*";
    broker.send(narrow, 0, 0, "k", "2");
    broker.send(wide, 2, 0, "k", "3");
    try (Admin admin = broker.admin();
        TopicReader<Result> results = app.results()) {
      try (Running first = Running.of(app.run(options + " --idle-close off"));
          Running second =
              Running.of(
                  app.run(options + " --idle-close off --state-dir " + TestBroker.scratch()))) {
        first.awaitWatching();
        second.awaitWatching();
        await().atMost(Duration.ofSeconds(90)).until(() -> app.committed(admin).size() >= 2);

        admin.deleteTopics(List.of(wide)).all().get();
        await().atMost(Duration.ofSeconds(90)).until(() -> !padding(admin).isEmpty());
        broker.send(narrow, 0, 0, "k", "1");

        assertThat(results.await(1))
            .map(Result::topic, r -> r.measures().inversions())
            .containsExactly(tuple(narrow, 1L));
      }
      try (Running restarted = Running.of(app.run(options + " --idle-close 1s"))) {
        restarted.awaitWatching();

        assertThat(results.await(2))
            .as("the deleted topic's open window closes")
            .map(Result::topic, Result::partition, r -> r.measures().n())
            .containsExactly(tuple(narrow, 0, 2L), tuple(wide, 2, 1L));
      }
    }
  }

  @Test
  void widestInputCanBeDroppedAndTakenBack() throws Exception {
    String options = "--window-count 2 --idle-close off --input " + narrow;
    broker.send(wide, 2, 0, "k", "9");
    try (Admin admin = broker.admin();
        TopicReader<Result> results = app.results()) {
      try (Running both = Running.of(app.run(options + "," + wide))) {
        both.awaitWatching();
        await().atMost(Duration.ofSeconds(90)).until(() -> !app.committed(admin).isEmpty());
      }
      assertThat(padding(admin)).as("created only on need").isEmpty();

      broker.send(narrow, 0, 0, "k", "1", "2");
      broker.send(wide, 2, 0, "k", "8");
      try (Running one = Running.of(app.run(options))) {
        one.awaitWatching();
        results.await(1);
      }
      try (Running both = Running.of(app.run(options + "," + wide))) {
        both.awaitWatching();
        assertThat(results.await(2))
            .map(Result::topic, r -> r.measures().inversions())
            .containsExactly(tuple(narrow, 0L), tuple(wide, 1L));
      }

      assertThat(padding(admin)).hasSize(1);
      Running.succeed(
          List.of(
              "reset",
              "--bootstrap-server",
              broker.bootstrapServer(),
              "--application-id",
              app.id()));
      await().until(() -> padding(admin).isEmpty());
    }
  }

  private List<String> padding(Admin admin) throws Exception {
    return admin.listTopics().names().get().stream()
        .filter(topic -> topic.startsWith(app.id() + "-sortwatch-padding"))
        .toList();
  }
}
