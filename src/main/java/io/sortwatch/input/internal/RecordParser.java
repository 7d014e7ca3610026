package io.sortwatch.input.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.Reading;
import io.sortwatch.input.Reading.Blank;
import io.sortwatch.input.Reading.Fault;
import io.sortwatch.input.Selection;
import io.sortwatch.input.Unit;
import io.sortwatch.input.internal.RecordPart.PartKind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the selected values, group and time out of a record. It belongs to one thread. */
public final class RecordParser {
  private static final byte[] NO_PAYLOAD = {};

  private final SelectionView selection;
  private final String payloadSubject;
  private final ValueReader reader;
  private final TimeReader times;
  private final Field[] valueFields;
  private final Field[] groupFields;
  private final Field timeField;
  private final PayloadReader payloads;
  private final boolean valueOutsidePayload;
  private final boolean readsTimestamp;

  /** Whether a payload that is one integer can take {@link #plainInteger}. */
  private final boolean plain;

  /** Whether changes to different rows may share the group null, as those of a file must. */
  private final boolean readsFile;

  private boolean mixedRows;

  // The record being read.
  private byte @Nullable [] key;
  private long timestampMs;
  private HeaderLookup headers = HeaderLookup.NONE;

  /** The time of the record being read, once it is known, so that a reject has it too. */
  private long timeMs;

  /** Reads a topic's records, or else a file's rows. */
  public RecordParser(Selection selected, boolean readsFile) {
    selection = SelectionView.of(selected);
    reader = new ValueReader(selection);
    this.readsFile = readsFile;
    payloadSubject = readsFile ? "The row" : "The payload";
    times = new TimeReader(selection.timeUnit(), selection.timeFormat(), true);
    valueFields = selection.valueParts().stream().map(Field::new).toArray(Field[]::new);
    groupFields =
        selection.groups().stream().map(part -> new Field(part, true)).toArray(Field[]::new);
    RecordPart group = groupFields[0].source;
    timeField = new Field(selection.time());
    payloads =
        new PayloadReader(
            Stream.of(valueFields, groupFields, new Field[] {timeField})
                .flatMap(Stream::of)
                .toList(),
            selected.schemas());
    readsTimestamp = selected.isTimestamp();
    plain =
        valueFields[0].source.kind() == PartKind.PAYLOAD
            && !selected.isRanked()
            && !payloads.decodes()
            && groupFields.length == 1
            && (group.kind() == PartKind.KEY || group.kind() == PartKind.PARTITION)
            && group.integerBytes() == 0
            && selection.time().kind() == PartKind.TIMESTAMP;
    valueOutsidePayload = selection.valueParts().stream().allMatch(RecordPart::isOutsidePayload);
  }

  PayloadReader payloads() {
    return payloads;
  }

  public ValueReader valueReader() {
    return reader;
  }

  /** Returns whether a file's changes with no group had positions that rise only for one row. */
  public boolean mixedRows() {
    return mixedRows;
  }

  public Reading read(
      @Nullable String topic,
      byte @Nullable [] key,
      byte @Nullable [] payload,
      long timestampMs,
      HeaderLookup headers) {
    payloads.topic(topic);
    try {
      return plain && payload != null && reader.isPlainInteger(payload)
          ? plainInteger(key, timestampMs)
          : readOrThrow(key, payload, timestampMs, headers);
    } catch (Unreadable e) {
      return e.rejected(timeMs);
    }
  }

  /** The commonest record of all skips the choices that the other options need. */
  private Reading plainInteger(byte @Nullable [] key, long timestampMs) throws Unreadable {
    timeMs = Math.max(timestampMs, Reading.NO_TIME);
    String subject = payloadSubject;
    try {
      long[] values = {reader.plainInteger()};
      subject = "The key";
      String group =
          key != null && groupFields[0].source.kind() == PartKind.KEY
              ? GroupNames.checked(key)
              : null;
      return new Reading.Values(group, timeMs, values, Unit.NUMBER);
    } catch (Unreadable e) {
      throw e.in(subject);
    }
  }

