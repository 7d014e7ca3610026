package io.sortwatch.streams;

import io.sortwatch.input.Reading;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Reads the records that reach one processor. */
interface ProcessedRecords<K, V> {
  /** The topic is null for a record that an upstream punctuator made. */
  Reading read(@Nullable String topic, Record<K, V> record);
}
