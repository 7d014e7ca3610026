package io.sortwatch.cli;

import io.sortwatch.engine.internal.StoredPosition;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.UnknownMemberIdException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives the group back the offsets that have expired or been deleted, from the changelog.
 *
 * <p>The engine skips input that it has already counted, but only after reading it again, and it
 * cannot count what {@code auto.offset.reset=latest} jumps over.
 */
final class LostOffsets {
  private static final Logger LOG = LoggerFactory.getLogger(LostOffsets.class);
  private static final Duration POLL = Duration.ofMillis(200);

  private final Cluster cluster;
  private final Application application;
  private final StopSignal stop;

  LostOffsets(Cluster cluster, Application application, StopSignal stop) {
    this.cluster = cluster;
    this.application = application;
    this.stop = stop;
  }

  /** Reads the changelog only for input partitions that have held records and have no offset. */
  void restore(InputLayout layout) {
    Set<TopicPartition> lost = withoutOffset(layout);
    if (lost.isEmpty()) {
      return;
    }
    try (Consumer<byte[], byte[]> reader = cluster.reader()) {
      Map<TopicPartition, Long> ends = reader.endOffsets(lost);
      lost.removeIf(partition -> ends.getOrDefault(partition, 0L) == 0);
      Map<TopicPartition, StoredPosition> stored = storedPositions(reader, lost);
      stored.entrySet().removeIf(entry -> !isOfThisTopic(entry, layout, ends));
      if (stored.isEmpty() || stop.isRequested()) {
        return;
      }
      // Below the log's start, auto.offset.reset would apply after all.
      Map<TopicPartition, Long> starts = reader.beginningOffsets(stored.keySet());
      Map<TopicPartition, Long> offsets = new HashMap<>();
      stored.forEach(
          (partition, position) ->
              offsets.put(
                  partition, Math.max(position.nextOffset(), starts.getOrDefault(partition, 0L))));
      commit(offsets, layout);
    }
  }

  /** Returns the input partitions that may have state, and for which the group has no offset. */
  private Set<TopicPartition> withoutOffset(InputLayout layout) {
    Set<TopicPartition> partitions = layout.withoutOffset(cluster, application);
    partitions.removeIf(input -> input.partition() >= layout.changelogPartitions());
    return partitions;
  }

  private Map<TopicPartition, StoredPosition> storedPositions(
      Consumer<byte[], byte[]> reader, Set<TopicPartition> inputs) {
    Set<TopicPartition> changelogs =
        inputs.stream()
            .map(input -> new TopicPartition(application.changelogTopic(), input.partition()))
            .collect(Collectors.toSet());
    Map<TopicPartition, StoredPosition> stored = new HashMap<>();
    Map<TopicPartition, Long> ends = new HashMap<>(reader.endOffsets(changelogs));
    reader.assign(changelogs);
    while (!ends.isEmpty() && !stop.isRequested()) {
      for (ConsumerRecord<byte[], byte[]> record : reader.poll(POLL)) {
        StoredPosition position = StoredPosition.of(record.key(), record.value());
        if (position != null) {
          stored.put(new TopicPartition(position.topic(), record.partition()), position);
        }
      }
      ends.entrySet().removeIf(end -> reader.position(end.getKey()) >= end.getValue());
    }
    stored.keySet().retainAll(inputs);
    return stored;
  }

  /** State of format 1 has no topic id. An offset past the end then gives a new topic away. */
  private static boolean isOfThisTopic(
      Map.Entry<TopicPartition, StoredPosition> entry,
      InputLayout layout,
      Map<TopicPartition, Long> ends) {
    StoredPosition position = entry.getValue();
    String id = Objects.requireNonNull(layout.topics().get(position.topic())).id().toString();
    return (position.topicId() == null || position.topicId().equals(id))
        && position.nextOffset() <= ends.getOrDefault(entry.getKey(), 0L);
  }

  private void commit(Map<TopicPartition, Long> offsets, InputLayout layout) {
    // Another instance may have restored some, and moved on, while the changelog was being read.
    offsets.keySet().retainAll(withoutOffset(layout));
    if (offsets.isEmpty()) {
      return;
    }
    Map<TopicPartition, OffsetAndMetadata> commits = new HashMap<>();
    offsets.forEach((partition, offset) -> commits.put(partition, new OffsetAndMetadata(offset)));
    try {
      Cluster.await(cluster.admin().alterConsumerGroupOffsets(application.id(), commits).all());
      LOG.warn(
          "The group had lost its offsets. It carries on from those in the changelog: {}.",
          describe(offsets));
    } catch (UnknownMemberIdException | RebalanceInProgressException e) {
      if (!Collections.disjoint(withoutOffset(layout), offsets.keySet())) {
        LOG.warn(
            "The group has lost offsets, and they cannot be restored while it has members: {}."
                + " Nothing is counted twice, but auto.offset.reset=latest skips unread records.",
            describe(offsets));
      }
    }
  }

  private static String describe(Map<TopicPartition, Long> offsets) {
    return offsets.entrySet().stream()
        .map(entry -> entry.getKey() + " at " + entry.getValue())
        .sorted()
        .collect(Collectors.joining(", "));
  }
}
