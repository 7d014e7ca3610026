package io.sortwatch.streams;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A growing buffer that writes the things which the store's keys and values are made of.
 *
 * <pre>
 * number  zigzag, then 7 bits a byte from the low end, the top bit set on all but the last
 * text    0 for null; or 1, the length, and each UTF-16 unit, in 7-bit bytes with no zigzag
 * section the length, in 7-bit bytes, and that many bytes
 * rest    bytes, up to the end
 * </pre>
 */
final class StateWriter {
  /** The first byte of every stored value. */
  static final int FORMAT_VERSION = 1;

  private static final int MAX_NUMBER_BYTES = 10;

  private byte[] bytes;
  private int size;

  StateWriter(int capacity) {
    bytes = new byte[capacity];
  }

  /** Starts a stored value. */
  static StateWriter value(int capacity) {
    return new StateWriter(capacity).unsigned(FORMAT_VERSION);
  }

  StateWriter number(long number) {
    return unsigned(zigzag(number));
  }

  StateWriter flag(boolean flag) {
    return number(flag ? 1 : 0);
  }

  /** Keeps any string apart from any other, which UTF-8 does not for half a surrogate pair. */
  StateWriter text(@Nullable String text) {
    if (text == null) {
      return unsigned(0);
    }
    unsigned(1).unsigned(text.length());
    for (int i = 0; i < text.length(); i++) {
      unsigned(text.charAt(i));
    }
    return this;
  }

  StateWriter section(StateWriter content) {
    return unsigned(content.size).rest(content);
  }

  StateWriter rest(byte[] rest) {
    return rest(rest, rest.length);
  }

  StateWriter rest(StateWriter rest) {
    return rest(rest.bytes, rest.size);
  }

  StateWriter unsigned(long number) {
    reserve(MAX_NUMBER_BYTES);
    size = put(number, bytes, size);
    return this;
  }

  /** Writes each of some values as a number: its difference from the one before. */
  void differences(long before, long[] values, int from, int to) {
    reserve(MAX_NUMBER_BYTES * (to - from));
    byte[] target = bytes;
    int end = size;
    long previous = before;
    for (int i = from; i < to; i++) {
      end = put(zigzag(values[i] - previous), target, end);
      previous = values[i];
    }
    size = end;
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
  StateReader decoder() {
    return new StateReader(bytes, size);
  }

  private StateWriter rest(byte[] rest, int length) {
    reserve(length);
    System.arraycopy(rest, 0, bytes, size, length);
    size += length;
    return this;
  }

  private static long zigzag(long number) {
    return (number << 1) ^ (number >> 63);
  }

  private static int put(long unsigned, byte[] target, int from) {
    int end = from;
    long left = unsigned;
    while ((left & ~0x7FL) != 0) {
      target[end++] = (byte) (left | 0x80);
      left >>>= 7;
    }
    target[end] = (byte) left;
    return end + 1;
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, bytes.length * 2));
    }
  }
}
