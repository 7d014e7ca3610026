package io.sortwatch.streams;

import io.sortwatch.input.Reading;
import java.util.function.LongConsumer;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Reads the records that reach one processor, for one or more monitors. */
interface ProcessedRecords<K, V> {
  /**
   * Fills in a reading for each monitor, and then gives the offset to {@code measure}. It does so
   * for each record of a bundle.
   *
   * @param topic null for a record that an upstream punctuator made
   */
  void read(
      @Nullable String topic,
      Record<K, V> record,
      long offset,
      Reading[] readings,
      LongConsumer measure);
}
