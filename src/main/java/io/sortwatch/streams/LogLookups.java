package io.sortwatch.streams;

import io.sortwatch.engine.internal.InputLog;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.admin.ListOffsetsResult;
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
 * The questions about one partition that block a stream thread. It asks them when the first record
 * comes, and when offsets go back.
 *
 * <p>If the broker does not answer, Streams is made to abort and read the record again. If the
 * broker refuses, a retry would not help: that is logged, and the answer is "unknown".
 */
class LogLookups implements InputLog.PartitionLog {
  private static final Logger LOG = LoggerFactory.getLogger(LogLookups.class);
  private static final int TIMEOUT_MS = 8_000;
  private static final Duration POLL = Duration.ofMillis(200);

  private final TopicPartition partition;
  private final LogEnds broker;
  private final AtomicBoolean warned;

  /** The partitions of one connection share {@code warned}, so that a refusal is logged once. */
  LogLookups(TopicPartition partition, LogEnds broker, AtomicBoolean warned) {
    this.partition = partition;
    this.broker = broker;
    this.warned = warned;
  }

  /** Returns null for a broker from before topic ids. */
  static @Nullable String id(TopicDescription topic) {
    Uuid id = topic.topicId();
    return id == null || id.equals(Uuid.ZERO_UUID) ? null : id.toString();
  }

  @Override
  public @Nullable String topicId() {
    String topic = partition.topic();
    TopicDescription found =
        await(Objects.requireNonNull(broker.describe(Set.of(topic), TIMEOUT_MS).get(topic)));
    return found == null ? null : id(found);
  }

  @Override
  public OptionalLong endOffset() {
    ListOffsetsResult ends = broker.ends(Set.of(partition), TIMEOUT_MS);
    ListOffsetsResult.ListOffsetsResultInfo end = await(ends.partitionResult(partition));
    return end == null ? OptionalLong.empty() : OptionalLong.of(end.offset());
  }

  @Override
  public OptionalLong committedOffset() {
    Map<TopicPartition, OffsetAndMetadata> all =
        await(broker.committed(Set.of(partition), TIMEOUT_MS));
    if (all == null) {
      return OptionalLong.empty();
    }
    OffsetAndMetadata committed = all.get(partition);
    return OptionalLong.of(committed == null ? NO_OFFSET : committed.offset());
  }

  @Override
  public OptionalLong firstOffset() {
    return OptionalLong.of(firstRecordFrom(0).offset());
  }

  @Override
  public boolean isFromLaterLeaderThanCommitted(long offset) {
    Map<TopicPartition, OffsetAndMetadata> all =
        await(broker.committed(Set.of(partition), TIMEOUT_MS));
    OffsetAndMetadata committed = all == null ? null : all.get(partition);
    if (committed == null || committed.leaderEpoch().isEmpty() || offset >= committed.offset()) {
      return false;
    }
    ConsumerRecord<?, ?> record = firstRecordFrom(offset);
    return record.offset() < committed.offset()
        && record.leaderEpoch().orElse(-1) > committed.leaderEpoch().get();
  }

  private ConsumerRecord<?, ?> firstRecordFrom(long offset) {
    try (Consumer<byte[], byte[]> reader = broker.newConsumer()) {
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
      if (!warned.getAndSet(true)) {
        LOG.warn("Cannot tell if an input topic was created again: {}", String.valueOf(cause));
      }
      return null;
    }
  }
}
