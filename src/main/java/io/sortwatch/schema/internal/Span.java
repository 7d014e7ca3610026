package io.sortwatch.schema.internal;

import com.google.protobuf.CodedInputStream;

/** The bytes of one Protobuf value, without its tag or length. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Span(byte[] bytes, int from, int length) {
  CodedInputStream open() {
    return CodedInputStream.newInstance(bytes, from, length);
  }
}
