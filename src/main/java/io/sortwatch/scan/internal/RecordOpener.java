package io.sortwatch.scan.internal;

import io.sortwatch.input.Reading;
import io.sortwatch.input.RecordReader;
import io.sortwatch.scan.internal.discovery.Discovery;
import io.sortwatch.scan.internal.findings.PartitionFindings;
import io.sortwatch.scan.internal.findings.ValueProfile;
import io.sortwatch.scan.internal.findings.ValueProfile.RecordClock;
import io.sortwatch.scan.internal.source.RecordReadings;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Reads what the findings need of a record besides its value: its key's name and its own time. */
final class RecordOpener {
  private static final byte[] NO_PAYLOAD = {};

  private final boolean groupedByKey;
  private final boolean valueIsClock;
  private final RecordReader keys;
  private final @Nullable RecordReader clocks;

  RecordOpener(ValueProfile profile) {
    groupedByKey = profile.groupBy().equals("key");
    valueIsClock = profile.valueIsClock();
    keys = new RecordReader(Discovery.plain(profile.selection()).withValue("timestamp"));
    RecordClock clock = profile.clock();
    clocks = clock == null || valueIsClock ? null : new RecordReader(clock.selection());
  }

  /** Returns null for a record with no key, or with one that cannot be a group. */
  @Nullable String keyName(ConsumerRecord<byte[], byte[]> record, Reading reading) {
    if (record.key() == null) {
      return null;
    }
    Reading named =
        groupedByKey && reading instanceof Reading.Values
            ? reading
            : keys.read(record.key(), NO_PAYLOAD, 0, RecordReadings.headers(record));
    return named instanceof Reading.Values values ? values.group() : null;
  }

  /** Returns the latest time in the record, or {@link PartitionFindings#NO_CLOCK}. */
  long clock(ConsumerRecord<byte[], byte[]> record, Reading reading) {
    Reading timed =
        valueIsClock ? reading : clocks == null ? null : RecordReadings.other(clocks, record);
    return timed instanceof Reading.Values times
        ? times.values()[times.values().length - 1]
        : PartitionFindings.NO_CLOCK;
  }
}
