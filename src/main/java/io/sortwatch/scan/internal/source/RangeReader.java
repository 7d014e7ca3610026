package io.sortwatch.scan.internal.source;

import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;

/**
 * Polls ranges of offsets to their ends. It goes by the consumer's position, not by the last
 * record, since a range may end in a transaction's marker or in offsets that were compacted away.
 *
 * <p>The sink never gets records from both sides of a deletion, where a counter would seem to skip
 * or repeat. That needs a consumer with {@code auto.offset.reset=none}.
 */
final class RangeReader {
  private static final Duration POLL = Duration.ofMillis(50);

  private final Consumer<byte[], byte[]> consumer;
  private final Duration patience;
  private boolean overtaken;

  private static final class RangeCursor {
    final OffsetRange range;
    long position;
    long toSkip;
    boolean wanted = true;
    boolean begun;

    RangeCursor(OffsetRange range) {
      this.range = range;
      position = range.from();
      toSkip = range.skipped();
    }
  }

  /** Gives up when no partition has moved for as long as {@code patience}. */
  RangeReader(Consumer<byte[], byte[]> consumer, Duration patience) {
    this.consumer = consumer;
    this.patience = patience;
  }

  /** Returns whether records were deleted before they could be read. */
  boolean wasOvertaken() {
    return overtaken;
  }

  /**
   * Reads ranges of different partitions at once.
   *
   * @param sink takes a batch, and returns whether it wants more of that partition
   * @throws StalledException if the records stop coming
   */
  void read(
      Collection<OffsetRange> ranges,
      BooleanSupplier stop,
      BiPredicate<OffsetRange, List<ConsumerRecord<byte[], byte[]>>> sink) {
    Map<TopicPartition, RangeCursor> open = new LinkedHashMap<>();
    ranges.stream()
        .filter(r -> r.size() > 0)
        .forEach(r -> open.put(r.partition(), new RangeCursor(r)));
    consumer.assign(List.copyOf(open.keySet()));
    open.forEach((partition, cursor) -> consumer.seek(partition, cursor.position));
    long lastMoved = System.nanoTime();
    while (!open.isEmpty() && !stop.getAsBoolean()) {
      if (poll(open, sink)) {
        lastMoved = System.nanoTime();
      } else if (System.nanoTime() - lastMoved > patience.toNanos()) {
        throw new StalledException(
            "Nothing came from %s for %s s: check that its leader is up and can be reached."
                .formatted(open.keySet().iterator().next(), patience.toSeconds()));
      }
      if (open.values()
          .removeIf(cursor -> !cursor.wanted || cursor.position >= cursor.range.to())) {
        // Unlike a pause, this drops what was fetched beyond the range.
        consumer.assign(List.copyOf(open.keySet()));
      }
    }
  }

  /** Returns whether any partition moved. */
  private boolean poll(
      Map<TopicPartition, RangeCursor> open,
      BiPredicate<OffsetRange, List<ConsumerRecord<byte[], byte[]>>> sink) {
    try {
      ConsumerRecords<byte[], byte[]> polled = consumer.poll(POLL);
      for (TopicPartition partition : polled.partitions()) {
        deliver(Objects.requireNonNull(open.get(partition)), polled.records(partition), sink);
      }
      return advance(open.values());
    } catch (OffsetOutOfRangeException e) {
      overtaken = true;
      consumer
          .beginningOffsets(e.partitions())
          .forEach(
              (partition, beginning) -> {
                RangeCursor cursor = Objects.requireNonNull(open.get(partition));
                // If the position is not before the log, the log has been cut short of it.
                cursor.wanted = !cursor.begun && beginning > cursor.position;
                cursor.position = beginning;
                consumer.seek(partition, beginning);
              });
      return true;
    }
  }

  private static void deliver(
      RangeCursor cursor,
      List<ConsumerRecord<byte[], byte[]>> records,
      BiPredicate<OffsetRange, List<ConsumerRecord<byte[], byte[]>>> sink) {
    int to = records.size();
    while (to > 0 && records.get(to - 1).offset() >= cursor.range.to()) {
      to--;
    }
    int from = (int) Math.min(cursor.toSkip, to);
    cursor.toSkip -= from;
    if (from < to) {
      cursor.begun = true;
      cursor.wanted = sink.test(cursor.range, records.subList(from, to));
    }
  }

  private boolean advance(Collection<RangeCursor> cursors) {
    boolean moved = false;
    for (RangeCursor cursor : cursors) {
      long position = consumer.position(cursor.range.partition());
      moved |= position != cursor.position;
      cursor.position = position;
    }
    return moved;
  }
}
