package io.sortwatch.schema.internal;

import com.google.protobuf.CodedInputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * How Apicurio 3 says which message a Protobuf record is. After the id comes a length, and then a
 * small message whose only field is the name of the record's type, without its package.
 *
 * @param end where what follows starts
 */
record ApicurioRef(String name, int end) {
  /** The tag of a string with the field number 1. */
  private static final int NAME_TAG = 0x0A;

  /** Returns the name that starts at that place, or null if the bytes are something else. */
  static @Nullable ApicurioRef read(byte[] bytes, int from) {
    CodedInputStream in = CodedInputStream.newInstance(bytes, from, bytes.length - from);
    try {
      int length = in.isAtEnd() ? 0 : in.readUInt32();
      int start = in.getTotalBytesRead();
      if (length <= 2 || in.isAtEnd() || in.readRawByte() != NAME_TAG) {
        return null;
      }
      String name = in.readString();
      int end = in.getTotalBytesRead();
      return end - start == length ? new ApicurioRef(name, from + end) : null;
    } catch (IOException e) {
      return null;
    }
  }
}
