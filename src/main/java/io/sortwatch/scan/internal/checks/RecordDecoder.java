package io.sortwatch.scan.internal.checks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.Reading;
import io.sortwatch.input.RecordReader;
import io.sortwatch.input.Selection;
import io.sortwatch.input.internal.RecordPart;
import io.sortwatch.input.internal.SelectionView;
import io.sortwatch.scan.internal.checks.DecodedRecord.RowKind;
import io.sortwatch.scan.internal.discovery.Check;
import io.sortwatch.scan.internal.discovery.CheckPlan;
import io.sortwatch.scan.internal.discovery.Identity;
import io.sortwatch.scan.internal.source.FieldWalker;
import io.sortwatch.scan.internal.source.Hashes;
import io.sortwatch.scan.internal.source.RecordReadings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Reads all that a plan needs from a record. One walk of the payload gives every field. The leading
 * check goes through the reader that {@code run} uses, unless the walk found it as a plain field,
 * once, in a sound record. It belongs to one thread.
 */
public final class RecordDecoder {
  private final CheckPlan plan;
  private final RecordReader leading;
  private final RecordReader keys;
  private final RecordReader groups;
  private final @Nullable RecordReader ids;
  private final @Nullable RecordReader producers;
  private final FieldWalker walker;
  private final FieldWalker.LeafVisitor visitor = this::visit;
  private final List<Selection> columns;

  /** For each column that is read here: a reader of a field's text, or else of the record. */
  private final @Nullable RecordReader[] readers;

  private final boolean[] isField;
  private final boolean byKey;
  private final boolean payloadIsContent;
  private final int timestampColumn;
  private final List<@Nullable PathUse> uses = new ArrayList<>();

  // What the record being read has shown so far.
  private long[] values = {};
  private long timestampMs;
  private @Nullable Reading leadingField;
  private int leadingMatches;
  private long content;
  private long id;
  private byte @Nullable [] producer;

  /** What a path is wanted for. */
  private record PathUse(int column, boolean id, boolean producer, boolean content) {}

  public RecordDecoder(CheckPlan plan) {
    this.plan = plan;
    byKey = plan.entity().isKey();
    payloadIsContent = !plan.identity().notContent().contains("payload");
    Selection stamps = plan.given().plain().withValue("timestamp");
    Check first = plan.leading();
    // With nothing to check, the records are still read for their groups and times.
    leading =
        new RecordReader(
            first != null
                ? first.selection()
                : plan.entity()
                    .group(
                        plan.given()
                            .selection()
                            .withScale(0)
                            .withWrapBits(0)
                            .withValue("timestamp")));
    keys = new RecordReader(stamps);
    groups = new RecordReader(plan.entity().group(stamps));
    ids = textReader(stamps, plan.identity().id(), plan.given().id() != null);
    producers = textReader(stamps, plan.entity().producer(), false);
    walker = new FieldWalker(stamps.schemas());
    columns = RecordLog.columns(plan);
    readers = new RecordReader[columns.size()];
    isField = new boolean[columns.size()];
    timestampColumn = columns.stream().map(Selection::isTimestamp).toList().indexOf(true);
    boolean plainField =
        first != null
            && !plan.given().value()
            && byKey
            && !first.selection().isRanked()
            && first.value().matches("field:[^*]*")
            && SelectionView.of(first.selection()).time().kind() == RecordPart.PartKind.TIMESTAMP;
    for (int i = first == null || plainField ? 0 : 1; i < readers.length; i++) {
      Selection column = columns.get(i).withGroupBy("partition").withTime("timestamp");
      isField[i] = column.values().get(0).startsWith("field:");
      readers[i] = new RecordReader(isField[i] ? column.withValue("payload") : column);
    }
  }

  public DecodedRecord[] decode(List<ConsumerRecord<byte[], byte[]>> batch) {
    DecodedRecord[] decoded = new DecodedRecord[batch.size()];
    for (int i = 0; i < decoded.length; i++) {
      decoded[i] = decode(batch.get(i));
    }
    return decoded;
  }

