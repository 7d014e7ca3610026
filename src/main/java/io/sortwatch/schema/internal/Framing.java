package io.sortwatch.schema.internal;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which a record names its schema.
 *
 * <pre>
 * read     prefix   00, int32 id, [Protobuf indexes or Apicurio's name], body
 *          header   01, 16-byte GUID, [Protobuf indexes]; or 00, int32 id, [Protobuf indexes]
 *          single   C3 01, 8-byte fingerprint, Avro body (with a schema file)
 * refused  Apicurio 2   00, int64 id, body; or an apicurio.* header
 *          AWS Glue     03, 00 or 05, 16-byte UUID, body
 * </pre>
 */
public final class Framing {
  static final String VALUE_HEADER = "__value_schema_id";
  static final String KEY_HEADER = "__key_schema_id";
  static final int SINGLE_OBJECT_BYTES = 10;

  private static final int PREFIX_BYTES = 5;
  private static final int GUID_BYTES = 17;
  private static final int APICURIO_BYTES = 9;
  private static final int GLUE_BYTES = 18;

  private Framing() {}

  /**
   * Returns the rest of a sentence about a payload that could not be read as text, or null if it
   * has no framing that is known here.
   */
  public static @Nullable String explain(
      byte[] payload, Function<String, byte @Nullable []> headers) {
    if (hasApicurioHeader(headers)) {
      return "has its schema id in a header of Apicurio 2, which is not read: give the schema with"
          + " --schema FILE";
    }
    if (hasApicurioPrefix(payload)) {
      return "starts with schema id 0, as the 8-byte ids of Apicurio 2 do, which are not read: set"
          + " the producer to write Confluent's 4-byte ids";
    }
    if (headers.apply(VALUE_HEADER) != null || hasPrefix(payload)) {
      return "looks like Avro or Protobuf with a Schema Registry id: pass --schema-registry URL";
    }
    if (isSingleObject(payload)) {
      return "looks like an Avro single object: give its schema with --schema FILE";
    }
    if (payload.length >= GLUE_BYTES && payload[0] == 3 && (payload[1] == 0 || payload[1] == 5)) {
      return "looks like a record of the AWS Glue Schema Registry, which is not read: use --value"
          + " timestamp or header:NAME";
    }
    return null;
  }

  /** Returns the frame, or null if the record names no schema. A header wins over a prefix. */
  static @Nullable Frame find(byte[] bytes, byte @Nullable [] header) throws UndecodableException {
    if (header == null) {
      return hasPrefix(bytes) ? new Frame(number(bytes), bytes, PREFIX_BYTES, null) : null;
    }
    if (hasPrefix(header)) {
      return inHeader(number(header), bytes, header, PREFIX_BYTES);
    }
    if (header.length < GUID_BYTES || header[0] != 1) {
      throw UndecodableException.malformed("has a schema id header that holds no id or GUID");
    }
    ByteBuffer guid = ByteBuffer.wrap(header);
    SchemaId id = SchemaId.of(new UUID(guid.getLong(1), guid.getLong(1 + Long.BYTES)));
    return inHeader(id, bytes, header, GUID_BYTES);
  }

  /** No registry gives out the id 0, and every small binary int64 starts with it. */
  static boolean hasPrefix(byte[] bytes) {
    return bytes.length >= PREFIX_BYTES && bytes[0] == 0 && ByteBuffer.wrap(bytes).getInt(1) > 0;
  }

  static boolean isSingleObject(byte[] bytes) {
    return bytes.length >= SINGLE_OBJECT_BYTES && bytes[0] == (byte) 0xC3 && bytes[1] == 1;
  }

  static boolean hasApicurioHeader(Function<String, byte @Nullable []> headers) {
    return headers.apply("apicurio.value.globalId") != null
        || headers.apply("apicurio.value.contentId") != null;
  }

  static boolean hasApicurioPrefix(byte[] bytes) {
    return bytes.length >= APICURIO_BYTES && bytes[0] == 0 && ByteBuffer.wrap(bytes).getInt(1) == 0;
  }

  private static SchemaId number(byte[] prefix) {
    return SchemaId.of(ByteBuffer.wrap(prefix).getInt(1));
  }

  private static Frame inHeader(SchemaId id, byte[] bytes, byte[] header, int idBytes) {
    return new Frame(id, bytes, 0, Arrays.copyOfRange(header, idBytes, header.length));
  }
}
