package io.sortwatch.state.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A growing buffer that writes the parts of the store's keys and values.
 *
 * <pre>
 * number   zigzag, then 7 bits a byte from the low end, the top bit set on all but the last
 * text     0 for null; or 1, the length, and each UTF-16 unit, in 7-bit bytes with no zigzag
 * section  the length, in 7-bit bytes, and that many bytes
 * tagged   a tag, in 7-bit bytes, and a section
 * rest     bytes, up to the end
 * </pre>
 *
 * <p>Every value starts with its own format version, so a store may hold several. From version 2, a
 * value ends in tagged fields. A reader skips the tags that it does not know, and leaves them out
 * when it writes the value again. So add a tag where a missing field does no harm, and raise the
 * version where it does.
 */
public final class StateWriter {
  /** The newest version, which this release writes. */
  static final int FORMAT_VERSION = 2;

  static final int MAX_NUMBER_BYTES = 10;
  private static final int MAX_UNIT_BYTES = 3;

  private byte[] bytes;
  private int size;

  public StateWriter(int capacity) {
    bytes = new byte[capacity];
  }

  /** Starts a stored value. */
  public static StateWriter value(int capacity) {
    return new StateWriter(capacity).unsigned(FORMAT_VERSION);
  }

  /** Starts a stored value whose layout is still that of version 1, so any release reads it. */
  public static StateWriter version1(int capacity) {
    return new StateWriter(capacity).unsigned(1);
  }

  /** Starts another stored value in the same buffer. */
  public StateWriter restartValue() {
    clear();
    return unsigned(FORMAT_VERSION);
  }

  public StateWriter number(long number) {
    return unsigned(zigzag(number));
  }

  public StateWriter flag(boolean flag) {
    return number(flag ? 1 : 0);
  }

  /** Writes UTF-16 units, because UTF-8 cannot hold half a surrogate pair. */
  public StateWriter text(@Nullable String text) {
    if (text == null) {
      return unsigned(0);
    }
    unsigned(1).unsigned(text.length());
    reserve(MAX_UNIT_BYTES * text.length());
    int end = size;
    for (int i = 0; i < text.length(); i++) {
      end = put(text.charAt(i), bytes, end);
    }
    size = end;
    return this;
  }

  public StateWriter section(StateWriter content) {
    return unsigned(content.size).rest(content);
  }

  public StateWriter section(byte[] content) {
    return unsigned(content.length).rest(content);
  }

  public StateWriter tagged(int tag, StateWriter content) {
    return unsigned(tag).section(content);
  }

  public StateWriter rest(byte[] rest) {
    return rest(rest, rest.length);
  }

  public StateWriter rest(StateWriter rest) {
    return rest(rest.bytes, rest.size);
  }

  public StateWriter unsigned(long number) {
    reserve(MAX_NUMBER_BYTES);
    size = put(number, bytes, size);
    return this;
  }

  /** Writes each of some values as a number: its difference from the one before. */
  public void differences(long before, long[] values, int from, int to) {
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

  public int size() {
    return size;
  }

  public int capacity() {
    return bytes.length;
  }

  public void clear() {
    size = 0;
  }

  public byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  /** Returns a reader of what has been written, valid until the next write. */
  public StateReader reader() {
    return new StateReader(bytes, 0, size, FORMAT_VERSION);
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
