package io.sortwatch.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sortwatch.scan.internal.source.TopicSource;
import io.sortwatch.service.internal.Diagnosis;
import io.sortwatch.text.internal.Failure;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClientSettingsTest {
  private static final Application APP = new Application("app", Path.of("state"));

  @Test
  void prefixedSettingReachesItsClientAndNoOther() {
    ClientSettings settings =
        of(
            "client.id=all admin.client.id=a consumer.client.id=c producer.client.id=p"
                + " main.consumer.client.rack=m restore.consumer.max.poll.records=7 linger.ms=3");

    assertThat(settings.admin()).containsEntry("client.id", "a");
    assertThat(settings.producer()).containsEntry("client.id", "p").containsEntry("linger.ms", "3");
    assertThat(settings.consumer())
        .containsEntry("client.id", "c")
        .containsEntry("max.poll.records", "7")
        .doesNotContainKeys("client.rack", "producer.client.id");
  }

  @Test
  void ownProducersJoinNoTransaction() {
    assertThat(of("transactional.id=t").producer()).doesNotContainKey("transactional.id");
  }

  @Test
  void everySettingThatScanAsksForApplies() {
    ConsumerSetup scan = TopicSource.CONSUMER;

    assertThat(scan.settings(of("consumer.auto.offset.reset=latest").consumer()))
        .containsEntry("auto.offset.reset", "none")
        .containsAllEntriesOf(scan.preferred());
    assertThat(scan.settings(of("max.poll.records=7").consumer()))
        .containsEntry("max.poll.records", "7");
  }

  @ParameterizedTest
  @ValueSource(strings = {"exactly_once_v2", "at_least_once"})
  void streamsPassesOurDefaultsOnToTheConsumerOfTheInput(String guarantee) {
    StreamsConfig config = new StreamsConfig(of("processing.guarantee=" + guarantee).streams(APP));

    assertThat(config.getMainConsumerConfigs("group", "id", 1))
        .containsEntry("auto.offset.reset", "earliest")
        .containsEntry("isolation.level", "read_committed")
        .containsEntry("metadata.max.age.ms", 30_000)
        .containsEntry("session.timeout.ms", 10_000)
        .containsEntry("receive.buffer.bytes", -1)
        .containsEntry("max.partition.fetch.bytes", 4 << 20)
        .containsEntry("fetch.max.bytes", 16 << 20);
  }

  @ParameterizedTest
  @CsvSource({
    "linger.ms=0, 30000",
    "commit.interval.ms=15000, 44000",
    "commit.interval.ms=60000, 89000",
    "commit.interval.ms=15000 transaction.timeout.ms=20000, 20000",
    "transaction.timeout.ms=20000 producer.transaction.timeout.ms=25000, 25000"
  })
  void streamsAcceptsALongCommitIntervalAndGetsItsTimeout(String given, int timeoutMs) {
    StreamsConfig config = new StreamsConfig(of(given).streams(APP));

    assertThat(config.getProducerConfigs("id")).containsEntry("transaction.timeout.ms", timeoutMs);
  }

  @Test
  void timeoutWithinTheCommitIntervalIsRefusedOnlyWithTransactions() {
    String given = "commit.interval.ms=8000 transaction.timeout.ms=5000";

    assertThatThrownBy(() -> of(given).streams(APP))
        .isInstanceOf(Failure.class)
        .hasMessageContainingAll("transaction.timeout.ms is 5000", "commit.interval.ms");
    assertThat(of(given + " processing.guarantee=at_least_once").streams(APP)).isNotEmpty();
  }

  @Test
  void brokerThatLacksARequestIsCalledTooOld() {
    Exception thrown =
        new UnsupportedVersionException("The node does not support DESCRIBE_TRANSACTIONS");

    assertThat(Diagnosis.of(thrown)).hasMessageContainingAll("too old", "Kafka 3.3 or later");
  }

  private static ClientSettings of(String given) {
    Map<String, Object> settings = new HashMap<>(Map.of("bootstrap.servers", "127.0.0.1:1"));
    for (String setting : given.split(" ")) {
      settings.put(setting.split("=")[0], setting.split("=")[1]);
    }
    return new ClientSettings(settings);
  }
}
