package io.sortwatch.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sortwatch.Deployment;
import io.sortwatch.Pause;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.cli.Main;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Result;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What {@code run} does about its registry when it starts. */
class RegistryStartIT {
  private final TestBroker broker = TestBroker.shared();
  private final Deployment app = Deployment.on(broker);
  private final String topic = broker.newTopic("in", 1);

  @AutoClose
  private final MockRegistry registry =
      new MockRegistry().avro(1, Encoded.AVRO_SEQ).requireLogin("Bearer right-token");

  private TestProcess run(String token, String options) {
    return TestProcess.java(
        TestProcess.QUICK_JVM,
        Map.of("SORTWATCH_REGISTRY_BEARER_AUTH_TOKEN", token),
        Main.class,
        app.run("--input %s --schema-registry %s %s".formatted(topic, registry.url(), options)));
  }

  private void send(int id, String... bodies) {
    try (Producer<byte[], byte[]> producer = broker.producer()) {
      for (String body : bodies) {
        producer.send(new ProducerRecord<>(topic, 0, 1000L, null, Encoded.framed(id, body)));
      }
    }
  }

  @Test
  void wrongLoginEndsItWithOneSentence() {
    try (TestProcess run = run("wrong-token", "--value field:seq")) {
      assertThat(run.awaitRefusal())
          .contains("refused the login", "registry.bearer.auth.token")
          .doesNotContain("wrong-token");
    }
  }

  @Test
  @Tag("long")
  void registryThatIsDownLosesNothingEvenWhenStartingAtTheEnd() {
    send(1, "7e");
    registry.fail(503, "");
    String options = "--value field:seq --idle-close 1s -X auto.offset.reset=latest";
    try (TestProcess run = run("right-token", options);
        TopicReader<Result> results = app.results();
        TopicReader<Reject> rejects = app.rejects()) {
      run.awaitStderr("Watching");
      send(1, "06", "02", "04");
      send(9, "02");
      run.awaitStderr("Records wait");
      Pause.of(Duration.ofSeconds(7)); // Long enough to give up the first record twice.
      registry.recover();

      assertThat(results.await(1))
          .map(r -> r.measures().n(), r -> r.measures().inversions())
          .containsExactly(tuple(3L, 2L));
      assertThat(rejects.await(1))
          .singleElement()
          .extracting(Reject::detail)
          .asString()
          .contains("id 9");
    }
  }
}
