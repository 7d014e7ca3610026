package io.sortwatch.service.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.streams.Meaning;
import io.sortwatch.text.internal.Failure;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * A topic whose first record is the {@link Meaning} of an application's state.
 *
 * <p>Each task checks its own store too, but only after joining the group and restoring, by when a
 * task with no state may have committed some under the new settings. This is checked first.
 */
final class SettingsTopic {
  private SettingsTopic() {}

  /**
   * Claims the application id for the job's settings, or checks them against the first claim.
   *
   * @return what tells this application from one of the same id elsewhere, or before a reset
   */
  static String claim(Cluster cluster, Job job) {
    String name = job.application().settingsTopic();
    Map<String, String> config = cluster.settings().internalTopic();
    config.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
    config.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");
    cluster.ensureTopic(new NewTopic(name, Optional.of(1), Optional.empty()).configs(config));
    TopicPartition partition = new TopicPartition(name, 0);
    try (Consumer<byte[], byte[]> consumer = cluster.reader()) {
      consumer.assign(List.of(partition));
      consumer.seekToBeginning(List.of(partition));
      long start = consumer.position(partition, Cluster.TIMEOUT);
      if (consumer.endOffsets(List.of(partition), Cluster.TIMEOUT).containsValue(start)) {
        if (start > 0) {
          throw Failure.failed(
              ("The broker has deleted the records of topic %s: delete that topic, and check that"
                      + " it and %s are created with cleanup.policy=compact.")
                  .formatted(name, job.application().changelogTopic()));
        }
        write(cluster, name, job.meaning());
      }
      // Of two instances that start together, the first to write wins.
      ConsumerRecords<byte[], byte[]> records = consumer.poll(Cluster.TIMEOUT);
      if (records.isEmpty()) {
        throw Failure.failed("Cannot read topic " + name + ": check that it has a leader.");
      }
      job.meaning().requireSameAs(records.iterator().next().value());
    }
    return cluster.describe(name).orElseThrow().topicId().toString();
  }

  private static void write(Cluster cluster, String topic, Meaning meaning) {
    Map<String, Object> config = cluster.settings().producer();
    config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, Cluster.TIMEOUT.toMillis());
    // No two claims share a key, so compaction keeps the first.
    byte[] value = meaning.toBytes();
    byte[] key = UUID.randomUUID().toString().getBytes(UTF_8);
    Producer<byte[], byte[]> producer =
        new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    try {
      Future<?> sent = producer.send(new ProducerRecord<>(topic, key, value));
      producer.close(Cluster.TIMEOUT);
      Cluster.await(sent);
    } finally {
      producer.close(Duration.ZERO);
    }
  }
}
