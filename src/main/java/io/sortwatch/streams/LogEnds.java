package io.sortwatch.streams;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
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

  /** The topics whose end the broker last failed to give. */
  private final Set<String> unanswered = new HashSet<>();

  private @Nullable Admin admin;
  private @Nullable Consumer<byte[], byte[]> consumer;

  private record Stretch(long from, long to) {}

  LogEnds(Map<String, Object> appConfigs) {
    this.appConfigs = appConfigs;
  }

  /** Returns the partitions that the broker confirms have nothing from the given offsets on. */
  Set<TopicPartition> withNothingFrom(Map<TopicPartition, Long> offsets)
      throws InterruptedException {
    Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
    Set<TopicPartition> drained = new HashSet<>();
    Set<String> gone = unanswered.isEmpty() ? Set.of() : deleted(unanswered);
    for (TopicPartition partition : offsets.keySet()) {
      if (gone.contains(partition.topic())) {
        drained.add(partition);
      } else {
        latest.put(partition, OffsetSpec.latest());
      }
    }
    unanswered.retainAll(gone);
    ListOffsetsResult ends =
        admin().listOffsets(latest, new ListOffsetsOptions().timeoutMs(TIMEOUT_MS));
    Map<TopicPartition, Stretch> unclear = new HashMap<>();
    for (TopicPartition partition : latest.keySet()) {
      ListOffsetsResult.ListOffsetsResultInfo end = answer(ends.partitionResult(partition));
      if (end == null) {
        unanswered.add(partition.topic());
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
      clearUp(unclear);
    }
    return drained;
  }

  @Override
  public void close() {
    if (admin != null) {
      admin.close(Duration.ZERO);
    }
    if (consumer != null) {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }

  /** Returns the topics that the broker says do not exist, which have nothing left either. */
  private Set<String> deleted(Set<String> topics) throws InterruptedException {
    Set<String> gone = new HashSet<>();
    DescribeTopicsOptions options = new DescribeTopicsOptions().timeoutMs(TIMEOUT_MS);
    for (Map.Entry<String, KafkaFuture<TopicDescription>> topic :
        admin().describeTopics(topics, options).topicNameValues().entrySet()) {
      try {
        topic.getValue().get();
      } catch (ExecutionException e) {
        if (e.getCause() instanceof UnknownTopicOrPartitionException) {
          gone.add(topic.getKey());
        }
      }
    }
    return gone;
  }

  /** Notes which stretches are empty, for the next round. Reads for a short while at most. */
  private void clearUp(Map<TopicPartition, Stretch> unclear) throws InterruptedException {
    String group = String.valueOf(appConfigs.get(StreamsConfig.APPLICATION_ID_CONFIG));
    ListConsumerGroupOffsetsOptions options =
        new ListConsumerGroupOffsetsOptions().timeoutMs(TIMEOUT_MS);
    Map<TopicPartition, OffsetAndMetadata> committed =
        answer(admin().listConsumerGroupOffsets(group, options).partitionsToOffsetAndMetadata());
    Consumer<byte[], byte[]> reader = consumer();
    reader.assign(unclear.keySet());
    unclear.forEach(
        (partition, rest) -> {
          OffsetAndMetadata done = committed == null ? null : committed.get(partition);
          reader.seek(partition, Math.max(rest.from, done == null ? 0 : done.offset()));
        });
    for (int poll = 0; poll < 5 && !unclear.isEmpty(); poll++) {
      Set<TopicPartition> withRecords = reader.poll(PEEK).partitions();
      reader.pause(withRecords);
      unclear.keySet().removeAll(withRecords);
      unclear.entrySet().removeIf(entry -> isPassed(reader, entry.getKey(), entry.getValue()));
    }
    reader.assign(List.of());
  }

  private boolean isPassed(Consumer<?, ?> reader, TopicPartition partition, Stretch rest) {
    try {
      boolean passed = reader.position(partition, Duration.ZERO) >= rest.to;
      if (passed) {
        empty.put(partition, rest);
      }
      return passed;
    } catch (TimeoutException e) {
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

  private Admin admin() {
    if (admin == null) {
      admin = Admin.create(new StreamsConfig(appConfigs).getAdminConfigs(clientId));
    }
    return admin;
  }

  private Consumer<byte[], byte[]> consumer() {
    if (consumer == null) {
      Map<String, Object> config =
          new HashMap<>(new StreamsConfig(appConfigs).getRestoreConsumerConfigs(clientId));
      config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
      config.put(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 256 << 10);
      config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50);
      consumer =
          new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }
    return consumer;
  }
}
