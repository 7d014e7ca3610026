package io.sortwatch.schema.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/**
 * One pass over Avro bytes. Nothing is allocated by a declared length, and every value, wanted or
 * not, counts against the record's allowance.
 */
final class AvroWalk {
  private final byte[] bytes;
  private final int end;
  private final BinaryDecoder in;
  private final JsonOutput out;

  AvroWalk(byte[] bytes, int from, int end, JsonOutput out) {
    this.bytes = bytes;
    this.end = end;
    this.in = DecoderFactory.get().binaryDecoder(bytes, from, end - from, null);
    this.out = out;
  }

  int remaining() {
    return in.remainingBytes();
  }

  /** Returns the next record as JSON. */
  byte[] next(Schema schema) throws UndecodableException {
    try {
      return out.collect(Math.min(remaining(), DecodeLimits.RECORD_BYTES), () -> write(schema, 0));
    } catch (IOException | IndexOutOfBoundsException e) {
      throw misfit();
    }
  }

  static UndecodableException misfit() {
    return UndecodableException.malformed(
        "is cut short, or does not fit its Avro schema: check which schema the producer writes");
  }

  private void write(Schema schema, int depth) throws IOException, UndecodableException {
    out.spend(1);
    JsonGenerator json = out.json();
    switch (schema.getType()) {
      case NULL -> json.writeNull();
      case BOOLEAN -> json.writeBoolean(readBoolean());
      case INT -> AvroLogicalType.writeInteger(schema, in.readInt(), out);
      case LONG -> AvroLogicalType.writeInteger(schema, in.readLong(), out);
      case FLOAT -> json.writeNumber(in.readFloat());
      case DOUBLE -> json.writeNumber(in.readDouble());
      case ENUM -> json.writeString(choose(schema.getEnumSymbols()));
      case STRING -> {
        int length = length();
        out.string(bytes, take(length), length);
      }
      case BYTES, FIXED -> {
        int length = schema.getType() == Schema.Type.FIXED ? schema.getFixedSize() : length();
        AvroLogicalType.writeBytes(schema, bytes, take(length), length, out);
      }
      case UNION -> write(choose(schema.getTypes()), depth);
      case RECORD -> writeRecord(schema, depth);
      case ARRAY -> writeArray(schema.getElementType(), depth);
      case MAP -> writeMap(schema.getValueType(), depth);
    }
  }

  private void writeRecord(Schema schema, int depth) throws IOException, UndecodableException {
    DecodeLimits.checkDepth(depth);
    if (AvroLogicalType.isVariableScaleDecimal(schema)) {
      int scale = in.readInt();
      int length = length();
      out.decimal(bytes, take(length), length, scale);
      return;
    }
    out.json().writeStartObject();
    List<Schema.Field> fields = schema.getFields();
    for (int i = 0; i < fields.size(); i++) {
      Schema.Field field = fields.get(i);
      if (out.wants(field.name())
          && !out.hides(schema.getFullName(), field.name(), field, AvroWalk::tags)) {
        out.json().writeFieldName(field.name());
        write(field.schema(), depth + 1);
      } else {
        skip(field.schema(), depth + 1);
      }
    }
    out.json().writeEndObject();
  }

  private static List<?> tags(Schema.Field field) {
    return field.getObjectProp(FieldRules.TAGS) instanceof List<?> tags ? tags : List.of();
  }

  private void writeArray(Schema element, int depth) throws IOException, UndecodableException {
    DecodeLimits.checkDepth(depth);
    out.json().writeStartArray();
    for (long left = block(); left > 0; left = left > 1 ? left - 1 : block()) {
      write(element, depth + 1);
    }
    out.json().writeEndArray();
  }

  private void writeMap(Schema value, int depth) throws IOException, UndecodableException {
    DecodeLimits.checkDepth(depth);
    out.json().writeStartObject();
    for (long left = block(); left > 0; left = left > 1 ? left - 1 : block()) {
      int length = length();
      out.json().writeFieldName(JsonOutput.text(bytes, take(length), length));
      write(value, depth + 1);
    }
    out.json().writeEndObject();
  }

  private void skip(Schema schema, int depth) throws IOException, UndecodableException {
    out.spend(1);
    switch (schema.getType()) {
      case NULL -> {}
      case BOOLEAN -> readBoolean();
      case INT, LONG -> in.readLong();
      case FLOAT -> take(Float.BYTES);
      case DOUBLE -> take(Double.BYTES);
      case ENUM -> choose(schema.getEnumSymbols());
      case STRING, BYTES -> take(length());
      case FIXED -> take(schema.getFixedSize());
      case UNION -> skip(choose(schema.getTypes()), depth);
      case RECORD, ARRAY, MAP -> skipMembers(schema, depth);
    }
  }

  private void skipMembers(Schema schema, int depth) throws IOException, UndecodableException {
    DecodeLimits.checkDepth(depth);
    if (schema.getType() == Schema.Type.RECORD) {
      for (Schema.Field field : schema.getFields()) {
        skip(field.schema(), depth + 1);
      }
      return;
    }
    boolean isMap = schema.getType() == Schema.Type.MAP;
    for (long left = block(); left > 0; left = left > 1 ? left - 1 : block()) {
      if (isMap) {
        take(length());
      }
      skip(isMap ? schema.getValueType() : schema.getElementType(), depth + 1);
    }
  }

  /** Returns the number of items in the next block. A negative one is followed by a size. */
  private long block() throws IOException, UndecodableException {
    long count = in.readLong();
    if (count == Long.MIN_VALUE) {
      throw misfit();
    }
    if (count < 0) {
      length();
    }
    return Math.abs(count);
  }

  private boolean readBoolean() throws IOException, UndecodableException {
    byte value = bytes[take(1)];
    if (value != 0 && value != 1) {
      throw misfit();
    }
    return value == 1;
  }

  private <T> T choose(List<T> choices) throws IOException, UndecodableException {
    int index = in.readInt();
    if (index < 0 || index >= choices.size()) {
      throw misfit();
    }
    return choices.get(index);
  }

  private int length() throws IOException, UndecodableException {
    long length = in.readLong();
    if (length < 0 || length > remaining()) {
      throw misfit();
    }
    return (int) length;
  }

  /** Steps over bytes, and returns where they start. */
  private int take(int length) throws IOException, UndecodableException {
    int remaining = remaining();
    if (length > remaining) {
      throw misfit();
    }
    in.skipFixed(length);
    return end - remaining;
  }
}
