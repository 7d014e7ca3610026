package io.sortwatch.input.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Finds the text in a payload, key or header. */
public final class TextContent {
  /** The Schema Registry prefix: a zero, then a big-endian schema id. */
  private static final int PREFIX_BYTES = 5;

  private TextContent() {}

  /**
   * Returns the bytes as UTF-8 without a byte-order mark, or the JSON that follows a Schema
   * Registry prefix. Anything else is returned as it is.
   */
  public static byte[] of(byte[] bytes) {
    if (bytes.length < 2 || bytes[0] > 0) {
      return bytes;
    }
    int mark = (bytes[0] & 0xFF) << Byte.SIZE | (bytes[1] & 0xFF);
    if (mark == 0xEFBB && bytes.length > 2 && bytes[2] == (byte) 0xBF) {
      return Arrays.copyOfRange(bytes, 3, bytes.length);
    }
    if (mark == 0xFFFE || mark == 0xFEFF) {
      return new String(bytes, UTF_16).getBytes(UTF_8);
    }
    return bytes[0] == 0 && bytes.length > PREFIX_BYTES + 1 && isJsonAfterPrefix(bytes)
        ? Arrays.copyOfRange(bytes, PREFIX_BYTES, bytes.length)
        : bytes;
  }

  /** Returns whether the first byte that is not white space opens a JSON object or array. */
  public static boolean opensJson(byte[] bytes, int from) {
    for (int at = from; at < bytes.length; at++) {
      if (bytes[at] != ' ' && bytes[at] != '\n' && bytes[at] != '\r' && bytes[at] != '\t') {
        return bytes[at] == '{' || bytes[at] == '[';
      }
    }
    return false;
  }

  /** The caller excludes one ASCII digit, which is ambiguous: '2' is also the Avro integer 25. */
  private static boolean isJsonAfterPrefix(byte[] bytes) {
    byte first = bytes[PREFIX_BYTES];
    byte last = bytes[bytes.length - 1];
    boolean number = (isDigit(first) || first == '-') && isDigit(last);
    boolean string = first == '"' && last == '"';
    // No schema has the id 0, but every small binary int64 starts so.
    return opensJson(bytes, PREFIX_BYTES)
        || ((number || string) && ByteBuffer.wrap(bytes).getInt(1) != 0);
  }

  private static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }
}
