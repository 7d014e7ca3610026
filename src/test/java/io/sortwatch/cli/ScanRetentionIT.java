package io.sortwatch.cli;

import static io.sortwatch.TestBroker.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.sortwatch.TestBroker;
import io.sortwatch.cluster.internal.Cluster;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Records that the broker deletes under a scan make it partial, and are nobody's fault. */
class ScanRetentionIT {
  private static final int RECORDS = 100_000;

  private final TestBroker broker = TestBroker.shared();
  private final String topic = broker.newTopic("retained", 1);

  /** The settings of a {@code run} may be shared with {@code scan}, and must not undo this. */
  @ParameterizedTest
  @ValueSource(strings = {"", " -X auto.offset.reset=latest"})
  void recordsDeletedAheadOfTheScanAreNotLoss(String options) {
    JsonNode report = scan(30_000, () -> deleteBefore(90_000), options);

    assertThat(report.get("records").asInt()).isBetween(30_000, 89_999);
  }

  @Test
  void whenTheStartOfTheRangeIsDeletedTheRestIsRead() {
    JsonNode report = scan(0, () -> deleteBefore(60_000), "");

    assertThat(report.get("records").asInt()).isEqualTo(RECORDS - 60_000);
  }

  @Test
  void aLogThatBecomesShorterIsNotReadAgainAsAReplay() {
    JsonNode report = scan(30_000, this::recreateWithFewerRecords, "");

    assertThat(report.get("records").asInt()).isBetween(30_000, RECORDS - 1);
  }

  /** Scans a faultless counter, with a deletion when the consumer first gets this offset. */
  private JsonNode scan(long offset, Runnable deletion, String options) {
    fill(RECORDS);
    AtOffset.ACTIONS.put(topic + "@" + offset, deletion);
    ScanRun run =
        ScanRun.on(
            broker,
            "--json --all --input %s -X max.partition.fetch.bytes=1 -X interceptor.classes=%s%s"
                .formatted(topic, AtOffset.class.getName(), options));

    JsonNode report = ScanRun.parse(run.out());
    assertThat(report.has("error")).as(run.out()).isFalse();
    assertThat(ScanRun.findings(report)).isEmpty();
    assertThat(report.at("/sequence/skipped").asInt(-1)).isZero();
    assertThat(report.get("partial").asBoolean()).as("partial").isTrue();
    assertThat(report.get("notes").toString()).contains("deleted before they could be read");
    assertThat(run.exitCode()).isOne();
    return report;
  }

  private void fill(int records) {
    try (Producer<byte[], byte[]> producer = broker.producer()) {
      for (int i = 0; i < records; i++) {
        producer.send(record(topic, 0, 1_700_000_040_000L + i, "k", "" + i));
      }
    }
  }

  private void deleteBefore(long offset) {
    try (Admin admin = broker.admin()) {
      RecordsToDelete head = RecordsToDelete.beforeOffset(offset);
      Cluster.await(admin.deleteRecords(Map.of(new TopicPartition(topic, 0), head)).all());
    }
  }

  private void recreateWithFewerRecords() {
    try (Admin admin = broker.admin()) {
      Cluster.await(admin.deleteTopics(List.of(topic)).all());
      await().until(() -> !admin.listTopics().names().get().contains(topic));
    }
    broker.create(new NewTopic(topic, 1, (short) 1).configs(Map.of("retention.ms", "-1")));
    fill(1_000);
  }

  /** Holds up the scan's consumer at a record while an action runs, once. */
  public static final class AtOffset implements ConsumerInterceptor<byte[], byte[]> {
    static final Map<String, Runnable> ACTIONS = new ConcurrentHashMap<>();

    @Override
    public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
      records.forEach(
          record -> {
            Runnable action = ACTIONS.remove(record.topic() + "@" + record.offset());
            if (action != null) {
              action.run();
            }
          });
      return records;
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
  }
}
