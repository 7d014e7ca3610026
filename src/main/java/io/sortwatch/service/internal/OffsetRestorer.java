package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Application;
import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.engine.internal.StoredPosition;
import io.sortwatch.input.RecordReader;
import io.sortwatch.scan.internal.source.RecordReadings;
import io.sortwatch.window.Timeline;
import io.sortwatch.window.Windowing;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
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
final class OffsetRestorer {
  private static final Logger LOG = LoggerFactory.getLogger(OffsetRestorer.class);
  private static final Duration POLL = Duration.ofMillis(200);

  /** The largest time is among this many last records, unless they were all late. */
  private static final int RECORDS_THAT_SET_THE_CLOCK = 10_000;

  private final Cluster cluster;
  private final Job job;
  private final Application application;
  private final StopSignal stop;

  OffsetRestorer(Cluster cluster, Job job, StopSignal stop) {
    this.cluster = cluster;
    this.job = job;
    this.application = job.application();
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
      stored.entrySet().removeIf(entry -> !isOfThisTopic(entry, layout, ends, reader));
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

  private boolean isOfThisTopic(
      Map.Entry<TopicPartition, StoredPosition> entry,
      InputLayout layout,
      Map<TopicPartition, Long> ends,
      Consumer<byte[], byte[]> reader) {
    StoredPosition position = entry.getValue();
    if (position.nextOffset() > ends.getOrDefault(entry.getKey(), 0L)) {
      return false;
    }
    String id = Objects.requireNonNull(layout.topics().get(position.topic())).id().toString();
    // Format 1 has no topic id. A deleted topic takes its offsets, but leaves the group.
    return position.topicId() == null
        ? isGroupGone() && leadsToStoredClock(reader, entry.getKey(), position)
        : position.topicId().equals(id);
  }

  private boolean isGroupGone() {
    try {
      return Cluster.await(cluster.admin().describeConsumerGroups(List.of(application.id())).all())
          .values()
          .stream()
          .allMatch(group -> group.groupState() == GroupState.DEAD);
    } catch (GroupIdNotFoundException e) {
      return true;
    }
  }

  /** Returns whether the last records before the stored offset leave the clock where it stands. */
  private boolean leadsToStoredClock(
      Consumer<byte[], byte[]> reader, TopicPartition input, StoredPosition position) {
    RecordReader times = new RecordReader(job.selection());
    long nowMs = System.currentTimeMillis();
    long latestMs = -1;
    reader.assign(List.of(input));
    reader.seek(input, Math.max(0, position.nextOffset() - RECORDS_THAT_SET_THE_CLOCK));
    if (reader.beginningOffsets(List.of(input)).getOrDefault(input, 0L) >= position.nextOffset()) {
      return true;
    }
    while (reader.position(input) < position.nextOffset() && !stop.isRequested()) {
      for (ConsumerRecord<byte[], byte[]> record : reader.poll(POLL)) {
        long timeMs = RecordReadings.other(times, record).timeMs();
        if (record.offset() < position.nextOffset() && !Timeline.isAhead(timeMs, nowMs)) {
          latestMs = Math.max(latestMs, timeMs);
        }
      }
    }
    return latestMs == position.clock().clockMs() || isInIdleWindow(latestMs, position.clock());
  }

  /** An idle close moves the clock from the last record's time to the end of its window. */
  private boolean isInIdleWindow(long timeMs, Timeline.State clock) {
    Windowing windowing = job.settings().windowing();
    long startMs = new Timeline(windowing, clock).startMs(clock.idleSlot());
    return !windowing.isCounting() && timeMs >= startMs && timeMs < startMs + windowing.sizeMs();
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
