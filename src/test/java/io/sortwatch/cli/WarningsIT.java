package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sortwatch.Deployment;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** When {@code run} is up but cannot see, it says so. */
class WarningsIT {
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  private final TestBroker broker = TestBroker.shared();
  private final Deployment app = Deployment.on(broker);

  /** Holds the stream thread that reads a record, until it is released. */
  public static final class Stall implements ConsumerInterceptor<byte[], byte[]> {
    static final CompletableFuture<Void> RELEASED = new CompletableFuture<>();

    @Override
    public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
      if (!records.isEmpty()) {
        RELEASED.join();
      }
      return records;
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void configure(Map<String, ?> configs) {}

    @Override
    public void close() {}
  }

  @Test
  @Tag("long")
  void notReadyWhileOneStreamThreadOfTwoHasStalled() {
    String in = broker.newTopic("in", 2);
    String options =
        "--http 127.0.0.1:0 --value timestamp -X num.stream.threads=2 --input %s -X %s=%s"
            .formatted(in, "main.consumer.interceptor.classes", Stall.class.getName());
    try (Running run = Running.of(app.run(options))) {
      URI page = run.awaitWatching().page();
      try {
        broker.send(in, 1, 0, "k", "1");
        await()
            .atMost(PATIENCE)
            .until(
                () ->
                    Pages.get(page, "/health/ready").startsWith("503 A stream thread has made no"));
      } finally {
        Stall.RELEASED.complete(null);
      }
      await().atMost(PATIENCE).until(() -> Pages.get(page, "/health/ready").startsWith("200"));
    }
  }

  @Test
  void appendTimeTopicIsFlaggedAtTheStartOrFromItsFirstRecord() {
    String prefix = TestBroker.unique("stamped");
    String early = appendTimeTopic(prefix + "early");
    String sound = broker.newTopic(prefix, 1);
    String options =
        "--http 127.0.0.1:0 --value timestamp -X metadata.max.age.ms=500 --input-pattern ";
    try (TestProcess run = TestProcess.sortwatch(app.run(options + prefix + ".*"))) {
      URI page = URI.create(run.awaitStderr("page is at (\\S+)").group(1));
      run.awaitStderr("Watching");
      String late = appendTimeTopic(prefix + "late");
      for (int round = 1; round <= 2; round++) {
        for (String topic : List.of(sound, late)) {
          broker.send(topic, 0, 0, "k", "1");
          app.awaitCommitted(topic, round);
        }
      }

      assertThat(run.stderr().lines().filter(line -> line.contains("LogAppendTime")))
          .satisfiesExactly(
              line -> assertThat(line).contains("WARN", early),
              line -> assertThat(line).contains("WARN", late));
      assertThat(
              Pages.get(page, "/metrics").lines().filter(l -> l.matches("\\w*append\\w*\\{.* 1.0")))
          .anyMatch(line -> line.contains(late))
          .noneMatch(line -> line.contains(sound));
    }
  }

  private String appendTimeTopic(String name) {
    return broker.create(
        new NewTopic(name, 1, (short) 1)
            .configs(Map.of("message.timestamp.type", "LogAppendTime")));
  }
}
