package io.sortwatch.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Takes the wrapping off a payload, key or header, and names the binary ones. */
final class Payloads {
  /** The Schema Registry prefix: a zero, then a big-endian schema id. */
  private static final int PREFIX_BYTES = 5;

  private Payloads() {}

  /** Returns the content without a byte-order mark or a Schema Registry prefix. */
  static byte[] content(byte[] bytes) throws Unreadable {
    if (bytes.length > RecordLimits.RECORD_BYTES) {
      throw RecordLimits.recordTooLarge();
    }
    if (bytes.length == 0 || bytes[0] > 0) {
      return bytes;
    }
    if (Encodings.startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
      return Arrays.copyOfRange(bytes, 3, bytes.length);
    }
    if (Encodings.startsWith(bytes, 0xFF, 0xFE) || Encodings.startsWith(bytes, 0xFE, 0xFF)) {
      return new String(bytes, UTF_16).getBytes(UTF_8);
    }
    return hasPrefix(bytes) ? afterPrefix(bytes) : bytes;
  }

  /** Returns a better account of a failure, if the bytes that caused it are not text at all. */
  static Unreadable explain(byte[] bytes, Unreadable failure) {
    if (failure.fault() != Reading.Fault.MALFORMED) {
      return failure;
    }
    if (hasPrefix(bytes)) {
      byte[] body = Arrays.copyOfRange(bytes, PREFIX_BYTES, bytes.length);
      return Encodings.isText(body) && resemblesJson(body) ? failure : binary(bytes);
    }
    for (byte b : bytes) {
      if (Encodings.isControl(b)) {
        return Encodings.startsWith(bytes, 0xFF, 0xFE) ? failure : binary(bytes);
      }
    }
    return failure;
  }

  static long bigEndian(byte[] payload, int width) throws Unreadable {
    if (payload.length != width) {
      throw Unreadable.malformed(
          "has %s bytes, and --value int%s needs %s"
              .formatted(payload.length, width * Byte.SIZE, width));
    }
    ByteBuffer buffer = ByteBuffer.wrap(payload);
    return width == Long.BYTES ? buffer.getLong() : buffer.getInt();
  }

  private static boolean hasPrefix(byte[] bytes) {
    return bytes.length > PREFIX_BYTES && bytes[0] == 0;
  }

  private static byte[] afterPrefix(byte[] bytes) throws Unreadable {
    byte[] body = Arrays.copyOfRange(bytes, PREFIX_BYTES, bytes.length);
    int first = Encodings.first(body);
    // No schema has the id 0, but every small binary int64 starts so.
    if (first == '{' || first == '[' || (resemblesJson(body) && schemaId(bytes) != 0)) {
      return body;
    }
    throw binary(bytes);
  }

  /** A lone digit does not count: it is also a whole Avro integer, and another one. */
  private static boolean resemblesJson(byte[] body) {
    int first = Encodings.first(body);
    int last = body[body.length - 1];
    boolean number = (Numbers.isDigit(body[0]) || body[0] == '-') && Numbers.isDigit(last);
    boolean string = body[0] == '"' && last == '"';
    return body.length > 1 && (first == '{' || first == '[' || number || string);
  }

  private static int schemaId(byte[] bytes) {
    return ByteBuffer.wrap(bytes).getInt(1);
  }

  private static Unreadable binary(byte[] bytes) {
    String integer =
        bytes.length == Long.BYTES || bytes.length == Integer.BYTES
            ? ", or --value int" + bytes.length * Byte.SIZE + " for a big-endian payload"
            : "";
    String what =
        hasPrefix(bytes)
            ? "looks like Avro or Protobuf after a Schema Registry prefix, which is not decoded"
            : "is binary, not text or JSON";
    return Unreadable.malformed(what + ": use --value timestamp or a text header:NAME" + integer);
  }
}
