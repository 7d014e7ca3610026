package io.sortwatch.sequence;

import java.util.Arrays;

/** The stored form's only type: a long as a zigzag varint, so that small ones take one byte. */
final class Varints {
  private static final int MAX_BYTES = 10;

  private Varints() {}

  static IllegalArgumentException damaged(String detail) {
    return new IllegalArgumentException("The stored sequence state is damaged: " + detail + ".");
  }

  static final class Sink {
    private byte[] bytes = new byte[4 * MAX_BYTES];
    private int size;

    void put(long number) {
      if (size + MAX_BYTES > bytes.length) {
        bytes = Arrays.copyOf(bytes, 2 * bytes.length);
      }
      long rest = (number << 1) ^ (number >> 63);
      for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
        bytes[size++] = (byte) (rest | 0x80);
      }
      bytes[size++] = (byte) rest;
    }

    byte[] toBytes() {
      return Arrays.copyOf(bytes, size);
    }
  }

  static final class Cursor {
    private final byte[] bytes;
    private int at;

    Cursor(byte[] bytes) {
      this.bytes = bytes;
    }

    long next() {
      long zigzag = 0;
      for (int shift = 0; shift < Long.SIZE && at < bytes.length; shift += 7) {
        byte part = bytes[at++];
        zigzag |= (part & 0x7FL) << shift;
        if (part >= 0) {
          return (zigzag >>> 1) ^ -(zigzag & 1);
        }
      }
      throw damaged("a number has no end");
    }

    /** Reads a count from 0 to {@code most}. */
    int nextCount(int most) {
      long count = next();
      if (count < 0 || count > most) {
        throw damaged("a count is " + count + ", not 0 to " + most);
      }
      return (int) count;
    }
  }
}
