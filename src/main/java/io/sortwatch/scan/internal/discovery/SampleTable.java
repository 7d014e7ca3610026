package io.sortwatch.scan.internal.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonToken;
import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.Reading;
import io.sortwatch.input.RecordReader;
import io.sortwatch.input.Selection;
import io.sortwatch.input.Unit;
import io.sortwatch.input.internal.PayloadOpener;
import io.sortwatch.scan.internal.source.FieldWalker;
import io.sortwatch.scan.internal.source.Hashes;
import io.sortwatch.scan.internal.source.RecordReadings;
import io.sortwatch.scan.internal.source.Sample;
import io.sortwatch.text.internal.Escaping;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * The sampled records that have a payload, as rows, with a column for each field and header. The
 * partitions are merged by their timestamps, and each keeps its order.
 */
final class SampleTable {
  private static final int MAX_CELLS = 200_000;
  private static final int MAX_COLUMNS = 2_500;
  private static final int MAX_TEXT = 80;

  /** The real reader is tried on this many rows, and must read this share of them. */
  private static final int ROWS_TRIED = 100;

  private static final double READABLE = 0.8;

  private record SampledRow(ConsumerRecord<byte[], byte[]> record, boolean head, long clockMs) {}

  final int size;
  final long[] timestamps;
  final Collection<SampleColumn> columns;

  /** A hash of each payload but for its times and attempts. */
  final long[] contents;

  final SampleGroups byKey;

  // These two leave out the followers, whose neighbours are missing.
  final SampleGroups byPartition;
  final SampleGroups whole;

  /** A sentence for each payload that could not be decoded. */
  final List<String> undecodable = new ArrayList<>();

  /** The same for each binary payload of 4 or 8 bytes, in case those are no integers. */
  final List<String> undecodableUnlessIntegers = new ArrayList<>();

  private final List<SampledRow> rows;
  private final Map<String, SampleColumn> bySource = new LinkedHashMap<>();
  private final FieldWalker walker;
  private final PayloadOpener opener;
  private final RecordReader payloads;

  /** Takes a selection of the payload, with the user's schemas and time format. */
  SampleTable(Sample sample, Selection plain) {
    rows = merge(sample);
    size = rows.size();
    timestamps = rows.stream().mapToLong(row -> row.record.timestamp()).toArray();
    walker = new FieldWalker(plain.schemas());
    opener = new PayloadOpener(plain.schemas());
    payloads = new RecordReader(plain.withGroupBy("partition"));
    for (int row = 0; row < size; row++) {
      addPayload(row, record(row));
      addHeaders(row, record(row));
    }
    SampleColumn unnamed = bySource.remove(FieldWalker.OTHER);
    columns = bySource.values();
    columns.forEach(column -> column.readValues(plain, timestamps));
    contents = hashes(column -> !column.isOfDelivery());
    if (unnamed != null) {
      addHashes(unnamed, contents);
    }
    byKey = new SampleGroups(List.of("key"), size, row -> key(record(row)));
    byPartition = headGroups(List.of("partition"), row -> record(row).partition());
    whole = headGroups(List.of(), row -> "");
  }

  ConsumerRecord<byte[], byte[]> record(int row) {
    return rows.get(row).record;
  }

  /** Returns the columns of integers or instants. */
  Stream<SampleValues> numbers() {
    return columns.stream().flatMap(column -> Stream.ofNullable(column.values));
  }

  double shareWith(SampleValues values) {
    return (double) values.rowCount / Math.max(1, size);
  }

  /** Returns a hash of each row's payload in the given columns. */
  long[] hashes(Predicate<SampleColumn> counts) {
    long[] hashes = new long[size];
    columns.stream()
        .filter(column -> !column.source.startsWith("header:") && counts.test(column))
        .forEach(column -> addHashes(column, hashes));
    return hashes;
  }

  /** Groups the rows by the cells of some columns, which together go by the given source. */
  SampleGroups groups(String source, List<SampleColumn> parts) {
    long[] labels = new long[size];
    parts.forEach(column -> addHashes(column, labels));
    return new SampleGroups(List.of(source), size, row -> labels[row] == 0 ? null : labels[row]);
  }

  /** Groups the rows as the real reader does. Records with no group are one group a partition. */
  SampleGroups groups(Entity entity, Selection grouped, boolean isMeasured) {
    RecordReader reader = new RecordReader(grouped);
    return new SampleGroups(
        entity.groupBy(),
        size,
        row -> {
          Reading reading =
              isMeasured
                  ? RecordReadings.measured(reader, record(row))
                  : RecordReadings.group(reader, record(row));
          if (!(reading instanceof Reading.Values read)) {
            return null;
          }
          return read.group() != null
              ? read.group()
              : byPartition.of(row) < 0 ? null : byPartition.of(row);
        });
  }

  /** Reads the rows with the real reader. */
  SampleValues read(Selection selection, boolean isMeasured) {
    RecordReader reader = new RecordReader(selection);
    SampleValues.Builder values = new SampleValues.Builder(selection);
    for (int row = 0; row < size; row++) {
      Reading reading =
          isMeasured
              ? RecordReadings.measured(reader, record(row))
              : RecordReadings.other(reader, record(row));
      if (reading instanceof Reading.Values read) {
        values.add(row, read);
      }
    }
    return values.build(timestamps);
  }

