package io.sortwatch.streams;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A growing buffer that writes the three things which the store's keys and values are made of.
 *
 * <pre>
 * number  zigzag, then 7 bits a byte from the low end, the top bit set on all but the last
 * text    0 for null; or 1, the length, and each UTF-16 unit, in 7-bit bytes with no zigzag
 * rest    bytes, up to the end
 * </pre>
 */
final class Encoder {
  /** The first byte of every stored value. */
  static final int FORMAT_VERSION = 1;

  private static final int MAX_NUMBER_BYTES = 10;

  private byte[] bytes;
  private int size;

  Encoder(int capacity) {
    bytes = new byte[capacity];
  }

  /** Starts a stored value. */
  static Encoder value(int capacity) {
    return new Encoder(capacity).unsigned(FORMAT_VERSION);
  }

  Encoder number(long number) {
    return unsigned((number << 1) ^ (number >> 63));
  }

  Encoder flag(boolean flag) {
    return number(flag ? 1 : 0);
  }

  /** Keeps any string apart from any other, which UTF-8 does not for half a surrogate pair. */
  Encoder text(@Nullable String text) {
    if (text == null) {
      return unsigned(0);
    }
    unsigned(1).unsigned(text.length());
    for (int i = 0; i < text.length(); i++) {
      unsigned(text.charAt(i));
    }
    return this;
  }

  Encoder rest(byte[] rest) {
    return rest(rest, rest.length);
  }

  Encoder rest(Encoder rest) {
    return rest(rest.bytes, rest.size);
  }

  Encoder unsigned(long number) {
    reserve(MAX_NUMBER_BYTES);
    long left = number;
    while ((left & ~0x7FL) != 0) {
      bytes[size++] = (byte) (left | 0x80);
      left >>>= 7;
    }
    bytes[size++] = (byte) left;
    return this;
  }

  int size() {
    return size;
  }

  int capacity() {
    return bytes.length;
  }

  void clear() {
    size = 0;
  }

  byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  /** Returns a reader of what has been written, valid until the next write. */
  Decoder decoder() {
    return new Decoder(bytes, size);
  }

  private Encoder rest(byte[] rest, int length) {
    reserve(length);
    System.arraycopy(rest, 0, bytes, size, length);
    size += length;
    return this;
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, bytes.length * 2));
    }
  }
}
