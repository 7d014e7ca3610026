package io.sortwatch.streams;

import io.sortwatch.cluster.internal.ConsumerSetup;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsSpec;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a partition has anything left to process.
 *
 * <p>Comparing offsets is not enough. Transaction markers and aborted records take offsets and are
 * never delivered, and a topology may drop records before they reach the monitor. The group's
 * committed offset settles most of that, and reading the rest settles the remainder. An open
 * transaction counts as backlog: records may be waiting behind it.
 */
final class LogEnds implements AutoCloseable {
  private static final int TIMEOUT_MS = 1_000;
  private static final Duration PEEK = Duration.ofMillis(100);

  private final Map<String, Object> appConfigs;
  private final String clientId = "sortwatch-backlog-" + UUID.randomUUID();

  /** For each partition, a stretch of offsets that is known to hold nothing to process. */
  private final Map<TopicPartition, Stretch> empty = new HashMap<>();

  /** The partitions whose end the broker last failed to give. */
  private final Set<TopicPartition> unanswered = new HashSet<>();

  private @Nullable Admin admin;
  private @Nullable Consumer<byte[], byte[]> consumer;

  private record Stretch(long from, long to) {}

  LogEnds(Map<String, Object> appConfigs) {
    this.appConfigs = appConfigs;
  }

  /** Returns the partitions that the broker confirms have nothing from the given offsets on. */
  Set<TopicPartition> withNothingFrom(Map<TopicPartition, Long> offsets)
      throws InterruptedException {
    Set<TopicPartition> gone = unanswered.isEmpty() ? Set.of() : deleted(unanswered);
    unanswered.retainAll(gone);
    Set<TopicPartition> drained = new HashSet<>(offsets.keySet());
    drained.retainAll(gone);
    Set<TopicPartition> present = new HashSet<>(offsets.keySet());
    present.removeAll(gone);
    ListOffsetsResult ends = ends(present, TIMEOUT_MS);
    Map<TopicPartition, Stretch> unclear = new HashMap<>();
    for (TopicPartition partition : present) {
      ListOffsetsResult.ListOffsetsResultInfo end = answer(ends.partitionResult(partition));
      if (end == null) {
        unanswered.add(partition);
      } else {
        Stretch rest = new Stretch(Objects.requireNonNull(offsets.get(partition)), end.offset());
        if (rest.from >= rest.to || rest.equals(empty.get(partition))) {
          drained.add(partition);
        } else {
          unclear.put(partition, rest);
        }
      }
    }
    if (!unclear.isEmpty()) {
      findEmptyStretches(unclear);
    }
    return drained;
  }

  /** Returns the id of each of these topics that the broker gives one for. */
  Map<String, String> topicIds(Set<String> topics) throws InterruptedException {
    Map<String, String> ids = new HashMap<>();
    for (KafkaFuture<TopicDescription> future : describe(topics, TIMEOUT_MS).values()) {
      TopicDescription topic = answer(future);
      String id = topic == null ? null : LogLookups.id(topic);
      if (topic != null && id != null) {
        ids.put(topic.name(), id);
      }
    }
    return ids;
  }

  @Override
  public synchronized void close() {
    if (admin != null) {
      admin.close(Duration.ZERO);
    }
    if (consumer != null) {
      consumer.close();
    }
  }

  /** Returns those that no longer exist. A topic may also have come back with fewer partitions. */
  private Set<TopicPartition> deleted(Set<TopicPartition> partitions) throws InterruptedException {
    Map<String, Integer> widths = new HashMap<>();
    Set<String> topics = partitions.stream().map(TopicPartition::topic).collect(Collectors.toSet());
    for (Map.Entry<String, KafkaFuture<TopicDescription>> topic :
        describe(topics, TIMEOUT_MS).entrySet()) {
      try {
        widths.put(topic.getKey(), topic.getValue().get().partitions().size());
      } catch (ExecutionException e) {
        if (e.getCause() instanceof UnknownTopicOrPartitionException) {
          widths.put(topic.getKey(), 0);
        }
      }
    }
    return partitions.stream()
        .filter(
            partition ->
                partition.partition() >= widths.getOrDefault(partition.topic(), Integer.MAX_VALUE))
        .collect(Collectors.toSet());
  }

