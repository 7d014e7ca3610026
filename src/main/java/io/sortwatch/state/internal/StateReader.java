package io.sortwatch.state.internal;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link StateWriter} wrote. */
public final class StateReader {
  private final byte[] bytes;
  private final int end;
  private final int version;
  private int position;

  StateReader(byte[] bytes, int from, int end, int version) {
    this.bytes = bytes;
    this.position = from;
    this.end = end;
    this.version = version;
  }

  /** Opens a stored value of this release's format, or of any earlier one. */
  public static StateReader value(byte[] bytes) {
    return suffix(bytes, 0).afterVersion();
  }

  /** Opens what follows a key's prefix, or any other bytes that have no version. */
  public static StateReader suffix(byte[] key, int prefixLength) {
    return new StateReader(key, prefixLength, key.length, StateWriter.FORMAT_VERSION);
  }

  /** Returns the format version of the value that this reads, or reads a section of. */
  public int version() {
    return version;
  }

  /** Throws {@link IndexOutOfBoundsException} if the number is cut short, or too long. */
  public long number() {
    int from = position;
    long zigzag = unsigned();
    Objects.checkIndex(position - from, StateWriter.MAX_NUMBER_BYTES + 1);
    return signed(zigzag);
  }

  public int smallNumber() {
    return Math.toIntExact(number());
  }

  /** Throws {@link IndexOutOfBoundsException} unless it reads 0 to {@code most}. */
  public int count(int most) {
    return (int) Objects.checkIndex(number(), most + 1L);
  }

  public boolean flag() {
    return number() != 0;
  }

  public @Nullable String text() {
    if (unsigned() == 0) {
      return null;
    }
    char[] units = new char[(int) unsigned()];
    for (int i = 0; i < units.length; i++) {
      units[i] = (char) unsigned();
    }
    return new String(units);
  }

  public StateReader section() {
    int length = (int) unsigned();
    position += length;
    return new StateReader(bytes, position - length, position, version);
  }

  /** Opens a section that holds a stored value, with a version of its own. */
  public StateReader nestedValue() {
    return section().afterVersion();
  }

  /** Finds one of the tagged fields that make up the rest, without moving on. */
  public @Nullable StateReader tagged(int tag) {
    if (version == 1 || !hasMore()) {
      return null;
    }
    for (StateReader fields = new StateReader(bytes, position, end, version); fields.hasMore(); ) {
      long found = fields.unsigned();
      StateReader content = fields.section();
      if (found == tag) {
        return content;
      }
    }
    return null;
  }

  /** Returns a section's bytes. In version 1 they had no length, and ended the value. */
  public byte[] sectionOrVersion1Rest() {
    return version == 1 ? rest() : section().rest();
  }

  public byte[] rest() {
    return Arrays.copyOfRange(bytes, position, end);
  }

  public boolean hasMore() {
    return position < end;
  }

  /**
   * Reads the rest as the differences of a sequence, whose first value differs from 0. A difference
   * may have wrapped around, and the sum then wraps back.
   *
   * @param from how many values of the sequence {@code values} holds already
   * @return how many it holds now
   */
  public int addDifferences(long[] values, int from) {
    int filled = from;
    long value = from == 0 ? 0 : values[from - 1];
    while (position < end) {
      // Most take one byte. In a loop of their own, the compiler unrolls them.
      int at = position;
      for (int byteToValue = filled - at; at < end && bytes[at] >= 0; at++) {
        value += signed(bytes[at]);
        values[at + byteToValue] = value;
      }
      filled += at - position;
      position = at;
      if (at < end) {
        value += signed(unsigned());
        values[filled++] = value;
      }
    }
    return filled;
  }

  private StateReader afterVersion() {
    long found = unsigned();
    if (found < 1 || found > StateWriter.FORMAT_VERSION) {
      throw UnreadableStateException.laterFormat(found);
    }
    return new StateReader(bytes, position, end, (int) found);
  }

  private static long signed(long zigzag) {
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }

  private long unsigned() {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[position++];
      number |= (long) (next & 0x7F) << shift;
      if (next >= 0) {
        return number;
      }
    }
  }
}
