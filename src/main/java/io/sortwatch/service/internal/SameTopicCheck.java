package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.ConsumerGroup;
import io.sortwatch.engine.internal.StoredPosition;
import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.RecordReader;
import io.sortwatch.window.Timeline;
import io.sortwatch.window.Windowing;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;

/**
 * Tells whether a stored position belongs to today's input topic, or to a deleted one of its name.
 *
 * <p>The topic id decides. State of format 1 has none, so two signs must agree. The group must be
 * gone, because deleting a topic takes its offsets but leaves the group. And the records before the
 * stored offset must lead to the stored clock.
 */
record SameTopicCheck(
    Job job,
    InputLayout layout,
    ConsumerGroup group,
    Consumer<byte[], byte[]> reader,
    StopSignal stop) {
  private static final Duration POLL = Duration.ofMillis(200);

  /** The largest time is among this many last records, unless they were all late. */
  private static final int RECORDS_THAT_SET_THE_CLOCK = 10_000;

  boolean passes(TopicPartition input, StoredPosition position, long endOffset) {
    if (position.nextOffset() > endOffset) {
      return false;
    }
    String id = Objects.requireNonNull(layout.topics().get(input.topic())).id().toString();
    if (position.topicId() != null) {
      return position.topicId().equals(id);
    }
    Optional<Monitor> monitor = job.monitor(position.monitor());
    return monitor.isPresent()
        && !group.exists()
        && leadsToStoredClock(monitor.get(), input, position);
  }

  /** Returns true also if retention has deleted every record that could tell. */
  private boolean leadsToStoredClock(
      Monitor monitor, TopicPartition input, StoredPosition position) {
    long end = position.nextOffset();
    if (reader.beginningOffsets(List.of(input)).getOrDefault(input, 0L) >= end) {
      return true;
    }
    RecordReader times = new RecordReader(monitor.selection());
    long nowMs = System.currentTimeMillis();
    long latestMs = -1;
    reader.assign(List.of(input));
    reader.seek(input, Math.max(0, end - RECORDS_THAT_SET_THE_CLOCK));
    while (reader.position(input) < end && !stop.isRequested()) {
      for (ConsumerRecord<byte[], byte[]> record : reader.poll(POLL)) {
        long timeMs = timeMs(times, record);
        if (record.offset() < end && !Timeline.isAhead(timeMs, nowMs)) {
          latestMs = Math.max(latestMs, timeMs);
        }
      }
    }
    return latestMs == position.clock().clockMs()
        || isInIdleWindow(monitor.settings().windowing(), latestMs, position.clock());
  }

  /** An idle close moves the clock from the last record's time to the end of its window. */
  private static boolean isInIdleWindow(Windowing windowing, long timeMs, Timeline.State clock) {
    long startMs = new Timeline(windowing, clock).startMs(clock.idleSlot());
    return !windowing.isCounting() && timeMs >= startMs && timeMs < startMs + windowing.sizeMs();
  }

  private static long timeMs(RecordReader times, ConsumerRecord<byte[], byte[]> record) {
    HeaderLookup headers =
        name -> {
          Header header = record.headers().lastHeader(name);
          return header == null ? null : header.value();
        };
    return times
        .read(record.topic(), record.key(), record.value(), record.timestamp(), headers)
        .timeMs();
  }
}