  // Any thread may make these three requests, as LogLookups does.
  Map<String, KafkaFuture<TopicDescription>> describe(Set<String> topics, int timeoutMs) {
    DescribeTopicsOptions options = new DescribeTopicsOptions().timeoutMs(timeoutMs);
    return admin().describeTopics(topics, options).topicNameValues();
  }

  ListOffsetsResult ends(Set<TopicPartition> partitions, int timeoutMs) {
    Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
    partitions.forEach(partition -> latest.put(partition, OffsetSpec.latest()));
    return admin().listOffsets(latest, new ListOffsetsOptions().timeoutMs(timeoutMs));
  }

  KafkaFuture<Map<TopicPartition, OffsetAndMetadata>> committed(
      Set<TopicPartition> partitions, int timeoutMs) {
    String group = String.valueOf(appConfigs.get(StreamsConfig.APPLICATION_ID_CONFIG));
    ListConsumerGroupOffsetsOptions options =
        new ListConsumerGroupOffsetsOptions().timeoutMs(timeoutMs);
    ListConsumerGroupOffsetsSpec wanted =
        new ListConsumerGroupOffsetsSpec().topicPartitions(partitions);
    return admin()
        .listConsumerGroupOffsets(Map.of(group, wanted), options)
        .partitionsToOffsetAndMetadata(group);
  }

  /** Notes which stretches are empty, for the next round. Reads for a short while at most. */
  private void findEmptyStretches(Map<TopicPartition, Stretch> unclear)
      throws InterruptedException {
    Map<TopicPartition, OffsetAndMetadata> committed =
        answer(committed(Set.copyOf(unclear.keySet()), TIMEOUT_MS));
    Consumer<byte[], byte[]> reader = consumer();
    reader.assign(unclear.keySet());
    unclear.forEach(
        (partition, rest) -> {
          OffsetAndMetadata done = committed == null ? null : committed.get(partition);
          reader.seek(partition, Math.max(rest.from, done == null ? 0 : done.offset()));
        });
    for (int poll = 0; poll < 5 && !unclear.isEmpty(); poll++) {
      Set<TopicPartition> withRecords = peek(reader);
      reader.pause(withRecords);
      unclear.keySet().removeAll(withRecords);
      unclear.entrySet().removeIf(entry -> isPassed(reader, entry.getKey(), entry.getValue()));
    }
    reader.assign(List.of());
  }

  /** Returns the partitions that have records, or may have: one topic's ACL stops no other. */
  private static Set<TopicPartition> peek(Consumer<?, ?> reader) {
    try {
      return reader.poll(PEEK).partitions();
    } catch (TopicAuthorizationException e) {
      return reader.assignment().stream()
          .filter(partition -> e.unauthorizedTopics().contains(partition.topic()))
          .collect(Collectors.toSet());
    }
  }

  private boolean isPassed(Consumer<?, ?> reader, TopicPartition partition, Stretch rest) {
    try {
      boolean passed = reader.position(partition, Duration.ZERO) >= rest.to;
      if (passed) {
        empty.put(partition, rest);
      }
      return passed;
    } catch (TimeoutException | TopicAuthorizationException e) {
      return false;
    }
  }

  /** Returns null if the broker did not answer, which is how an outage shows. */
  private static <T> @Nullable T answer(KafkaFuture<T> future) throws InterruptedException {
    try {
      return future.get();
    } catch (ExecutionException e) {
      return null;
    }
  }

  /** Returns the connection, which other threads may use too. */
  synchronized Admin admin() {
    if (admin == null) {
      admin = Admin.create(new StreamsConfig(appConfigs).getAdminConfigs(clientId));
    }
    return admin;
  }

  /** Opens a consumer for a short look at a log. It belongs to no group. */
  Consumer<byte[], byte[]> newConsumer() {
    String id = clientId + "-" + UUID.randomUUID();
    Map<String, Object> given = new StreamsConfig(appConfigs).getRestoreConsumerConfigs(id);
    String isolation = ConsumerConfig.ISOLATION_LEVEL_CONFIG;
    return ConsumerSetup.READER
        // Aborted records are backlog to an application that reads them.
        .require(isolation, given.getOrDefault(isolation, "read_uncommitted"))
        .require(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 256 << 10)
        .require(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50)
        .open(given);
  }

  private Consumer<byte[], byte[]> consumer() {
    if (consumer == null) {
      consumer = newConsumer();
    }
    return consumer;
  }
}
