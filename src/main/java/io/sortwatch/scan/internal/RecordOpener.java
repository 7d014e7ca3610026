package io.sortwatch.scan.internal;

import io.sortwatch.input.Reading;
import io.sortwatch.input.RecordReader;
import io.sortwatch.scan.internal.discovery.Discovery;
import io.sortwatch.scan.internal.findings.OpenedRecord;
import io.sortwatch.scan.internal.findings.ValueProfile;
import io.sortwatch.scan.internal.findings.ValueProfile.RecordClock;
import io.sortwatch.scan.internal.source.RecordReadings;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Reads a record's value, its key's name and its own time. It belongs to one thread. */
final class RecordOpener {
  private static final byte[] NO_PAYLOAD = {};

  private final boolean groupedByKey;
  private final boolean valueIsClock;
  private final RecordReader values;
  private final RecordReader keys;
  private final @Nullable RecordReader clocks;

  RecordOpener(ValueProfile profile) {
    groupedByKey = profile.groupBy().equals("key");
    valueIsClock = profile.valueIsClock();
    values = new RecordReader(profile.selection());
    keys = new RecordReader(Discovery.plain(profile.selection()).withValue("timestamp"));
    RecordClock clock = profile.clock();
    clocks = clock == null || valueIsClock ? null : new RecordReader(clock.selection());
  }

  OpenedRecord open(ConsumerRecord<byte[], byte[]> record) {
    Reading reading = RecordReadings.measured(values, record);
    return new OpenedRecord(record, reading, keyName(record, reading), clock(record, reading));
  }

  /** Returns null for a record with no key, or with one that cannot be a group. */
  private @Nullable String keyName(ConsumerRecord<byte[], byte[]> record, Reading reading) {
    if (record.key() == null) {
      return null;
    }
    Reading named =
        groupedByKey && reading instanceof Reading.Values
            ? reading
            : keys.read(
                record.topic(), record.key(), NO_PAYLOAD, 0, RecordReadings.headers(record));
    return named instanceof Reading.Values read ? read.group() : null;
  }

  /** Returns the latest time in the record, or {@link OpenedRecord#NO_CLOCK}. */
  private long clock(ConsumerRecord<byte[], byte[]> record, Reading reading) {
    Reading timed =
        valueIsClock ? reading : clocks == null ? null : RecordReadings.other(clocks, record);
    return timed instanceof Reading.Values times
        ? times.values()[times.values().length - 1]
        : OpenedRecord.NO_CLOCK;
  }
}
