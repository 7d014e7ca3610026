package io.sortwatch.schema.internal;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Where each field of one Protobuf message is. Fields may come in any order and more than once, so
 * a message is surveyed before any of it is written.
 */
final class FieldPlaces {
  /** Takes one occurrence of a field. */
  interface Visitor {
    void visit(Span value) throws IOException, UndecodableException;
  }

  private static final int ABSENT = 0;

  private final byte[] bytes;

  /** For each field, where its first occurrence starts and where its last one ends. */
  private final int[] spans;

  private int known;
  private int unknown;

  FieldPlaces(Descriptor message, Span body) throws IOException {
    bytes = body.bytes();
    int from = body.from();
    int end = from + body.length();
    spans = new int[2 * message.getFieldCount()];
    CodedInputStream in = body.open();
    int[] oneofCases = null;
    for (int start = from; start < end; start = from + in.getTotalBytesRead()) {
      int tag = in.readTag();
      skip(in, tag);
      FieldDescriptor field = find(message, WireFormat.getTagFieldNumber(tag));
      if (field == null) {
        unknown++;
        continue;
      }
      if (!ProtobufScalars.accepts(field, WireFormat.getTagWireType(tag))) {
        // Protobuf would take it for an unknown field, and this one for 0.
        throw new InvalidProtocolBufferException("A field has the wire type of another");
      }
      known++;
      if (field.getContainingOneof() != null) {
        oneofCases = oneofCases == null ? new int[message.getOneofCount()] : oneofCases;
        displace(oneofCases, field);
      }
      if (!has(field)) {
        spans[2 * field.getIndex()] = start;
      }
      spans[2 * field.getIndex() + 1] = from + in.getTotalBytesRead();
    }
  }

  boolean has(FieldDescriptor field) {
    return spans[2 * field.getIndex() + 1] != ABSENT;
  }

  boolean hasUnknownFields() {
    return unknown > 0;
  }

  boolean hasOnlyUnknownFields() {
    return unknown > 0 && known == 0;
  }

  /** Visits the field's occurrences in order. */
  void each(FieldDescriptor field, JsonOutput out, Visitor visitor)
      throws IOException, UndecodableException {
    if (!has(field)) {
      return;
    }
    int from = spans[2 * field.getIndex()];
    CodedInputStream in =
        CodedInputStream.newInstance(bytes, from, spans[2 * field.getIndex() + 1] - from);
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      out.spend(1);
      int wireType = WireFormat.getTagWireType(tag);
      int length = wireType == WireFormat.WIRETYPE_LENGTH_DELIMITED ? in.readRawVarint32() : -1;
      int start = from + in.getTotalBytesRead();
      if (length >= 0) {
        in.skipRawBytes(length);
      } else {
        skip(in, tag);
      }
      boolean isGroup = wireType == WireFormat.WIRETYPE_START_GROUP;
      // A group has no length, so each level around it reads all of it again.
      out.spend(isGroup ? from + in.getTotalBytesRead() - start : 0);
      if (WireFormat.getTagFieldNumber(tag) == field.getNumber()) {
        int endTagBytes = isGroup ? CodedOutputStream.computeTagSize(field.getNumber()) : 0;
        visitor.visit(new Span(bytes, start, from + in.getTotalBytesRead() - endTagBytes - start));
      }
    }
  }

  /** Returns the bytes of the field's last occurrence, which is a scalar's value, or none. */
  Span last(FieldDescriptor field, JsonOutput out) throws IOException, UndecodableException {
    Span[] last = {new Span(bytes, 0, 0)};
    each(field, out, value -> last[0] = value);
    return last[0];
  }

  /** Fields are mostly numbered in the order of their declaration, which saves the search. */
  private static @Nullable FieldDescriptor find(Descriptor message, int number) {
    FieldDescriptor guess = number <= message.getFieldCount() ? message.getField(number - 1) : null;
    return guess != null && guess.getNumber() == number ? guess : message.findFieldByNumber(number);
  }

  /** Setting one member of a oneof clears the one that was set. Cases are indexes plus one. */
  private void displace(int[] oneofCases, FieldDescriptor field) {
    int oneof = field.getContainingOneof().getIndex();
    int before = oneofCases[oneof] - 1;
    if (before >= 0 && before != field.getIndex()) {
      spans[2 * before + 1] = ABSENT;
    }
    oneofCases[oneof] = field.getIndex() + 1;
  }

  private static void skip(CodedInputStream in, int tag) throws IOException {
    if (!in.skipField(tag)) {
      throw new InvalidProtocolBufferException("A group ends that did not start");
    }
  }
}
