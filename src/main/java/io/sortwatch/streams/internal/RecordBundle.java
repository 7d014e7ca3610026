package io.sortwatch.streams.internal;

import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * Successive records of one partition, which pass through Streams as the header of one record.
 *
 * <p>Streams takes longer to queue, time and count a small record than the engine takes to measure
 * it. For a bundle it does that once. It commits only between bundles, and then the offset of the
 * first record that it has not processed, which is the offset that a bundle's carrier has.
 */
public record RecordBundle(List<ConsumerRecord<byte[], byte[]>> records) implements Header {
  private static final String KEY = "sortwatch.bundle";

  /** Returns the record that carries these, or the only one. */
  public static ConsumerRecord<byte[], byte[]> carrier(
      List<ConsumerRecord<byte[], byte[]>> records) {
    ConsumerRecord<byte[], byte[]> first = records.get(0);
    if (records.size() == 1) {
      return first;
    }
    // Kafka has no public class of headers, but makes them for a new record.
    Headers headers = new ConsumerRecord<>(first.topic(), 0, 0, null, null).headers();
    return new ConsumerRecord<>(
        first.topic(),
        first.partition(),
        first.offset(),
        first.timestamp(),
        first.timestampType(),
        ConsumerRecord.NULL_SIZE,
        ConsumerRecord.NULL_SIZE,
        null,
        null,
        headers.add(new RecordBundle(records)),
        first.leaderEpoch());
  }

  /** Returns null for a record from a topic, whatever its headers are called. */
  public static @Nullable RecordBundle in(Headers headers) {
    return headers.lastHeader(KEY) instanceof RecordBundle bundle ? bundle : null;
  }

  @Override
  public String key() {
    return KEY;
  }

  @Override
  public byte @Nullable [] value() {
    return null;
  }
}
