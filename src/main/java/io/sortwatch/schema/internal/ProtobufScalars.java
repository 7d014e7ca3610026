package io.sortwatch.schema.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor.JavaType;
import com.google.protobuf.WireFormat;
import java.io.IOException;

/** Reads the Protobuf values that are not messages. An empty span stands for the default. */
final class ProtobufScalars {
  private ProtobufScalars() {}

  /** Returns whether a field may be written with this wire type. */
  static boolean accepts(FieldDescriptor field, int wireType) {
    return wireType == field.getLiteType().getWireType()
        || (wireType == WireFormat.WIRETYPE_LENGTH_DELIMITED && field.isPackable())
        // An edition may write any message as a group.
        || (wireType == WireFormat.WIRETYPE_START_GROUP && field.getJavaType() == JavaType.MESSAGE)
        || isUndefined(field);
  }

  /** Returns whether the field's type is in an import that was not found. */
  static boolean isUndefined(FieldDescriptor field) {
    return field.getJavaType() == JavaType.MESSAGE && field.getMessageType().isPlaceholder();
  }

  static void writeOne(FieldDescriptor field, Span value, JsonOutput out)
      throws IOException, UndecodableException {
    if (value.length() > 0 || isText(field)) {
      writeAll(field, value, out);
    } else {
      writeNumber(field, 0, out.json());
    }
  }

  /** Writes one string, or the numbers of a packed or unpacked occurrence. */
  static void writeAll(FieldDescriptor field, Span value, JsonOutput out)
      throws IOException, UndecodableException {
    if (field.getJavaType() == JavaType.STRING) {
      out.string(value.bytes(), value.from(), value.length());
    } else if (field.getJavaType() == JavaType.BYTE_STRING) {
      out.binary(value.bytes(), value.from(), value.length());
    } else {
      CodedInputStream in = value.open();
      while (!in.isAtEnd()) {
        writeNumber(field, read(field, in), out.json());
      }
    }
  }

  static String mapKey(FieldDescriptor field, Span value) throws IOException, UndecodableException {
    if (isText(field)) {
      return JsonOutput.text(value.bytes(), value.from(), value.length());
    }
    long key = number(field, value);
    if (field.getJavaType() == JavaType.BOOLEAN) {
      return Boolean.toString(key != 0);
    }
    return isUnsigned(field) ? Long.toUnsignedString(key) : Long.toString(key);
  }

  static long number(FieldDescriptor field, Span value) throws IOException {
    return value.length() == 0 ? 0 : read(field, value.open());
  }

  /** Returns an integer's value, or the bits of a float or double. */
  private static long read(FieldDescriptor field, CodedInputStream in) throws IOException {
    return switch (field.getType()) {
      case INT32, ENUM -> in.readInt32();
      case UINT32 -> Integer.toUnsignedLong(in.readUInt32());
      case SINT32 -> in.readSInt32();
      case SINT64 -> in.readSInt64();
      case FIXED32 -> Integer.toUnsignedLong(in.readFixed32());
      case SFIXED32, FLOAT -> in.readSFixed32();
      case FIXED64, SFIXED64, DOUBLE -> in.readFixed64();
      default -> in.readInt64();
    };
  }

  private static void writeNumber(FieldDescriptor field, long value, JsonGenerator json)
      throws IOException {
    switch (field.getJavaType()) {
      case BOOLEAN -> json.writeBoolean(value != 0);
      case FLOAT -> json.writeNumber(Float.intBitsToFloat((int) value));
      case DOUBLE -> json.writeNumber(Double.longBitsToDouble(value));
      case ENUM -> {
        // As a number, a constant that the schema lacks would be measured while the others are not.
        EnumValueDescriptor constant = field.getEnumType().findValueByNumber((int) value);
        json.writeString(constant == null ? "enum:" + value : constant.getName());
      }
      default -> {
        if (value < 0 && isUnsigned(field)) {
          json.writeNumber(Long.toUnsignedString(value));
        } else {
          json.writeNumber(value);
        }
      }
    }
  }

  private static boolean isText(FieldDescriptor field) {
    return field.getJavaType() == JavaType.STRING || field.getJavaType() == JavaType.BYTE_STRING;
  }

  private static boolean isUnsigned(FieldDescriptor field) {
    return field.getType() == FieldDescriptor.Type.UINT64
        || field.getType() == FieldDescriptor.Type.FIXED64;
  }
}
