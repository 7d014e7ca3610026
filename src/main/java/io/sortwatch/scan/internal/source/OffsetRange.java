package io.sortwatch.scan.internal.source;

import org.apache.kafka.common.TopicPartition;

/**
 * Part of a partition's log.
 *
 * @param to exclusive
 * @param skipped how many records at its start are not wanted
 */
record OffsetRange(TopicPartition partition, long from, long to, long skipped) {
  OffsetRange(TopicPartition partition, long from, long to) {
    this(partition, from, Math.max(from, to), 0);
  }

  /** Returns how many offsets it has. Not every offset holds a record. */
  long size() {
    return to - from;
  }
}
