package io.sortwatch.schema.internal;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor.JavaType;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Writes a Protobuf message as JSON, with fields under their declared names and in the order of
 * their declaration. A field that is not on the wire is left out if its absence can be told from
 * its default, and is otherwise written as that default.
 */
final class ProtobufWalk {
  /** Joining the parts of a message copies them, so it is charged for by the byte. */
  private static final int VALUES_PER_JOINED_BYTE = DecodeLimits.VALUES_PER_BYTE / 4;

  private final JsonOutput out;

  private ProtobufWalk(JsonOutput out) {
    this.out = out;
  }

  static byte[] decode(Descriptor message, byte[] bytes, int from, JsonOutput out)
      throws UndecodableException {
    try {
      return out.collect(
          bytes.length - from,
          () -> {
            FieldPlaces places =
                new FieldPlaces(message, new Span(bytes, from, bytes.length - from));
            // Text or another message would otherwise be read as a record of zeros.
            if (places.hasOnlyUnknownFields()) {
              throw misfit();
            }
            new ProtobufWalk(out).message(message, places, 0);
          });
    } catch (IOException e) {
      throw misfit();
    }
  }

  /** Returns whether each field of the body is one that the message declares, with its type. */
  static boolean fits(Descriptor message, byte[] bytes, int from) {
    try {
      return !new FieldPlaces(message, new Span(bytes, from, bytes.length - from))
          .hasUnknownFields();
    } catch (IOException e) {
      return false;
    }
  }

  static UndecodableException misfit() {
    return UndecodableException.malformed(
        "is cut short, or does not fit its Protobuf schema: check which message the producer"
            + " writes");
  }

  private void message(Descriptor message, FieldPlaces places, int depth)
      throws IOException, UndecodableException {
    DecodeLimits.checkDepth(depth);
    out.spend(1 + message.getFieldCount() / 8);
    if (WellKnownTypes.write(message, places, out)) {
      return;
    }
    out.json().writeStartObject();
    for (int i = 0; i < message.getFieldCount(); i++) {
      FieldDescriptor field = message.getField(i);
      if (out.wants(field.getName())
          && (places.has(field) || !field.hasPresence())
          && !out.hides(message.getFullName(), field.getName(), field, FieldMeta::tags)) {
        out.json().writeFieldName(field.getName());
        field(field, places, depth + 1);
      }
    }
    out.json().writeEndObject();
  }

  private void field(FieldDescriptor field, FieldPlaces places, int depth)
      throws IOException, UndecodableException {
    if (ProtobufScalars.isUndefined(field)) {
      undefined(field, places);
    } else if (field.isMapField()) {
      out.json().writeStartObject();
      places.each(field, out, value -> entry(field, value, depth));
      out.json().writeEndObject();
    } else if (field.isRepeated()) {
      out.json().writeStartArray();
      places.each(field, out, value -> elements(field, value, depth + 1));
      out.json().writeEndArray();
    } else if (field.getJavaType() == JavaType.MESSAGE) {
      message(field.getMessageType(), merged(field, places), depth);
    } else {
      ProtobufScalars.writeOne(field, places.last(field, out), out);
    }
  }

  private void elements(FieldDescriptor field, Span body, int depth)
      throws IOException, UndecodableException {
    if (field.getJavaType() == JavaType.MESSAGE) {
      Descriptor type = field.getMessageType();
      message(type, new FieldPlaces(type, body), depth);
    } else {
      ProtobufScalars.writeAll(field, body, out);
    }
  }

  private void entry(FieldDescriptor map, Span body, int depth)
      throws IOException, UndecodableException {
    Descriptor type = map.getMessageType();
    FieldDescriptor key = type.findFieldByNumber(1);
    FieldDescriptor value = type.findFieldByNumber(2);
    if (key == null || value == null) {
      throw misfit();
    }
    DecodeLimits.checkDepth(depth);
    FieldPlaces places = new FieldPlaces(type, body);
    out.json().writeFieldName(ProtobufScalars.mapKey(key, places.last(key, out)));
    field(value, places, depth + 1);
  }

  /** A message that occurs more than once is the message of all its occurrences, joined. */
  private FieldPlaces merged(FieldDescriptor field, FieldPlaces places)
      throws IOException, UndecodableException {
    int[] total = {0};
    places.each(field, out, part -> total[0] += part.length());
    Span body = places.last(field, out);
    if (body.length() < total[0]) {
      out.spend((long) total[0] * VALUES_PER_JOINED_BYTE);
      ByteBuffer joined = ByteBuffer.allocate(total[0]);
      places.each(field, out, part -> joined.put(part.bytes(), part.from(), part.length()));
      body = new Span(joined.array(), 0, total[0]);
    }
    return new FieldPlaces(field.getMessageType(), body);
  }

  /** Writes a field of an undefined type as its bytes, which still tell one key from another. */
  private void undefined(FieldDescriptor field, FieldPlaces places)
      throws IOException, UndecodableException {
    if (!out.wantsEverything()) {
      throw UndecodableException.malformed(
          "has a selected field of the type %s, which its schema neither defines nor imports"
              .formatted(BadSchemaException.plain(field.getMessageType().getName())));
    }
    out.json().writeStartArray();
    places.each(field, out, value -> out.binary(value.bytes(), value.from(), value.length()));
    out.json().writeEndArray();
  }
}
