package io.sortwatch.report.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Collects one line of JSON, byte for byte as Jackson's generator would write it. That saves a
 * tenth to a third of the time to write a result. Jackson still spells numbers, and text that needs
 * escapes.
 */
final class JsonLine {
  private static final JsonFactory JSON = new JsonFactory();
  private static final byte[] NULL = "null".getBytes(US_ASCII);
  private static final int LONGEST_INTEGER = 20;
  private static final int KEPT_BITS = 8;

  // Small windows have few distinct ratios, so the latest ones are kept as text.
  private final long[] keptDecimals = new long[1 << KEPT_BITS];
  private final byte[] @Nullable [] keptTexts = new byte[1 << KEPT_BITS][];

  private byte[] bytes = new byte[512];
  private int size;

  void clear() {
    size = 0;
  }

  byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  void raw(char ascii) {
    reserve(1);
    bytes[size++] = (byte) ascii;
  }

  void raw(byte[] json) {
    reserve(json.length);
    System.arraycopy(json, 0, bytes, size, json.length);
    size += json.length;
  }

  void integer(long number) {
    reserve(LONGEST_INTEGER);
    size = NumberOutput.outputLong(number, bytes, size);
  }

  void decimal(double number) {
    long bits = Double.doubleToRawLongBits(number);
    int place = (int) ((bits * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - KEPT_BITS));
    byte[] text = keptTexts[place];
    if (text == null || keptDecimals[place] != bits) {
      String digits = NumberOutput.toString(number, /* useFastWriter= */ true);
      text = (Double.isFinite(number) ? digits : '"' + digits + '"').getBytes(US_ASCII);
      keptDecimals[place] = bits;
      keptTexts[place] = text;
    }
    raw(text);
  }

  void text(@Nullable String text) {
    if (text == null) {
      raw(NULL);
      return;
    }
    reserve(text.length() + 2);
    int at = size;
    bytes[at++] = '"';
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (next < ' ' || next > '~' || next == '"' || next == '\\') {
        raw(escaped(text));
        return;
      }
      bytes[at++] = (byte) next;
    }
    bytes[at] = '"';
    size = at + 1;
  }

  private static byte[] escaped(String text) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(out)) {
      json.writeString(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
    }
  }
}
