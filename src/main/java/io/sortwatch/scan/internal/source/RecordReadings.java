package io.sortwatch.scan.internal.source;

import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.Reading;
import io.sortwatch.input.RecordReader;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/** Gives consumed records, and a file's rows, to a {@link RecordReader}. */
public final class RecordReadings {
  private RecordReadings() {}

  /** A file's row that was read with the user's selection as it came. */
  static final class ReadRow extends ConsumerRecord<byte[], byte[]> {
    final Reading reading;

    ReadRow(String file, long line, byte[] payload, Reading reading) {
      super(file, 0, line, null, payload);
      this.reading = reading;
    }
  }

  /** Reads the value that is measured. A file's row knows best how it is to be read. */
  public static Reading measured(RecordReader reader, ConsumerRecord<byte[], byte[]> record) {
    return record instanceof ReadRow row ? row.reading : other(reader, record);
  }

  /** Reads some other part of the record. */
  public static Reading other(RecordReader reader, ConsumerRecord<byte[], byte[]> record) {
    return reader.read(
        record.topic(), record.key(), record.value(), record.timestamp(), headers(record));
  }

  public static HeaderLookup headers(ConsumerRecord<byte[], byte[]> record) {
    return name -> {
      Header header = record.headers().lastHeader(name);
      return header == null ? null : header.value();
    };
  }
}
