package io.sortwatch.pipeline;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.protobuf.CodedOutputStream;
import io.sortwatch.schema.Encoded;
import io.sortwatch.schema.MockRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;

/**
 * One simulated record of 20 fields, in three formats: seven strings, ten longs, two doubles and a
 * boolean. The measured field is the eleventh.
 */
enum WideRecord {
  JSON,
  AVRO,
  PROTOBUF;

  static final String MEASURED = "sent_ms";

  private static final ObjectMapper MAPPER = new ObjectMapper();
  private static final int AVRO_ID = 1;
  private static final int PROTOBUF_ID = 2;

  static void register(MockRegistry registry) {
    StringJoiner avro = new StringJoiner(",");
    StringBuilder protobuf = new StringBuilder("syntax = \"proto3\"; message Order {");
    int number = 0;
    for (Map.Entry<String, Object> field : fields(0).entrySet()) {
      String type = field.getValue().getClass().getSimpleName().toLowerCase(Locale.ROOT);
      avro.add("{'name':'%s','type':'%s'}".formatted(field.getKey(), type));
      String protobufType = type.replace("long", "int64").replace("boolean", "bool");
      protobuf.append(" %s %s = %d;".formatted(protobufType, field.getKey(), ++number));
    }
    registry.avro(AVRO_ID, Encoded.record("Order", avro.toString()));
    registry.protobuf(PROTOBUF_ID, protobuf + " }");
  }

  byte[] encode(long measured) {
    Map<String, Object> fields = fields(measured);
    try {
      return switch (this) {
        case JSON -> MAPPER.writeValueAsBytes(fields);
        case AVRO -> Encoded.framed(AVRO_ID, avro(fields.values()));
        case PROTOBUF -> Encoded.framed(PROTOBUF_ID, protobuf(fields.values()));
      };
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Map<String, Object> fields(long measured) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("id", "0b0e7c5e-52f1-4a53-9d0c-7f3f6a1c2d4e");
    fields.put("customer", 48_213_377L);
    fields.put("country", "PT");
    fields.put("channel", "mobile");
    fields.put("items", 3L);
    fields.put("total", 41.5);
    fields.put("currency", "EUR");
    fields.put("store", 1207L);
    fields.put("gift", true);
    fields.put("status", "confirmed");
    fields.put(MEASURED, measured);
    fields.put("weight", 2.25);
    fields.put("warehouse", 14L);
    fields.put("carrier", "post");
    fields.put("attempt", 1L);
    fields.put("discount", 250L);
    fields.put("session", 7_730_941_132_004L);
    fields.put("referrer", "/garden/tools");
    fields.put("version", 12L);
    fields.put("shard", 5L);
    return fields;
  }

  private static byte[] avro(Collection<Object> values) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BinaryEncoder out = EncoderFactory.get().directBinaryEncoder(bytes, null);
    for (Object value : values) {
      if (value instanceof Long number) {
        out.writeLong(number);
      } else if (value instanceof Double number) {
        out.writeDouble(number);
      } else if (value instanceof Boolean flag) {
        out.writeBoolean(flag);
      } else {
        out.writeString((String) value);
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] protobuf(Collection<Object> values) throws IOException {
    byte[] bytes = new byte[512];
    CodedOutputStream out = CodedOutputStream.newInstance(bytes);
    out.writeRawByte(0); // The first message of the schema.
    int field = 0;
    for (Object value : values) {
      field++;
      if (value instanceof Long number) {
        out.writeInt64(field, number);
      } else if (value instanceof Double number) {
        out.writeDouble(field, number);
      } else if (value instanceof Boolean flag) {
        out.writeBool(field, flag);
      } else {
        out.writeString(field, (String) value);
      }
    }
    return Arrays.copyOf(bytes, out.getTotalBytesWritten());
  }
}
