package io.sortwatch.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.Reading.Blank;
import io.sortwatch.input.RecordPart.Kind;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads Kafka records as a {@link Selection} says. Each thread needs its own. */
public final class RecordReader {
  private final Selection selection;
  private final ValueReader reader;
  private final Field valueField;
  private final Field groupField;
  private final Field timeField;
  private final @Nullable FieldScan fields;

  public RecordReader(Selection selection) {
    this.selection = selection;
    reader = new ValueReader(selection);
    valueField = new Field(selection.value);
    groupField = new Field(selection.groupBy);
    timeField = new Field(selection.time);
    List<Field> selected =
        Stream.of(valueField, groupField, timeField).filter(Field::isSelected).toList();
    fields = selected.isEmpty() ? null : new FieldScan(selected);
  }

  /**
   * Returns what the record holds, and never throws. A null payload is a tombstone, and is skipped.
   *
   * @param timestampMs the record's timestamp, or -1 if it has none
   */
  public Reading read(
      byte @Nullable [] key, byte @Nullable [] payload, long timestampMs, HeaderLookup headers) {
    long timeMs = Reading.NO_TIME;
    try {
      if (payload == null) {
        return new Reading.Skipped(tombstoneTime(timestampMs, headers), Blank.TOMBSTONE);
      }
      // A time from outside the payload is read first, so that a bad payload still has it.
      if (!selection.time.isField()) {
        timeMs = time(timestampMs, headers);
      }
      if (fields != null) {
        fields.scan(payload);
      }
      if (selection.time.isField()) {
        timeMs = time(timestampMs, headers);
      }
      long[] values = values(key, payload, timestampMs, headers);
      if (values.length == 0) {
        return new Reading.Skipped(timeMs, Blank.EMPTY_ARRAY);
      }
      Unit unit = selection.value.kind() == Kind.TIMESTAMP ? Unit.MILLISECONDS : reader.unit();
      return new Reading.Values(group(key, headers), timeMs, values, unit);
    } catch (Unreadable e) {
      return e.rejected(timeMs);
    }
  }

  private long[] values(
      byte @Nullable [] key, byte[] payload, long timestampMs, HeaderLookup headers)
      throws Unreadable {
    RecordPart source = selection.value;
    try {
      return switch (source.kind()) {
        case TIMESTAMP -> {
          if (timestampMs < 0) {
            throw Unreadable.missing("is missing");
          }
          yield new long[] {timestampMs};
        }
        case FIELD -> valueField.values(reader);
        case KEY -> reader.all(present(key));
        case HEADER -> reader.all(present(headers.last(source.name())));
        case INT64 -> new long[] {reader.one(Payloads.bigEndian(payload, Long.BYTES))};
        case INT32 -> new long[] {reader.one(Payloads.bigEndian(payload, Integer.BYTES))};
        default -> reader.all(payload);
      };
    } catch (Unreadable e) {
      throw e.in(source.subject());
    }
  }

  private @Nullable String group(byte @Nullable [] key, HeaderLookup headers) throws Unreadable {
    RecordPart source = selection.groupBy;
    try {
      return switch (source.kind()) {
        case KEY -> key == null ? null : Groups.checked(key);
        case HEADER -> Groups.checked(present(headers.last(source.name())));
        case FIELD -> {
          String name = groupField.textOrNull();
          yield name == null ? null : Groups.checked(name);
        }
        default -> null;
      };
    } catch (Unreadable e) {
      throw e.in(source.subject());
    }
  }

  private long time(long timestampMs, HeaderLookup headers) throws Unreadable {
    RecordPart source = selection.time;
    try {
      return switch (source.kind()) {
        case FIELD -> selection.timeUnit.timeMs(timeField.text());
        case HEADER -> headerTime(present(headers.last(source.name())));
        default -> Math.max(timestampMs, Reading.NO_TIME);
      };
    } catch (Unreadable e) {
      throw e.in(source.subject());
    }
  }

  private long headerTime(byte[] header) throws Unreadable {
    if (header.length > RecordLimits.RECORD_BYTES) {
      throw RecordLimits.recordTooLarge();
    }
    if (!Encodings.isText(header)) {
      throw Unreadable.malformed("is binary: send the time as text, or use --time timestamp");
    }
    return selection.timeUnit.timeMs(new String(header, UTF_8));
  }

  private long tombstoneTime(long timestampMs, HeaderLookup headers) {
    try {
      return selection.time.isField() ? Reading.NO_TIME : time(timestampMs, headers);
    } catch (Unreadable e) {
      return Reading.NO_TIME;
    }
  }

  private static byte[] present(byte @Nullable [] bytes) throws Unreadable {
    if (bytes == null) {
      throw Unreadable.missing("is missing");
    }
    return bytes;
  }
}
