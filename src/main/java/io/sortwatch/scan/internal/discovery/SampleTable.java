package io.sortwatch.scan.internal.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.Printable;
import io.sortwatch.input.Reading;
import io.sortwatch.input.RecordReader;
import io.sortwatch.input.Selection;
import io.sortwatch.input.Unit;
import io.sortwatch.input.internal.JsonLeaves;
import io.sortwatch.input.internal.PayloadOpener;
import io.sortwatch.scan.internal.source.RecordReadings;
import io.sortwatch.scan.internal.source.Sample;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** The sampled records as rows, with a column for the payload and each field and header. */
final class SampleTable {
  private static final int MAX_COLUMNS = 2_000;
  private static final int MAX_CELLS_PER_ROW = 1_000;
  private static final int MAX_TEXT = 80;

  final List<ConsumerRecord<byte[], byte[]>> rows = new ArrayList<>();
  final Collection<SampleColumn> columns;

  /** The head by partition. The followers are left out, as their neighbours are missing. */
  final Grouping byPartition;

  /** Null if fewer than half of the records have a key. */
  final @Nullable Grouping byKey;

  /** A sentence for each payload that could not be decoded. */
  final List<String> undecodable = new ArrayList<>();

  /** The same for each binary payload of 4 or 8 bytes, in case those are no integers. */
  final List<String> undecodableUnlessIntegers = new ArrayList<>();

  private final Map<String, SampleColumn> bySource = new LinkedHashMap<>();
  private final int[] partitions;
  private final int headRows;
  private final PayloadOpener opener;
  private final RecordReader payloads;

  /** Takes a selection of the payload, with the user's schemas and time format. */
  SampleTable(Sample sample, Selection plain) {
    rows.addAll(sample.head());
    rows.addAll(sample.followers());
    headRows = sample.head().size();
    partitions = rows.stream().mapToInt(ConsumerRecord::partition).toArray();
    opener = new PayloadOpener(plain.schemas());
    payloads = new RecordReader(plain.withGroupBy("partition"));
    byPartition = grouping("partition");
    Grouping keys = grouping("key");
    int keyed = 0;
    for (int row = 0; row < rows.size(); row++) {
      ConsumerRecord<byte[], byte[]> record = rows.get(row);
      if (isHead(row)) {
        byPartition.put(row, "");
      }
      keys.put(row, record.key() == null ? "" : ByteBuffer.wrap(record.key()));
      if (record.value() != null) {
        addPayload(row, record);
        addHeaders(row, record);
      }
      keyed += record.key() == null ? 0 : 1;
    }
    byKey = 2 * keyed > rows.size() ? keys : null;
    columns = bySource.values();
  }

  boolean isHead(int row) {
    return row < headRows;
  }

  Grouping grouping(String groupBy) {
    return new Grouping(groupBy, partitions);
  }

  /** Returns the rows that have a payload. */
  long liveRows() {
    return rows.stream().filter(record -> record.value() != null).count();
  }

  /** Reads the rows. With a grouping to fill, this is the selection that the scan measures. */
  SampleValues read(Selection selection, @Nullable Grouping series) {
    RecordReader reader = new RecordReader(selection);
    SampleValues values = new SampleValues(selection.values().get(0), 0);
    for (int row = 0; row < rows.size(); row++) {
      ConsumerRecord<byte[], byte[]> record = rows.get(row);
      Reading reading =
          series == null
              ? RecordReadings.other(reader, record)
              : RecordReadings.measured(reader, record);
      if (reading instanceof Reading.Values read) {
        values.add(row, read);
        if (series != null && (isHead(row) || series.groupBy.equals("key"))) {
          series.put(row, Optional.ofNullable(read.group()));
        }
      }
    }
    return values;
  }

  private void addPayload(int row, ConsumerRecord<byte[], byte[]> record) {
    byte[] payload = record.value();
    HeaderLookup headers = RecordReadings.headers(record);
    JsonParser parser = opener.open(record.topic(), payload, headers);
    if (parser != null) {
      List<JsonLeaves.Leaf> leaves = JsonLeaves.of(parser);
      for (JsonLeaves.Leaf leaf : leaves.subList(0, Math.min(leaves.size(), MAX_CELLS_PER_ROW))) {
        if (leaf.token() != JsonToken.VALUE_NULL) {
          add(leaf.path().equals("field:*") ? "payload" : leaf.path(), row, leaf.text());
        }
      }
      if (leaves.isEmpty()) {
        addProblem(record.topic(), payload, headers);
      }
      return;
    }
    Reading reading = payloads.read(record.topic(), null, payload, -1, headers);
    String rejection = reading instanceof Reading.Rejected rejected ? rejected.detail() : null;
    if (isText(payload)) {
      add("payload", row, new String(payload, UTF_8));
      if (rejection != null) {
        addProblem(record.topic(), payload, headers);
      }
    } else if (reading instanceof Reading.Values read && read.unit() == Unit.NUMBER) {
      add("payload", row, Long.toString(read.values()[0]));
    } else if (addInteger("", row, payload)) {
      Optional.ofNullable(rejection).ifPresent(undecodableUnlessIntegers::add);
    } else {
      add("payload", row, "hex:" + Integer.toHexString(Arrays.hashCode(payload)));
      Optional.ofNullable(rejection).ifPresent(undecodable::add);
    }
  }

  private void addProblem(String topic, byte[] payload, HeaderLookup headers) {
    String problem = opener.problem(topic, payload, headers);
    if (problem != null) {
      undecodable.add(Printable.of("The payload " + problem + "."));
    }
  }

  private void addHeaders(int row, ConsumerRecord<byte[], byte[]> record) {
    for (Header header : record.headers()) {
      byte[] value = header.value();
      if (value == null || !header.equals(record.headers().lastHeader(header.key()))) {
        continue;
      }
      if (isText(value)) {
        add("header:" + header.key(), row, new String(value, UTF_8));
      } else {
        addInteger("header:" + header.key() + ":", row, value);
      }
    }
  }

  private boolean addInteger(String prefix, int row, byte[] bytes) {
    if (bytes.length == Long.BYTES) {
      add(prefix + "int64", row, Long.toString(ByteBuffer.wrap(bytes).getLong()));
    } else if (bytes.length == Integer.BYTES) {
      add(prefix + "int32", row, Integer.toString(ByteBuffer.wrap(bytes).getInt()));
    }
    return bytes.length == Long.BYTES || bytes.length == Integer.BYTES;
  }

  private void add(String source, int row, String text) {
    if (bySource.size() < MAX_COLUMNS || bySource.containsKey(source)) {
      // A long text keeps its start, for ordering, and a hash, for telling it from others.
      String kept =
          text.length() <= MAX_TEXT ? text : text.substring(0, MAX_TEXT) + "#" + text.hashCode();
      bySource.computeIfAbsent(source, SampleColumn::new).add(row, kept);
    }
  }

  private static boolean isText(byte[] bytes) {
    for (byte b : bytes) {
      if (b >= 0 && b < ' ' && b != '\n' && b != '\r' && b != '\t') {
        return false;
      }
    }
    return true;
  }
}
