package io.sortwatch.streams;

import io.sortwatch.engine.internal.InputLog;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.streams.errors.TaskMigratedException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The questions to the broker that a stream thread waits for. It asks when a partition's first
 * record comes, and when offsets go back.
 *
 * <p>With no answer the record cannot be placed, so Streams is made to abort and read it again. A
 * refusal would only be repeated: it is logged, and the answer is that nothing is known.
 */
final class LogLookups {
  private static final Logger LOG = LoggerFactory.getLogger(LogLookups.class);
  private static final int TIMEOUT_MS = 8_000;
  private static final Duration POLL = Duration.ofMillis(200);

  private final Supplier<Admin> admin;
  private final Supplier<Consumer<byte[], byte[]>> consumers;
  private final String group;
  private volatile boolean warned;

  LogLookups(Supplier<Admin> admin, Supplier<Consumer<byte[], byte[]>> consumers, String group) {
    this.admin = admin;
    this.consumers = consumers;
    this.group = group;
  }

  /** Returns null for a broker from before topic ids. */
  static @Nullable String id(TopicDescription topic) {
    Uuid id = topic.topicId();
    return id == null || id.equals(Uuid.ZERO_UUID) ? null : id.toString();
  }

  @Nullable String topicId(String topic) {
    DescribeTopicsOptions options = new DescribeTopicsOptions().timeoutMs(TIMEOUT_MS);
    Map<String, TopicDescription> found =
        await(admin.get().describeTopics(List.of(topic), options).allTopicNames());
    return found == null ? null : id(Objects.requireNonNull(found.get(topic)));
  }

  OptionalLong endOffset(TopicPartition partition) {
    ListOffsetsOptions options = new ListOffsetsOptions().timeoutMs(TIMEOUT_MS);
    ListOffsetsResult.ListOffsetsResultInfo end =
        await(
            admin
                .get()
                .listOffsets(Map.of(partition, OffsetSpec.latest()), options)
                .partitionResult(partition));
    return end == null ? OptionalLong.empty() : OptionalLong.of(end.offset());
  }

  OptionalLong committedOffset(TopicPartition partition) {
    Map<TopicPartition, OffsetAndMetadata> all = committed();
    if (all == null) {
      return OptionalLong.empty();
    }
    OffsetAndMetadata committed = all.get(partition);
    return OptionalLong.of(
        committed == null ? InputLog.PartitionLog.NO_OFFSET : committed.offset());
  }

  OptionalLong firstOffset(TopicPartition partition) {
    return OptionalLong.of(firstRecordFrom(partition, 0).offset());
  }

  boolean isFromLaterLeaderThanCommitted(TopicPartition partition, long offset) {
    Map<TopicPartition, OffsetAndMetadata> all = committed();
    OffsetAndMetadata committed = all == null ? null : all.get(partition);
    if (committed == null || committed.leaderEpoch().isEmpty() || offset >= committed.offset()) {
      return false;
    }
    ConsumerRecord<?, ?> record = firstRecordFrom(partition, offset);
    return record.offset() < committed.offset()
        && record.leaderEpoch().orElse(-1) > committed.leaderEpoch().get();
  }

  private @Nullable Map<TopicPartition, OffsetAndMetadata> committed() {
    ListConsumerGroupOffsetsOptions options =
        new ListConsumerGroupOffsetsOptions().timeoutMs(TIMEOUT_MS);
    return await(
        admin.get().listConsumerGroupOffsets(group, options).partitionsToOffsetAndMetadata());
  }

  private ConsumerRecord<?, ?> firstRecordFrom(TopicPartition partition, long offset) {
    try (Consumer<byte[], byte[]> reader = consumers.get()) {
      reader.assign(List.of(partition));
      reader.seek(partition, offset);
      long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(TIMEOUT_MS);
      while (System.nanoTime() - deadline < 0) {
        ConsumerRecords<byte[], byte[]> records = reader.poll(POLL);
        if (!records.isEmpty()) {
          return records.iterator().next();
        }
      }
    }
    throw new TaskMigratedException("The broker did not give the record again");
  }

  private <T> @Nullable T await(KafkaFuture<T> answer) {
    try {
      return answer.get();
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      if (cause instanceof UnknownTopicOrPartitionException) {
        return null;
      }
      if (cause instanceof RetriableException) {
        throw new TaskMigratedException("The broker did not say where the input stands", cause);
      }
      if (!warned) {
        warned = true;
        LOG.warn("Cannot tell if an input topic was created again: {}", String.valueOf(cause));
      }
      return null;
    }
  }
}
