package io.sortwatch.schema.internal;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor.JavaType;
import java.io.IOException;

/** Writes the Protobuf messages that stand for one value: times, wrappers and decimals. */
final class WellKnownTypes {
  private static final int NANOS_PER_SECOND = 1_000_000_000;

  private WellKnownTypes() {}

  /** Writes the message if it is one of them, and returns whether it was. */
  static boolean write(Descriptor message, FieldPlaces places, JsonOutput out)
      throws IOException, UndecodableException {
    switch (message.getFullName()) {
      case "google.protobuf.Timestamp" -> {
        long nano = number(message, 2, places, out);
        if (nano < 0 || nano >= NANOS_PER_SECOND) {
          throw UndecodableException.malformed("has a Timestamp whose nanos are out of range");
        }
        out.instant(number(message, 1, places, out), (int) nano);
      }
      case "google.protobuf.DoubleValue",
          "google.protobuf.FloatValue",
          "google.protobuf.Int64Value",
          "google.protobuf.UInt64Value",
          "google.protobuf.Int32Value",
          "google.protobuf.UInt32Value",
          "google.protobuf.BoolValue",
          "google.protobuf.StringValue",
          "google.protobuf.BytesValue" -> {
        FieldDescriptor value = field(message, 1);
        ProtobufScalars.writeOne(value, places.last(value, out), out);
      }
      case "confluent.type.Decimal" -> {
        Span unscaled = places.last(field(message, 1), out);
        int scale = (int) number(message, 3, places, out);
        out.decimal(unscaled.bytes(), unscaled.from(), unscaled.length(), scale);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private static long number(Descriptor message, int number, FieldPlaces places, JsonOutput out)
      throws IOException, UndecodableException {
    FieldDescriptor field = field(message, number);
    return ProtobufScalars.number(field, places.last(field, out));
  }

  /** A schema may give one of these names to something else. */
  private static FieldDescriptor field(Descriptor message, int number) throws UndecodableException {
    FieldDescriptor field = message.findFieldByNumber(number);
    if (field == null || field.isRepeated() || field.getJavaType() == JavaType.MESSAGE) {
      throw ProtobufWalk.misfit();
    }
    return field;
  }
}
