package io.sortwatch.streams;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads what an {@link StateWriter} wrote. */
final class StateReader {
  private final byte[] bytes;
  private final int end;
  private int position;

  StateReader(byte[] bytes, int end) {
    this.bytes = bytes;
    this.end = end;
  }

  /** Opens a stored value, if this release knows its format. */
  static StateReader value(byte[] bytes) {
    StateReader decoder = new StateReader(bytes, bytes.length);
    long version = decoder.unsigned();
    if (version != StateWriter.FORMAT_VERSION) {
      throw new IncompatibleStateException(
          ("The stored state has format version %d, and this release reads version %d: upgrade"
                  + " Sortwatch, or use another --application-id.")
              .formatted(version, StateWriter.FORMAT_VERSION));
    }
    return decoder;
  }

  long number() {
    return signed(unsigned());
  }

  int smallNumber() {
    return Math.toIntExact(number());
  }

  boolean flag() {
    return number() != 0;
  }

  @Nullable String text() {
    if (unsigned() == 0) {
      return null;
    }
    char[] units = new char[(int) unsigned()];
    for (int i = 0; i < units.length; i++) {
      units[i] = (char) unsigned();
    }
    return new String(units);
  }

  StateReader section() {
    int length = (int) unsigned();
    StateReader section = new StateReader(bytes, position + length);
    section.position = position;
    position += length;
    return section;
  }

  byte[] rest() {
    return Arrays.copyOfRange(bytes, position, end);
  }

  boolean hasMore() {
    return position < end;
  }

  /**
   * Reads the rest as the differences of a sequence, whose first value differs from 0. A difference
   * may have wrapped around, and the sum then wraps back.
   *
   * @param from how many values of the sequence {@code values} holds already
   * @return how many it holds now
   */
  int addDifferences(long[] values, int from) {
    int filled = from;
    long value = from == 0 ? 0 : values[from - 1];
    long zigzag = 0;
    int shift = 0;
    for (int i = position; i < end; i++) {
      byte next = bytes[i];
      zigzag |= (long) (next & 0x7F) << shift;
      shift += 7;
      if (next >= 0) {
        value += signed(zigzag);
        values[filled++] = value;
        zigzag = 0;
        shift = 0;
      }
    }
    position = end;
    return filled;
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
