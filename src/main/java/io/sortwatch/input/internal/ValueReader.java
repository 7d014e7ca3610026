package io.sortwatch.input.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.Reading;
import io.sortwatch.input.Unit;
import io.sortwatch.input.internal.RecordPart.PartKind;
import java.time.Instant;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Reads numbers, instants and states, for records and files alike. It belongs to one thread. */
public final class ValueReader {
  private final PlainIntegers plain = new PlainIntegers();
  private final int scale;
  private final long factor;
  private final int wrapBits;
  private final @Nullable PatternTimes times;
  private final @Nullable StateList states;
  private final boolean sharesPattern;
  private long timestampMs = Reading.NO_TIME;
  private Unit unit = Unit.NUMBER;

  ValueReader(SelectionView selection) {
    scale = selection.scale();
    factor = LongStream.range(0, scale).reduce(1, (power, place) -> power * 10);
    wrapBits = selection.wrapBits();
    times = selection.timeFormat() == null ? null : new PatternTimes(selection.timeFormat());
    states = selection.states();
    sharesPattern = selection.time().kind() != PartKind.TIMESTAMP;
  }

  /** Returns the unit of what was read last. */
  public Unit unit() {
    return unit;
  }

  /** Gives the record's timestamp, which completes a time that has no year or no date. */
  void near(long recordMs) {
    timestampMs = recordMs;
  }

  /** Returns a note if times were taken to pass New Year or midnight, or else null. */
  public @Nullable String crossing() {
    return times == null ? null : times.crossing();
  }

  /** Returns whether the bytes are an integer and nothing else, for {@link #plainInteger}. */
  boolean isPlainInteger(byte[] bytes) {
    return times == null && states == null && plain.scan(bytes, 0, bytes.length) == bytes.length;
  }

  long plainInteger() throws Unreadable {
    return one(plain.value());
  }

  /** Reads a payload, key or header: one value, or a JSON array of them. */
  long[] all(byte[] bytes) throws Unreadable {
    if (isPlainInteger(bytes)) {
      return new long[] {plainInteger()};
    }
    byte[] content = Payloads.content(bytes);
    return switch (Encodings.first(content)) {
      case '[' -> array(content);
      case '{' -> throw PathHints.choose(content);
      default -> new long[] {one(new String(content, UTF_8))};
    };
  }

  /** Reads a number, a time or a state. */
  public long one(String written) throws Unreadable {
    if (states != null) {
      return states.place(written);
    }
    String text = Numbers.trim(written);
    Instant instant = times == null ? null : times.read(text, timestampMs, sharesPattern);
    if (instant == null && Instants.resembles(text)) {
      instant = Instants.parse(text, ValueHints::value);
    }
    unit = instant == null ? Unit.NUMBER : Unit.NANOSECONDS;
    return fitting(instant == null ? Numbers.scaled(text, scale) : Instants.nanos(instant));
  }

  /** Reads the element of an array at a position counted from 1. */
  long element(String written, int position) throws Unreadable {
    Unit before = unit;
    long value;
    try {
      value = one(written);
    } catch (Unreadable e) {
      throw e.atElement(position);
    }
    if (position > 1 && unit != before) {
      throw Unreadable.malformed("is an array that mixes numbers and times");
    }
    return value;
  }

  public long one(long integer) throws Unreadable {
    if (states != null) {
      return states.place(Long.toString(integer));
    }
    unit = Unit.NUMBER;
    try {
      return fitting(Math.multiplyExact(integer, factor));
    } catch (ArithmeticException e) {
      throw Numbers.outOfRange(scale);
    }
  }

  long[] array(byte[] json) throws Unreadable {
    long[] values = scale == 0 && times == null && states == null ? plain.array(json) : null;
    if (values == null) {
      return parsedArray(json);
    }
    unit = Unit.NUMBER;
    for (int i = 0; wrapBits != 0 && i < values.length; i++) {
      if (values[i] >>> wrapBits != 0) {
        throw pastWrapBits().atElement(i + 1);
      }
    }
    return values;
  }

  private long[] parsedArray(byte[] json) throws Unreadable {
    LongStream.Builder values = LongStream.builder();
    JsonDialect.forEachElement(
        json, (token, text, position) -> values.add(element(text, position)));
    return values.build().toArray();
  }

  private long fitting(long value) throws Unreadable {
    if (wrapBits != 0 && value >>> wrapBits != 0) {
      throw pastWrapBits();
    }
    return value;
  }

  private Unreadable pastWrapBits() {
    return Unreadable.malformed(
        "is outside 0 to %s, the range of --wrap-bits %s"
            .formatted((1L << wrapBits) - 1, wrapBits));
  }
}
