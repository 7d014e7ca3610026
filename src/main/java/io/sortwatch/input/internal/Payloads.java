package io.sortwatch.input.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.Reading;
import io.sortwatch.input.internal.RecordPart.PartKind;
import io.sortwatch.schema.internal.Framing;
import io.sortwatch.text.internal.Escaping;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Takes the wrapping off a payload, key or header, and says how to read the binary ones. */
final class Payloads {
  /** The Schema Registry prefix: a zero, then a big-endian schema id. */
  private static final int PREFIX_BYTES = 5;

  private Payloads() {}

  /**
   * Returns the bytes as UTF-8 without a byte-order mark, or the JSON that follows a Schema
   * Registry prefix. Anything else is returned as it is.
   */
  static byte[] unwrapped(byte[] bytes) {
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

  /** Returns the same, unless the bytes are past the limit. */
  static byte[] content(byte[] bytes) throws Unreadable {
    if (bytes.length > RecordLimits.RECORD_BYTES) {
      throw RecordLimits.recordTooLarge();
    }
    return unwrapped(bytes);
  }

  /**
   * Returns a better account of a failure, if the bytes that caused it are not text at all.
   *
   * @param part the key or header that the bytes are, or any part of the payload
   */
  static Unreadable explain(
      byte[] bytes, Unreadable failure, RecordPart part, HeaderLookup headers) {
    if (failure.fault() == Reading.Fault.LIMIT || bytes.length > RecordLimits.RECORD_BYTES) {
      return failure;
    }
    boolean integer = bytes.length == Long.BYTES || bytes.length == Integer.BYTES;
    byte[] content = unwrapped(bytes);
    if (integer ? Encodings.isText(content) : !Encodings.hasControl(content)) {
      return failure;
    }
    String type = "int" + bytes.length * Byte.SIZE;
    if (integer && part.isOutsidePayload()) {
      boolean framed = part.kind() == PartKind.KEY && bytes[0] == 0;
      return Unreadable.malformed(
          "is binary: if it is a big-endian integer, pass %s %s%s"
              .formatted(
                  part.option(),
                  Escaping.forTerminal(part + ":" + type),
                  framed ? "; if it is Avro or Protobuf, pass --schema-registry" : ""));
    }
    if (part.kind() == PartKind.HEADER) {
      return Unreadable.malformed("is binary, and neither 8 nor 4 bytes: send it as text");
    }
    String framing = Framing.explain(bytes, part.isOutsidePayload() ? name -> null : headers::last);
    String otherwise = integer ? ", or --value " + type + " for a big-endian payload" : "";
    return Unreadable.malformed(
        (framing != null
                ? framing
                : "is binary, not text or JSON: for Avro or Protobuf, pass --schema")
            + "; or use --value timestamp or a text header:NAME"
            + otherwise);
  }

  static long bigEndian(byte[] bytes, int width) throws Unreadable {
    if (bytes.length != width) {
      throw Unreadable.malformed(
          "has %s bytes, and int%s needs %s".formatted(bytes.length, width * Byte.SIZE, width));
    }
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    return width == Long.BYTES ? buffer.getLong() : buffer.getInt();
  }

  /** Needs two bytes after the prefix, since one is ambiguous: '2' is also the Avro integer 25. */
  private static boolean isJsonAfterPrefix(byte[] bytes) {
    byte first = bytes[PREFIX_BYTES];
    byte last = bytes[bytes.length - 1];
    boolean number = (Numbers.isDigit(first) || first == '-') && Numbers.isDigit(last);
    boolean string = first == '"' && last == '"';
    // No schema has the id 0, but every small binary int64 starts so.
    return Encodings.opensJson(bytes, PREFIX_BYTES)
        || ((number || string) && ByteBuffer.wrap(bytes).getInt(1) != 0);
  }
}
