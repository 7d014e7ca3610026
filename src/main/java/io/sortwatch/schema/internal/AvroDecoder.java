package io.sortwatch.schema.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collection;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/** Reads records with the Avro schema that they were written with. */
final class AvroDecoder implements BodyDecoder {
  private final Schema schema;
  private final long fingerprint;

  private AvroDecoder(Schema schema) {
    this.schema = schema;
    this.fingerprint = SchemaNormalization.parsingFingerprint64(schema);
  }

  static AvroDecoder parse(String text, Collection<String> references, @Nullable String record)
      throws BadSchemaException {
    // Registries hold schemas with odd names and defaults, and neither affects the bytes.
    Schema.Parser parser = new Schema.Parser(NameValidator.NO_VALIDATION);
    parser.setValidateDefaults(false);
    try {
      references.forEach(parser::parse);
      Schema root = parser.parse(text);
      MessageChoice choice = new MessageChoice(record, true);
      return new AvroDecoder(
          record == null ? root : choice.among(parser.getTypes().values(), Schema::getFullName));
    } catch (RuntimeException | StackOverflowError e) {
      throw BadSchemaException.invalid("Avro", e);
    }
  }

  Schema schema() {
    return schema;
  }

  @Override
  public byte[] bare(byte[] payload, JsonOutput out) throws UndecodableException {
    if (!Framing.isSingleObject(payload)) {
      return decode(payload, 0, out);
    }
    if (ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN).getLong(2) == fingerprint) {
      return decode(payload, Framing.SINGLE_OBJECT_BYTES, out);
    }
    try {
      return decode(payload, 0, out); // The marker is also how the number -98 is written.
    } catch (UndecodableException e) {
      throw UndecodableException.malformed(
          "is an Avro single object with another schema's fingerprint: give --schema the one that"
              + " it was written with");
    }
  }

  @Override
  public byte[] framed(Frame frame, JsonOutput out) throws UndecodableException {
    return out.isKey() && schema.getType() == Schema.Type.BYTES
        ? bytesKey(frame.bytes(), frame.from(), out)
        : decode(frame.bytes(), frame.from(), out);
  }

  /**
   * Confluent's clients write a lone {@code bytes} with no length, and others write one. If a key
   * starts with what could be its length, there is no telling which. It is then named by all its
   * bytes, and not by its logical type, so that no two keys have one name.
   */
  private byte[] bytesKey(byte[] bytes, int from, JsonOutput out) throws UndecodableException {
    int length = bytes.length - from;
    try {
      return out.collect(
          length,
          () -> {
            if (length == 0 || startsWithLength(bytes, from)) {
              out.binary(bytes, from, length);
            } else {
              AvroLogicalType.writeBytes(schema, bytes, from, length, out);
            }
          });
    } catch (IOException e) {
      throw AvroWalk.misfit();
    }
  }

  private static boolean startsWithLength(byte[] bytes, int from) {
    BinaryDecoder in = DecoderFactory.get().binaryDecoder(bytes, from, bytes.length - from, null);
    try {
      return in.readLong() == in.remainingBytes();
    } catch (IOException e) {
      return false;
    }
  }

  private byte[] decode(byte[] bytes, int from, JsonOutput out) throws UndecodableException {
    if (bytes.length > DecodeLimits.RECORD_BYTES) {
      throw DecodeLimits.tooLarge();
    }
    AvroWalk walk = new AvroWalk(bytes, from, bytes.length, out);
    byte[] json = walk.next(schema);
    if (walk.remaining() != 0) {
      throw UndecodableException.malformed(
          "has bytes left after its Avro record: check which schema the producer writes");
    }
    return json;
  }
}
