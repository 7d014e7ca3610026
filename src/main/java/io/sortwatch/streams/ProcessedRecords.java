package io.sortwatch.streams;

import io.sortwatch.input.Reading;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Reads the records that reach one processor, for one or more monitors. */
interface ProcessedRecords<K, V> {
  /**
   * Fills in a reading for each monitor.
   *
   * @param topic null for a record that an upstream punctuator made
   */
  void read(@Nullable String topic, Record<K, V> record, Reading[] readings);
}
