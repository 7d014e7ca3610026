package io.sortwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.TestBroker;
import io.sortwatch.TopicReader;
import io.sortwatch.cluster.internal.Cluster;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Test;

class ReplayCommandIT {
  private final TestBroker broker = TestBroker.shared();

  @Test
  void rowsArriveKeyedAndStampedOnANewTopicThatKeepsThem() {
    String topic = TestBroker.unique("replayed");
    String csv = "id;at\na;1415624021690\nb;NA\nb;2014-11-10T13:53:41.001+0100\n";
    FileCommandRun run = replay(csv, topic, "--key", "field:id", "--time", "field:at");

    assertThat(run.exitCode()).isZero();
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("Skipped 1 row", "line 3", "Sent 2 records");
    assertThat(records(topic))
        .map(r -> new String(r.key(), UTF_8) + " " + r.timestamp() + " " + r.value())
        .containsExactly(
            "a 1415624021690 {\"id\":\"a\",\"at\":1415624021690}",
            "b 1415624021001 {\"id\":\"b\",\"at\":\"2014-11-10T13:53:41.001+0100\"}");
    try (Admin admin = broker.admin()) {
      ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
      assertThat(
              Cluster.await(admin.describeConfigs(List.of(resource)).all())
                  .get(resource)
                  .get("retention.ms")
                  .value())
          .isEqualTo("-1");
    }
  }

  @Test
  void aListKeepsItsOrderOnATopicOfSeveralPartitions() {
    String topic = broker.newTopic("list", 4);
    List<String> values = IntStream.range(0, 100_000).mapToObj(Integer::toString).toList();
    assertThat(replay(String.join("\n", values), topic).exitCode()).isZero();
    List<ConsumerRecord<byte[], String>> records = records(topic);
    assertThat(records.stream().map(ConsumerRecord::value).toList()).isEqualTo(values);
    assertThat(records).allMatch(record -> record.partition() == 0);
  }

  @Test
  void speedHoldsARecordBackUntilItIsDue() {
    String topic = broker.newTopic("paced", 1);
    long start = System.nanoTime();
    assertThat(replay("t\n100\n115", topic, "--time=field:t", "--speed=10").exitCode()).isZero();
    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofMillis(1500));
  }

  @Test
  void aRecordThatIsRefusedFailsTheCommand() {
    String topic = broker.newTopic("refused", 1);
    FileCommandRun run = replay("{\"a\":1}\n{\"a\":\"" + "x".repeat(2 << 20) + "\"}\n{}", topic);
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains("Line 2 could not be sent", "only 1 ", "max.request.size");
    assertThat(records(topic)).hasSize(1);
  }

  @Test
  void aRefusalByTheBrokerOfTheLastRecordFailsTheCommand() {
    String topic = broker.newTopic("future", 1);
    FileCommandRun run = replay("t\n2999-01-01", topic, "--time", "field:t");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains("Line 2 could not be sent");
  }

  @Test
  void strictStopsAtTheFirstBadRowAndSaysWhatWasSent() {
    String topic = broker.newTopic("strict", 1);
    FileCommandRun run = replay("3\nx\n1", topic, "--strict");
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("Sent 1 record ", "line 2");
    assertThat(records(topic)).map(ConsumerRecord::value).containsExactly("3");
  }

  @Test
  void aTopicThatReplacesTimestampsIsPointedOut() {
    String topic =
        broker.create(
            new NewTopic(TestBroker.unique("appended"), 1, (short) 1)
                .configs(Map.of("message.timestamp.type", "LogAppendTime")));
    assertThat(replay("t\n100", topic, "--time", "field:t").err()).contains("LogAppendTime");
  }

  @Test
  void aFileThatCannotBeSentLeavesNoTopic() {
    String topic = TestBroker.unique("never");
    assertThat(replay("a,b\n1,2", topic, "--key", "field:c").exitCode()).isEqualTo(2);
    assertThat(replay("", topic).exitCode()).isEqualTo(2);
    assertThat(replay("1", topic, "--speed", "2").err()).contains("--time");
    try (Admin admin = broker.admin()) {
      assertThat(Cluster.await(admin.listTopics().names())).doesNotContain(topic);
    }
  }

  private FileCommandRun replay(String input, String topic, String... options) {
    Stream<String> fixed =
        Stream.of("replay", "-", "--bootstrap-server", broker.bootstrapServer(), "--topic", topic);
    return FileCommandRun.of(
        input, Stream.concat(fixed, Stream.of(options)).toArray(String[]::new));
  }

  private List<ConsumerRecord<byte[], String>> records(String topic) {
    List<ConsumerRecord<byte[], String>> records = new ArrayList<>();
    try (TopicReader<String> reader = broker.reader(topic, new StringDeserializer())) {
      reader.drain(records::add);
    }
    return records;
  }
}
