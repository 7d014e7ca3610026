package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.sortwatch.Deployment;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.report.Result;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The group is deleted while the changelog survives, as after a week without an instance. */
class LostOffsetsIT {
  private final TestBroker broker = TestBroker.shared();
  private final Deployment app = Deployment.on(broker);
  private final String in = broker.newTopic("in", 2);
  private String protocol = "classic";

  @ParameterizedTest
  @ValueSource(strings = {"classic", "streams"})
  void runCarriesOnFromTheChangelogThoughToldToStartAtTheEnd(String groupProtocol)
      throws Exception {
    protocol = groupProtocol;
    countTwoValuesThenLoseTheGroup();
    broker.send(in, 0, 0, "k", "1");

    try (TestProcess run = TestProcess.sortwatch(run(" -X auto.offset.reset=latest"));
        TopicReader<Result> results = app.results()) {
      run.awaitStderr("Watching");
      broker.send(in, 0, 0, "k", "9", "10");

      assertThat(results.await(1))
          .map(Result::firstOffset, Result::lastOffset, r -> r.measures().inversions())
          .containsExactly(tuple(0L, 3L, 2L));
      assertThat(run.stderr()).containsOnlyOnce("had lost its offsets").contains(in + "-0 at 2.");
    }
  }

  @Test
  void offsetOfAnEarlierTopicOfTheSameNameIsNotUsed() throws Exception {
    countTwoValuesThenLoseTheGroup();
    try (Admin admin = broker.admin()) {
      admin.deleteTopics(List.of(in)).all().get();
      await().ignoreExceptions().until(() -> !admin.listTopics().names().get().contains(in));
    }
    broker.create(new NewTopic(in, 2, (short) 1));
    broker.send(in, 0, System.currentTimeMillis(), "new", "4", "3", "2", "1");

    try (Running run = Running.of(run(""));
        TopicReader<Result> results = app.results()) {
      run.awaitWatching();

      assertThat(results.await(all -> all.stream().anyMatch(r -> "new".equals(r.group()))))
          .map(Result::group, r -> r.measures().inversions())
          .contains(tuple("new", 6L));
    }
  }

  private void countTwoValuesThenLoseTheGroup() throws Exception {
    broker.send(in, 0, 0, "k", "2", "3");
    try (Running first = Running.of(run(""))) {
      first.awaitWatching();
      app.awaitCommitted(in, 2);
    }
    try (Admin admin = broker.admin()) {
      await()
          .atMost(Duration.ofSeconds(60))
          .ignoreExceptions()
          .untilAsserted(() -> admin.deleteConsumerGroups(List.of(app.id())).all().get());
    }
  }

  private List<String> run(String more) {
    return app.run(
        "--window-count 4 --idle-close off --input "
            + in
            + " -X group.protocol="
            + protocol
            + more);
  }
}
