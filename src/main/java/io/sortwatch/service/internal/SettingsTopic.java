package io.sortwatch.service.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.streams.Meaning;
import io.sortwatch.text.internal.Failure;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;

/**
 * A topic whose first record is the {@link Meaning} of an application's state.
 *
 * <p>Each task checks its own store too, but only after it has joined the group and restored. By
 * then a task with no state may have committed some under the new settings, so this comes first.
 */
final class SettingsTopic {
  private SettingsTopic() {}

  /**
   * Claims the application id for the job's settings, or checks them against the first claim.
   *
   * @return the topic's id, which differs on another cluster and after a reset
   */
  static String claim(Cluster cluster, Job job) {
    String name = job.application().settingsTopic();
    Map<String, String> config = cluster.settings().internalTopic();
    config.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
    config.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");
    cluster.ensureTopic(name, Optional.of(1), config);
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
        // No two claims share a key, so compaction keeps the first.
        byte[] key = UUID.randomUUID().toString().getBytes(UTF_8);
        cluster.send(new ProducerRecord<>(name, key, job.meaning().toBytes()));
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
}