  public Reading readOrThrow(
      byte @Nullable [] key, byte @Nullable [] written, long timestampMs, HeaderLookup headers)
      throws Unreadable {
    byte[] payload = written == null || payloads.isJsonNull(written) ? null : written;
    this.key = key;
    this.timestampMs = timestampMs;
    this.headers = headers;
    timeMs = Reading.NO_TIME;
    if (payload == null && !(valueOutsidePayload && selection.measuresTombstones())) {
      return skippedTombstone();
    }
    // A time from outside the payload is read first, so that a bad payload still has it.
    if (!selection.time().isSearched()) {
      timeMs = time();
    }
    if (!payloads.hasWork()) {
      return reading(payload == null ? NO_PAYLOAD : payload);
    }
    if (payload == null) {
      throw Unreadable.missing(
              "is null, so it has no group or time: with --tombstones measure, take both from"
                  + " outside the payload")
          .in(payloadSubject);
    }
    try {
      return search(payload, false);
    } catch (Unreadable e) {
      if (e.fault() != Fault.MISSING || !payloads.sawOnlyPart()) {
        throw e;
      }
      // Only the whole record can show which paths it does have.
      return search(payload, true);
    }
  }

  private Reading skippedTombstone() {
    if (valueOutsidePayload) {
      selection.valueParts().forEach(part -> selection.tombstoneWarning().check(part, headers));
    }
    return skipped(Blank.TOMBSTONE);
  }

  private Reading skipped(Blank blank) {
    try {
      return new Reading.Skipped(selection.time().isSearched() ? Reading.NO_TIME : time(), blank);
    } catch (Unreadable e) {
      return new Reading.Skipped(Reading.NO_TIME, blank);
    }
  }

  private Reading search(byte[] payload, boolean whole) throws Unreadable {
    try {
      payloads.search(payload, headers, whole);
    } catch (Unreadable e) {
      throw e.in(payloadSubject);
    }
    ChangeRecord change = payloads.change();
    if (change != null && change.isTombstone()) {
      return skipped(Blank.TOMBSTONE);
    }
    if (change != null && (change.isNoChange() || (!payloads.sawOnlyPart() && change.isMarker()))) {
      return skipped(Blank.EMPTY_ARRAY);
    }
    if (selection.time().isSearched()) {
      timeMs = time();
    }
    return change == null ? reading(payload) : reading(change);
  }

  private Reading reading(ChangeRecord change) throws Unreadable {
    try {
      ChangePosition position = ChangePosition.of(change);
      Reading.Values read = values(position.packed());
      if (read.group() == null && !position.risesAcrossRows()) {
        mixedRows = true;
        if (!readsFile) {
          throw Unreadable.missing(
              "is a change with no group, and its position rises only for one row: use --group-by"
                  + " key, or field:PATH if the table has no key");
        }
      }
      return read;
    } catch (Unreadable e) {
      throw e.in(payloadSubject);
    }
  }

  private Reading reading(byte[] payload) throws Unreadable {
    TextOrder order = selection.order();
    long[] values = order == null ? numbers(payload) : sortKeys(order, payload);
    return values.length == 0 ? new Reading.Skipped(timeMs, Blank.EMPTY_ARRAY) : values(values);
  }

  private Reading.Values values(long[] values) throws Unreadable {
    if (timeField.isEmptyArray()) {
      throw Unreadable.missing("is an empty array").in(selection.time().subject());
    }
    Unit unit = readsTimestamp ? Unit.MILLISECONDS : reader.unit();
    return new Reading.Values(group(), timeMs, values, unit);
  }

  private long[] numbers(byte[] payload) throws Unreadable {
    RecordPart part = valueFields[0].source;
    reader.near(timestampMs);
    try {
      if (part.isSearched()) {
        return valueFields[0].values(reader);
      }
      if (part.kind() == PartKind.TIMESTAMP) {
        return new long[] {timestamp()};
      }
      byte[] bytes = bytes(part, payload);
      if (isInteger(part)) {
        return new long[] {reader.one(Payloads.bigEndian(bytes, part.integerBytes()))};
      }
      try {
        return reader.all(bytes);
      } catch (Unreadable e) {
        throw Payloads.explain(bytes, e, part, headers);
      }
    } catch (Unreadable e) {
      throw e.in(subject(part));
    }
  }

