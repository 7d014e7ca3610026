package io.sortwatch.scan.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.Reading;
import io.sortwatch.input.RecordReader;
import java.util.Arrays;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/** Gives consumed records, and a file's rows, to a {@link RecordReader}. */
public final class RecordReadings {
  private static final byte[] NO_PAYLOAD = {};
  private static final byte[] JSON_NULL = "null".getBytes(UTF_8);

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

  /** Reads a record's group, with a reader of the timestamp. The record need not have one. */
  public static Reading group(RecordReader reader, ConsumerRecord<byte[], byte[]> record) {
    byte[] payload = isTombstone(record) ? NO_PAYLOAD : record.value();
    return reader.read(record.topic(), record.key(), payload, 0, headers(record));
  }

  /** A flattened change feed writes a delete as the four bytes {@code null}. */
  public static boolean isTombstone(ConsumerRecord<byte[], byte[]> record) {
    return record.value() == null || Arrays.equals(record.value(), JSON_NULL);
  }

  public static HeaderLookup headers(ConsumerRecord<byte[], byte[]> record) {
    return name -> {
      Header header = record.headers().lastHeader(name);
      return header == null ? null : header.value();
    };
  }
}
