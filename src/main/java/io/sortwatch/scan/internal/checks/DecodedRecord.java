package io.sortwatch.scan.internal.checks;

import io.sortwatch.input.Reading;
import io.sortwatch.scan.internal.discovery.Identity;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * What the checks need of one record. For a topic, the thread that reads ahead works it out.
 *
 * @param reading that of the leading check, as {@code run} would read it
 * @param key a hash of its key
 * @param keyName what {@code --group-by key} would call its key
 * @param group the name of its series
 * @param groupHash a hash of that name
 * @param values one for each of the log's columns, or {@link RecordLog#ABSENT}
 * @param payload a checksum of its bytes
 * @param content a hash of its payload but for what {@link Identity#notContent} lists
 * @param id a hash of its event id, or 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record DecodedRecord(
    ConsumerRecord<byte[], byte[]> record,
    Reading reading,
    RowKind kind,
    long key,
    byte @Nullable [] keyName,
    byte @Nullable [] group,
    long groupHash,
    byte @Nullable [] producer,
    long[] values,
    int payload,
    long content,
    long id) {

  /** What a record is to the checks. */
  enum RowKind {
    EVENT,
    TOMBSTONE,
    /** Its payload cannot be read, and may have held anything. */
    DAMAGED,
    /** It is sound and holds no event, as with a row of a change feed's snapshot. */
    SKIPPED
  }
}
