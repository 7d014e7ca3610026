package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sortwatch.Deployment;
import io.sortwatch.TestBroker;
import io.sortwatch.TopicReader;
import io.sortwatch.demo.EmbeddedBroker;
import io.sortwatch.report.ReportSerdes;
import io.sortwatch.report.Result;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An input that is deleted while a transaction holds its records, and so can never commit. */
class RecreatedInputIT {
  /** Kafka's own timeouts outlast the test, so that they cannot be what ends the wait. */
  private static final String OPTIONS =
      "--window-count 2 --idle-close off -X commit.interval.ms=3000 -X max.block.ms=600000"
          + " -X transaction.timeout.ms=600000 ";

  private static EmbeddedBroker server;

  private final TestBroker broker = new TestBroker(server.bootstrapServer());
  private final Deployment app = Deployment.on(broker);
  private final String prefix = TestBroker.unique("replaced");
  private final String doomed = broker.newTopic(prefix, 1);
  private final String steady = broker.newTopic(prefix, 1);
  private final String byName = OPTIONS + "--input " + doomed + "," + steady;
  private final String byPattern = OPTIONS + "--input-pattern " + prefix + ".*";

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

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void newTopicIsCountedFromItsStartAndTheOtherLosesNothing(boolean pattern) throws Exception {
    try (Running run = Running.of(app.run(pattern ? byPattern : byName))) {
      deleteInMidTransaction();
      broker.create(new NewTopic(doomed, 1, (short) 1).configs(Map.of("retention.ms", "-1")));
      broker.send(doomed, 0, 0, "new", "9", "8", "6", "7", "5", "4");

      assertThat(inversions("new", 3)).as(run.stderr()).containsExactly(1L, 0L, 1L);
      broker.send(steady, 0, 0, "k", "5", "6");
      assertThat(inversions("k", 3)).containsExactly(0L, 1L, 0L);
    }
  }

  @Test
  @Tag("long")
  void namedTopicThatStaysDeletedEndsTheRunWithItsName() throws Exception {
    Running run = Running.of(app.run(byName));
    deleteInMidTransaction();

    assertThat(run.awaitExit()).isOne();
    assertThat(run.stderr()).contains("Input topic " + doomed + " was deleted: create it again");
  }

  private void deleteInMidTransaction() throws Exception {
    broker.send(doomed, 0, 0, "old", "1", "2");
    broker.send(steady, 0, 0, "k", "1", "2", "4");
    try (Admin admin = broker.admin();
        TopicReader<Result> committed = app.results();
        TopicReader<Result> written =
            broker.reader(
                app.resultsTopic(), "read_uncommitted", ReportSerdes.results().deserializer())) {
      committed.await(2);
      broker.send(doomed, 0, 0, "old", "3", "4");
      broker.send(steady, 0, 0, "k", "3");
      written.await(4);
      admin.deleteTopics(List.of(doomed)).all().get();
      await().until(() -> !admin.listTopics().names().get().contains(doomed));
    }
  }

  /** Waits for so many committed results of a key. */
  private List<Long> inversions(String key, int count) {
    try (TopicReader<Result> results = app.results()) {
      return inversions(key, results.await(all -> inversions(key, all).size() >= count));
    }
  }

  private static List<Long> inversions(String key, List<Result> results) {
    return results.stream()
        .filter(result -> key.equals(result.group()))
        .map(result -> result.measures().inversions())
        .toList();
  }
}