  private DecodedRecord decode(ConsumerRecord<byte[], byte[]> record) {
    values = new long[readers.length];
    Arrays.fill(values, RecordLog.ABSENT);
    timestampMs = record.timestamp();
    int payload = checksum(record.value());
    content = 0;
    id = 0;
    producer = null;
    leadingField = null;
    leadingMatches = 0;
    boolean sound = !RecordReadings.isTombstone(record) && readOtherParts(record, payload);
    Reading reading =
        sound
                && leadingMatches == 1
                && timestampMs >= 0
                && leadingField instanceof Reading.Values field
                && RecordReadings.group(groups, record) instanceof Reading.Values named
            ? new Reading.Values(named.group(), timestampMs, field.values(), field.unit())
            : RecordReadings.measured(leading, record);
    RowKind kind = kind(record, reading);
    if (kind != RowKind.EVENT) {
      Arrays.fill(values, RecordLog.ABSENT);
    }
    byte[] group =
        name(reading instanceof Reading.Values ? reading : RecordReadings.group(groups, record));
    byte[] keyName =
        byKey || record.key() == null ? null : name(RecordReadings.group(keys, record));
    long key = Hashes.of(record.key());
    return new DecodedRecord(
        record,
        reading,
        kind,
        key,
        byKey ? group : keyName,
        group,
        Arrays.equals(group, record.key()) ? key : Hashes.of(group),
        producer,
        values,
        payload,
        content,
        id);
  }

  private static RowKind kind(ConsumerRecord<byte[], byte[]> record, Reading reading) {
    if (reading instanceof Reading.Values) {
      return RowKind.EVENT;
    } else if (RecordReadings.isTombstone(record)) {
      return RowKind.TOMBSTONE;
    } else if (reading instanceof Reading.Rejected rejected) {
      return rejected.fault() == Reading.Fault.MISSING ? RowKind.EVENT : RowKind.DAMAGED;
    }
    return RowKind.SKIPPED;
  }

  /** Returns whether the payload is a sound object or array. */
  private boolean readOtherParts(ConsumerRecord<byte[], byte[]> record, int payload) {
    boolean sound = walker.walk(record, visitor);
    if (!sound) {
      content = payloadIsContent ? payload : 0;
    }
    for (int i = 0; i < readers.length; i++) {
      RecordReader reader = readers[i];
      if (i == timestampColumn) {
        values[i] = timestampMs < 0 ? RecordLog.ABSENT : timestampMs;
      } else if (reader != null && !isField[i]) {
        values[i] = one(RecordReadings.other(reader, record));
      }
    }
    id = ids == null ? id : Hashes.of(name(RecordReadings.group(ids, record)));
    producer = producers == null ? producer : name(RecordReadings.group(producers, record));
    return sound;
  }

  private void visit(int path, String source, JsonParser parser) throws IOException {
    while (uses.size() <= path) {
      uses.add(null);
    }
    PathUse use = uses.get(path);
    if (use == null) {
      use = use(source);
      uses.set(path, use);
    }
    if (use.content) {
      content += Hashes.of(path, Hashes.ofText(parser));
    }
    id = use.id ? Hashes.of(Hashes.ofText(parser), 0) : id;
    producer = use.producer ? parser.getText().getBytes(UTF_8) : producer;
    RecordReader reader = use.column < 0 ? null : readers[use.column];
    if (reader != null) {
      byte[] text = parser.getText().getBytes(UTF_8);
      Reading read = reader.read(null, text, timestampMs, HeaderLookup.NONE);
      values[use.column] = one(read);
      if (use.column == 0 && plan.leading() != null) {
        // As a payload, a string that holds an array would be read as one. As a field it is not.
        leadingField = text.length > 0 && Character.isDigit(text[0]) ? read : null;
        leadingMatches++;
      }
    }
  }

  private PathUse use(String source) {
    Identity identity = plan.identity();
    return new PathUse(
        columns.stream().map(column -> column.values().get(0)).toList().lastIndexOf(source),
        source.equals(identity.id()),
        source.equals(plan.entity().producer()),
        !identity.notContent().contains(source));
  }

  /** Returns a reader whose group is the source's text, or null if the walk will come to it. */
  private static @Nullable RecordReader textReader(
      Selection stamps, @Nullable String source, boolean given) {
    return source == null || (!given && source.startsWith("field:"))
        ? null
        : new RecordReader(stamps.withGroupBy(source));
  }

  private static int checksum(byte @Nullable [] payload) {
    CRC32C checksum = new CRC32C();
    if (payload != null) {
      checksum.update(payload, 0, payload.length);
    }
    return (int) checksum.getValue();
  }

  private static long one(Reading reading) {
    return reading instanceof Reading.Values read ? read.values()[0] : RecordLog.ABSENT;
  }

  private static byte @Nullable [] name(Reading reading) {
    String group = reading instanceof Reading.Values read ? read.group() : null;
    return group == null ? null : group.getBytes(UTF_8);
  }
}
