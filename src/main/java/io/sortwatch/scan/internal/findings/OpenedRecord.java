package io.sortwatch.scan.internal.findings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.Reading;
import java.util.zip.CRC32C;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;

/** What the findings need of one record. It is worked out on the thread that reads ahead. */
public final class OpenedRecord {
  /** In place of the time of a record that holds none. */
  public static final long NO_CLOCK = TimeLog.ABSENT;

  final Reading reading;
  final long offset;
  final long timestampMs;
  final boolean stampedByBroker;
  final boolean tombstone;
  final long clock;
  final long payloadHash;
  final byte @Nullable [] key;
  final byte @Nullable [] keyName;
  final long keyHash;

  /**
   * Takes a record and its reading.
   *
   * @param keyName what {@code --group-by key} would call its key
   * @param clock the time inside it, or {@link #NO_CLOCK}
   */
  public OpenedRecord(
      ConsumerRecord<byte[], byte[]> record,
      Reading reading,
      @Nullable String keyName,
      long clock) {
    this.reading = reading;
    this.clock = clock;
    offset = record.offset();
    timestampMs = record.timestamp();
    stampedByBroker = record.timestampType() == TimestampType.LOG_APPEND_TIME;
    tombstone = record.value() == null;
    payloadHash = tombstone ? 0 : checksum(record.value());
    key = record.key();
    this.keyName = keyName == null ? null : keyName.getBytes(UTF_8);
    keyHash = this.keyName == null ? 0 : KeyTable.hash(this.keyName);
  }

  public Reading reading() {
    return reading;
  }

  public long offset() {
    return offset;
  }

  private static long checksum(byte[] payload) {
    CRC32C checksum = new CRC32C();
    checksum.update(payload, 0, payload.length);
    return checksum.getValue();
  }
}
