package io.sortwatch.input.internal;

import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.Reading;
import io.sortwatch.input.internal.RecordPart.PartKind;
import io.sortwatch.schema.internal.Framing;
import io.sortwatch.text.internal.Escaping;
import java.nio.ByteBuffer;

/** Takes the wrapping off a payload, key or header, and says how to read the binary ones. */
final class Payloads {
  private Payloads() {}

  /** Returns the content without a byte-order mark, or the prefix of a JSON Schema record. */
  static byte[] content(byte[] bytes) throws Unreadable {
    if (bytes.length > RecordLimits.RECORD_BYTES) {
      throw RecordLimits.recordTooLarge();
    }
    return TextContent.of(bytes);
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
    byte[] content = TextContent.of(bytes);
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
}
