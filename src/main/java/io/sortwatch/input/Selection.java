package io.sortwatch.input;

import static io.sortwatch.input.RecordPart.Kind.FIELD;
import static io.sortwatch.input.RecordPart.Kind.HEADER;
import static io.sortwatch.input.RecordPart.Kind.INT32;
import static io.sortwatch.input.RecordPart.Kind.INT64;
import static io.sortwatch.input.RecordPart.Kind.KEY;
import static io.sortwatch.input.RecordPart.Kind.PARTITION;
import static io.sortwatch.input.RecordPart.Kind.PAYLOAD;
import static io.sortwatch.input.RecordPart.Kind.TIMESTAMP;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a record's values, group and time come from. Immutable. Each {@code with} method takes what
 * the option of that name takes, and throws {@link IllegalArgumentException} for anything else.
 */
public final class Selection {
  private static final int MAX_WRAP_BITS = 36;

  final RecordPart value;
  final RecordPart groupBy;
  final RecordPart time;
  final EpochUnit timeUnit;
  final int scale;
  private final int wrapBits;

  private Selection(
      RecordPart value,
      RecordPart groupBy,
      RecordPart time,
      EpochUnit timeUnit,
      int scale,
      int wrapBits) {
    if (scale < 0 || scale > Numbers.MAX_SCALE) {
      throw new IllegalArgumentException(
          "--scale cannot be " + scale + ": it takes 0 to " + Numbers.MAX_SCALE + ".");
    }
    if (wrapBits != 0 && (wrapBits < 2 || wrapBits > MAX_WRAP_BITS)) {
      throw new IllegalArgumentException(
          "--wrap-bits cannot be %s: it takes 2 to %s, or 0 for off."
              .formatted(wrapBits, MAX_WRAP_BITS));
    }
    if (value.kind() == TIMESTAMP && (scale != 0 || wrapBits != 0)) {
      throw new IllegalArgumentException(
          (scale != 0 ? "--scale" : "--wrap-bits")
              + " does not apply to --value timestamp: leave it out.");
    }
    this.value = value;
    this.groupBy = groupBy;
    this.time = time;
    this.timeUnit = timeUnit;
    this.scale = scale;
    this.wrapBits = wrapBits;
  }

  /** Returns the payload as the value, the key as the group and the timestamp as the time. */
  public static Selection defaults() {
    return new Selection(
        new RecordPart("--value", PAYLOAD, ""),
        new RecordPart("--group-by", KEY, ""),
        new RecordPart("--time", TIMESTAMP, ""),
        EpochUnit.AUTO,
        0,
        0);
  }

  /** Takes payload, timestamp, key, field:PATH, header:NAME, int64 or int32. */
  public Selection withValue(String text) {
    RecordPart source =
        RecordPart.parse("--value", text, PAYLOAD, TIMESTAMP, KEY, FIELD, HEADER, INT64, INT32);
    return new Selection(source, groupBy, time, timeUnit, scale, wrapBits);
  }

  /** Takes key, partition, field:PATH or header:NAME. */
  public Selection withGroupBy(String text) {
    RecordPart source = RecordPart.parse("--group-by", text, KEY, PARTITION, FIELD, HEADER);
    return new Selection(value, source, time, timeUnit, scale, wrapBits);
  }

  /** Takes timestamp, field:PATH or header:NAME. */
  public Selection withTime(String text) {
    RecordPart source = RecordPart.parse("--time", text, TIMESTAMP, FIELD, HEADER);
    return new Selection(value, groupBy, source, timeUnit, scale, wrapBits);
  }

  /** Takes auto, s, ms, us or ns: what a number in a time field or header counts. */
  public Selection withTimeUnit(String text) {
    return new Selection(value, groupBy, time, EpochUnit.parse(text), scale, wrapBits);
  }

  /** Multiplies numbers by 10^places, exactly. Takes 0 to 18. */
  public Selection withScale(int places) {
    return new Selection(value, groupBy, time, timeUnit, places, wrapBits);
  }

  /** Declares the values a counter that wraps around. Takes 2 to 36, or 0 for off. */
  public Selection withWrapBits(int bits) {
    return new Selection(value, groupBy, time, timeUnit, scale, bits);
  }

  /** Returns the bits to give {@link Wraparound#unwrap}, or 0 if values do not wrap. */
  public int wrapBits() {
    return wrapBits;
  }

  /** Returns each option's name, without its dashes, and its canonical text. */
  public Map<String, String> describe() {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("value", value.toString());
    options.put("group-by", groupBy.toString());
    options.put("time", time.toString());
    options.put("time-unit", timeUnit.word());
    options.put("scale", Integer.toString(scale));
    options.put("wrap-bits", Integer.toString(wrapBits));
    return Collections.unmodifiableMap(options);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Selection that && describe().equals(that.describe());
  }

  @Override
  public int hashCode() {
    return describe().hashCode();
  }

  @Override
  public String toString() {
    return describe().toString();
  }
}