  /** Returns whether the real reader accepts most of these rows. It tries only some. */
  boolean canRead(Selection selection, int[] someRows) {
    RecordReader reader = new RecordReader(selection);
    return IntStream.iterate(0, i -> i < someRows.length, i -> i + 1 + someRows.length / ROWS_TRIED)
            .mapToObj(i -> RecordReadings.other(reader, record(someRows[i])))
            .mapToInt(reading -> reading instanceof Reading.Rejected ? 0 : 1)
            .average()
            .orElse(0)
        >= READABLE;
  }

  /** Returns whether the reader of a change feed rejects no more rows than it finds changes in. */
  boolean hasChanges(Selection changes) {
    RecordReader reader = new RecordReader(changes.withTime("timestamp"));
    int balance = 0;
    for (int row = 0; row < size; row++) {
      Reading reading = RecordReadings.other(reader, record(row));
      balance +=
          reading instanceof Reading.Values ? 1 : reading instanceof Reading.Rejected ? -1 : 0;
    }
    // A lone time passes for a connector's heartbeat.
    return balance > 0 || (balance == 0 && columns.size() > 1);
  }

  private SampleGroups headGroups(List<String> groupBy, IntFunction<Object> labels) {
    return new SampleGroups(groupBy, size, row -> rows.get(row).head ? labels.apply(row) : null);
  }

  private static @Nullable ByteBuffer key(ConsumerRecord<byte[], byte[]> record) {
    return record.key() == null || record.key().length == 0 ? null : ByteBuffer.wrap(record.key());
  }

  private static List<SampledRow> merge(Sample sample) {
    List<SampledRow> merged = new ArrayList<>();
    Map<Integer, Long> clocks = new HashMap<>();
    for (boolean head : new boolean[] {true, false}) {
      for (ConsumerRecord<byte[], byte[]> record : head ? sample.head() : sample.followers()) {
        if (!RecordReadings.isTombstone(record)) {
          long clockMs = clocks.merge(record.partition(), record.timestamp(), Math::max);
          merged.add(new SampledRow(record, head, clockMs));
        }
      }
    }
    merged.sort(Comparator.comparingLong(SampledRow::clockMs));
    return merged;
  }

  private static void addHashes(SampleColumn column, long[] hashes) {
    for (int cell = 0; cell < column.texts.size(); cell++) {
      int row = column.row(cell);
      long text = Hashes.of(column.source.hashCode(), column.texts.get(cell).hashCode());
      hashes[row] = Hashes.of(hashes[row], text);
    }
  }

  private void addPayload(int row, ConsumerRecord<byte[], byte[]> record) {
    FieldWalker.LeafVisitor cells =
        (path, source, parser) ->
            add(
                source.equals("field:*") ? "payload" : source,
                row,
                parser.getText(),
                parser.currentToken() == JsonToken.VALUE_STRING);
    if (walker.walk(record, cells)) {
      return;
    }
    byte[] payload = record.value();
    HeaderLookup headers = RecordReadings.headers(record);
    Reading reading = payloads.read(record.topic(), null, payload, -1, headers);
    String rejection = reading instanceof Reading.Rejected rejected ? rejected.detail() : null;
    if (isText(payload)) {
      add("payload", row, new String(payload, UTF_8), false);
      String problem = rejection == null ? null : opener.problem(record.topic(), payload, headers);
      if (problem != null) {
        undecodable.add(Escaping.forTerminal("The payload " + problem + "."));
      }
    } else if (reading instanceof Reading.Values read && read.unit() == Unit.NUMBER) {
      add("payload", row, Long.toString(read.values()[0]), false);
    } else if (addInteger("", row, payload)) {
      Optional.ofNullable(rejection).ifPresent(undecodableUnlessIntegers::add);
    } else {
      add("payload", row, "hex:" + Integer.toHexString(Arrays.hashCode(payload)), false);
      Optional.ofNullable(rejection).ifPresent(undecodable::add);
    }
  }

  private void addHeaders(int row, ConsumerRecord<byte[], byte[]> record) {
    for (Header header : record.headers()) {
      byte[] value = header.value();
      if (value == null || !header.equals(record.headers().lastHeader(header.key()))) {
        continue;
      }
      if (isText(value)) {
        add("header:" + header.key(), row, new String(value, UTF_8), false);
      } else {
        addInteger("header:" + header.key() + ":", row, value);
      }
    }
  }

  private boolean addInteger(String prefix, int row, byte[] bytes) {
    if (bytes.length == Long.BYTES) {
      add(prefix + "int64", row, Long.toString(ByteBuffer.wrap(bytes).getLong()), false);
    } else if (bytes.length == Integer.BYTES) {
      add(prefix + "int32", row, Integer.toString(ByteBuffer.wrap(bytes).getInt()), false);
    }
    return bytes.length == Long.BYTES || bytes.length == Integer.BYTES;
  }

  private void add(String source, int row, String text, boolean quoted) {
    if (bySource.size() >= MAX_COLUMNS && !bySource.containsKey(source)) {
      return;
    }
    SampleColumn column = bySource.computeIfAbsent(source, SampleColumn::new);
    column.quoted = quoted;
    if (column.texts.size() < MAX_CELLS) {
      // A long text keeps its start, for ordering, and a hash, for telling it from others.
      column.add(
          row,
          text.length() <= MAX_TEXT ? text : text.substring(0, MAX_TEXT) + "#" + text.hashCode());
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
