package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.cluster.internal.ConsumerGroup;
import io.sortwatch.engine.internal.StoredPosition;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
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

  /** The monitor that is furthest behind decides, unless the group had gone on without it. */
  private static final Comparator<StoredPosition> BEST_FIRST =
      Comparator.comparing(StoredPosition::passedOver).thenComparing(StoredPosition::nextOffset);

  private final Cluster cluster;
  private final Job job;
  private final ConsumerGroup group;
  private final StopSignal stop;

  OffsetRestorer(Cluster cluster, Job job, StopSignal stop) {
    this.cluster = cluster;
    this.job = job;
    this.group = new ConsumerGroup(cluster, job.application().id());
    this.stop = stop;
  }

  /** Reads the changelog only for input partitions that have held records and have no offset. */
  void restore(InputLayout layout) {
    Set<TopicPartition> lost = group.withoutOffset(layout.partitions());
    lost.removeIf(input -> input.partition() >= layout.changelogPartitions());
    if (lost.isEmpty()) {
      return;
    }
    Map<TopicPartition, Long> offsets = new HashMap<>();
    try (Consumer<byte[], byte[]> reader = cluster.reader()) {
      Map<TopicPartition, Long> ends = reader.endOffsets(lost);
      lost.removeIf(input -> ends.getOrDefault(input, 0L) == 0);
      SameTopicCheck sameTopic = new SameTopicCheck(job, layout, group, reader, stop);
      storedPositions(reader, lost)
          .forEach(
              (input, positions) ->
                  positions.values().stream()
                      .sorted(BEST_FIRST)
                      .filter(
                          position ->
                              sameTopic.passes(input, position, ends.getOrDefault(input, 0L)))
                      .findFirst()
                      .ifPresent(position -> offsets.put(input, position.nextOffset())));
      if (offsets.isEmpty() || stop.isRequested()) {
        return;
      }
      // Below the log's start, auto.offset.reset would apply after all.
      reader
          .beginningOffsets(offsets.keySet())
          .forEach((input, start) -> offsets.merge(input, start, Math::max));
    }
    commit(offsets);
  }

  /** Returns the positions of each input, by their keys in the store. */
  private Map<TopicPartition, Map<Bytes, StoredPosition>> storedPositions(
      Consumer<byte[], byte[]> reader, Set<TopicPartition> inputs) {
    String changelog = job.application().changelogTopic();
    Set<TopicPartition> changelogs =
        inputs.stream()
            .map(input -> new TopicPartition(changelog, input.partition()))
            .collect(Collectors.toSet());
    Map<TopicPartition, Map<Bytes, StoredPosition>> stored = new HashMap<>();
    Map<TopicPartition, Long> ends = new HashMap<>(reader.endOffsets(changelogs));
    reader.assign(changelogs);
    while (!ends.isEmpty() && !stop.isRequested()) {
      for (ConsumerRecord<byte[], byte[]> record : reader.poll(POLL)) {
        String topic = StoredPosition.topicOf(record.key());
        if (topic != null) {
          stored
              .computeIfAbsent(
                  new TopicPartition(topic, record.partition()), input -> new HashMap<>())
              .compute(
                  Bytes.wrap(record.key()),
                  (key, old) -> StoredPosition.of(record.key(), record.value()));
        }
      }
      ends.entrySet().removeIf(end -> reader.position(end.getKey()) >= end.getValue());
    }
    stored.keySet().retainAll(inputs);
    return stored;
  }

  private void commit(Map<TopicPartition, Long> offsets) {
    // Another instance may have restored some, and moved on, while the changelog was being read.
    offsets.keySet().retainAll(group.withoutOffset(offsets.keySet()));
    if (offsets.isEmpty()) {
      return;
    }
    if (group.commit(offsets)) {
      LOG.warn(
          "The group had lost its offsets. It carries on from those in the changelog: {}.",
          describe(offsets));
    } else if (!group.withoutOffset(offsets.keySet()).isEmpty()) {
      LOG.warn(
          "The group has lost offsets, and they cannot be restored while it has members: {}."
              + " Nothing is counted twice, but auto.offset.reset=latest skips unread records.",
          describe(offsets));
    }
  }

  private static String describe(Map<TopicPartition, Long> offsets) {
    return offsets.entrySet().stream()
        .map(entry -> entry.getKey() + " at " + entry.getValue())
        .sorted()
        .collect(Collectors.joining(", "));
  }
}