  private long[] sortKeys(TextOrder order, byte[] payload) throws Unreadable {
    List<List<byte[]>> keys = new ArrayList<>(valueFields.length);
    for (Field field : valueFields) {
      RecordPart part = field.source;
      try {
        keys.add(
            part.isSearched()
                ? TextValues.keys(order, field.texts())
                : part.kind() == PartKind.TIMESTAMP
                    ? TextValues.key(timestamp())
                    : sortKeys(order, part, bytes(part, payload)));
      } catch (Unreadable e) {
        throw e.in(subject(part));
      }
    }
    return SortKeys.pack(TextValues.join(keys));
  }

  private List<byte[]> sortKeys(TextOrder order, RecordPart part, byte[] bytes) throws Unreadable {
    if (isInteger(part)) {
      return TextValues.key(Payloads.bigEndian(bytes, part.integerBytes()));
    }
    try {
      return TextValues.all(order, bytes, part.isOutsidePayload());
    } catch (Unreadable e) {
      throw Payloads.explain(bytes, e, part, headers);
    }
  }

  private @Nullable String group() throws Unreadable {
    if (groupFields.length == 1) {
      return group(groupFields[0]);
    }
    List<String> parts = new ArrayList<>(groupFields.length);
    for (Field field : groupFields) {
      String name = group(field);
      parts.add(name != null && field.isObject() ? name : SortedJson.quoted(name));
    }
    return GroupNames.combined(parts);
  }

  private @Nullable String group(Field field) throws Unreadable {
    RecordPart part = field.source;
    try {
      if (part.isSearched()) {
        String name = field.textOrNull();
        return name == null ? null : GroupNames.checked(name);
      }
      byte[] bytes =
          part.kind() == PartKind.HEADER ? header(part) : part.kind() == PartKind.KEY ? key : null;
      if (bytes == null) {
        return null;
      }
      if (isInteger(part)) {
        return Long.toString(Payloads.bigEndian(bytes, part.integerBytes()));
      }
      String content = part.kind() == PartKind.KEY ? payloads.key(bytes, headers) : null;
      return content != null ? GroupNames.checked(content) : GroupNames.checked(bytes);
    } catch (Unreadable e) {
      throw e.in(part.subject());
    }
  }

  private long time() throws Unreadable {
    RecordPart part = selection.time();
    if (part.kind() == PartKind.TIMESTAMP) {
      return Math.max(timestampMs, Reading.NO_TIME);
    }
    try {
      if (part.isSearched()) {
        return times.timeMs(timeField, timestampMs);
      }
      byte[] header = header(part);
      if (isInteger(part)) {
        return times.timeMs(Payloads.bigEndian(header, part.integerBytes()));
      }
      try {
        return times.timeMs(new String(Payloads.content(header), UTF_8), timestampMs);
      } catch (Unreadable e) {
        throw Payloads.explain(header, e, part, headers);
      }
    } catch (Unreadable e) {
      throw e.in(part.subject());
    }
  }

  /** Returns the key, header or payload that the part is, with Avro and Protobuf as JSON. */
  private byte[] bytes(RecordPart part, byte[] payload) throws Unreadable {
    return switch (part.kind()) {
      case PAYLOAD -> payloads.whole(payload, headers);
      case HEADER -> header(part);
      case KEY -> {
        byte[] bytes = present(key);
        String content = part.integerBytes() == 0 ? payloads.key(bytes, headers) : null;
        yield content == null ? bytes : content.getBytes(UTF_8);
      }
      default -> payload;
    };
  }

  private String subject(RecordPart part) {
    return part.kind() == PartKind.PAYLOAD ? payloadSubject : part.subject();
  }

  /** A header whose name really ends in :int64 or :int32 wins, and is read as text. */
  private boolean isInteger(RecordPart part) {
    return part.integerBytes() > 0
        && (part.kind() != PartKind.HEADER || headers.last(part.name()) == null);
  }

  private byte[] header(RecordPart part) throws Unreadable {
    byte[] exact = headers.last(part.name());
    return exact != null ? exact : present(headers.last(part.bareName()));
  }

  private static byte[] present(byte @Nullable [] bytes) throws Unreadable {
    if (bytes == null) {
      throw Unreadable.missing("is missing");
    }
    return bytes;
  }

  private long timestamp() throws Unreadable {
    if (timestampMs < 0) {
      throw Unreadable.missing("is missing");
    }
    return timestampMs;
  }
}
