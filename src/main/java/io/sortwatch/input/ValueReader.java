package io.sortwatch.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.stream.LongStream;

/** The one reading of values, for records and files alike. It belongs to one thread. */
final class ValueReader {
  private final PlainIntegers plain = new PlainIntegers();
  private final int scale;
  private final long factor;
  private final int wrapBits;
  private Unit unit = Unit.NUMBER;

  ValueReader(Selection selection) {
    scale = selection.scale;
    factor = LongStream.range(0, scale).reduce(1, (power, place) -> power * 10);
    wrapBits = selection.wrapBits();
  }

  /** Returns the unit of what was read last. */
  Unit unit() {
    return unit;
  }

  /** Reads a payload, key or header: one value, or a JSON array of them. */
  long[] all(byte[] bytes) throws Unreadable {
    if (plain.scan(bytes, 0, bytes.length) == bytes.length) {
      return new long[] {one(plain.value())};
    }
    byte[] content = Payloads.content(bytes);
    try {
      return switch (Encodings.first(content)) {
        case '[' -> array(content);
        case '{' -> throw Unreadable.malformed("is a JSON object" + PathHints.choose(content));
        default -> new long[] {one(new String(content, UTF_8))};
      };
    } catch (Unreadable e) {
      throw Payloads.explain(bytes, e);
    }
  }

  /** Reads a number or an ISO-8601 time. */
  long one(String written) throws Unreadable {
    String text = Numbers.trim(written);
    if (Instants.resembles(text)) {
      unit = Unit.NANOSECONDS;
      return fitting(Instants.nanos(text));
    }
    unit = Unit.NUMBER;
    return fitting(Numbers.scaled(text, scale));
  }

  long one(long integer) throws Unreadable {
    unit = Unit.NUMBER;
    try {
      return fitting(Math.multiplyExact(integer, factor));
    } catch (ArithmeticException e) {
      throw Numbers.outOfRange(scale);
    }
  }

  long[] array(byte[] json) throws Unreadable {
    long[] values = scale == 0 ? plain.array(json) : null;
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
    try (JsonParser parser = Json.FACTORY.createParser(json)) {
      parser.nextToken();
      for (int position = 1; parser.nextToken() != JsonToken.END_ARRAY; position++) {
        Unit before = unit;
        values.add(element(parser, position));
        if (position > 1 && unit != before) {
          throw Unreadable.malformed("is an array that mixes numbers and times");
        }
      }
      Json.requireEnd(parser);
    } catch (IOException e) {
      throw Json.problem(e);
    }
    return values.build().toArray();
  }

  private long element(JsonParser parser, int position) throws IOException, Unreadable {
    try {
      if (parser.currentToken().isStructStart()) {
        parser.skipChildren(); // Reports nesting past the limit as that.
        throw Unreadable.malformed("is an object or array: select in it with --value field:PATH");
      }
      return one(parser.getText());
    } catch (Unreadable e) {
      throw e.atElement(position);
    }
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
