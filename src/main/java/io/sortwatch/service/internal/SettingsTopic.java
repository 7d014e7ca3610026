package io.sortwatch.service.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.streams.Meaning;
import io.sortwatch.text.internal.Failure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.jspecify.annotations.Nullable;

/**
 * A topic whose first record for each monitor is the {@link Meaning} of that monitor's state.
 *
 * <p>Releases without named monitors take the very first record for the unnamed monitor's. If that
 * is a named one's, they find an option that they do not have, and refuse to start.
 *
 * <p>Each task checks its own store too, but only after it has joined the group and restored. By
 * then a task with no state may have committed some under the new settings, so this comes first.
 */
final class SettingsTopic {
  private SettingsTopic() {}

  /**
   * Checks each monitor against the first claim to its name, and only then claims the new names.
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
      Map<@Nullable String, byte[]> claims = new HashMap<>();
      readToEnd(consumer, partition, claims);
      if (claims.isEmpty() && start > 0) {
        throw Failure.failed(
            ("The broker has deleted the records of topic %s: delete that topic, and check that"
                    + " it and %s are created with cleanup.policy=compact.")
                .formatted(name, job.application().changelogTopic()));
      }
      List<Monitor> fresh = unclaimed(job, claims);
      if (!fresh.isEmpty()) {
        cluster.send(fresh.stream().map(monitor -> claimOf(monitor, name)).toList());
        // Of two instances that start together, the first to write wins.
        readToEnd(consumer, partition, claims);
        if (!unclaimed(job, claims).isEmpty()) {
          throw unreadable(partition);
        }
      }
    }
    return cluster.describe(name).orElseThrow().topicId().toString();
  }

  /** No two claims share a key, so compaction keeps the first. */
  private static ProducerRecord<byte[], byte[]> claimOf(Monitor monitor, String topic) {
    byte[] key = UUID.randomUUID().toString().getBytes(UTF_8);
    return new ProducerRecord<>(topic, key, monitor.meaning().toBytes());
  }

  /** Throws if a monitor differs from the claim to its name. */
  private static List<Monitor> unclaimed(Job job, Map<@Nullable String, byte[]> claims) {
    List<Monitor> fresh = new ArrayList<>();
    for (Monitor monitor : job.monitors()) {
      byte[] claim = claims.get(monitor.name());
      if (claim == null) {
        fresh.add(monitor);
      } else {
        monitor.meaning().requireSameAs(claim);
      }
    }
    return fresh;
  }

  private static void readToEnd(
      Consumer<byte[], byte[]> consumer,
      TopicPartition partition,
      Map<@Nullable String, byte[]> claims) {
    long end = consumer.endOffsets(List.of(partition), Cluster.TIMEOUT).getOrDefault(partition, 0L);
    while (consumer.position(partition, Cluster.TIMEOUT) < end) {
      ConsumerRecords<byte[], byte[]> records = consumer.poll(Cluster.TIMEOUT);
      if (records.isEmpty()) {
        throw unreadable(partition);
      }
      records.forEach(
          record -> claims.putIfAbsent(Meaning.monitorOf(record.value()), record.value()));
    }
  }

  private static Failure unreadable(TopicPartition partition) {
    return Failure.failed(
        "Cannot read topic " + partition.topic() + ": check that it has a leader.");
  }
}
