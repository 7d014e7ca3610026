package io.sortwatch.input.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The fast path for what nearly every record holds: an optional minus and up to 19 digits, alone or
 * in a JSON array. It never rejects. Whatever it declines goes to the general code, which it is
 * tested against.
 *
 * <p>Digits are taken eight at a time. A word is loaded with the first character lowest, a mask
 * finds the first byte that is no digit, a shift drops that byte and all after it, and three
 * multiplications sum neighbouring digits, then pairs, then fours.
 */
public final class PlainIntegers {
  private static final long[] POWERS = {
    1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000
  };
  private static final int MAX_DIGITS = 19;
  private static final int KEPT_VALUES = 4096;

  private final long[] kept = new long[KEPT_VALUES];
  private long value;

  /** Returns the integer that the last successful {@link #scan} read. */
  public long value() {
    return value;
  }

  /** Reads the integer that starts at {@code from}, and returns where it ends, or -1. */
  public int scan(byte[] bytes, int from, int to) {
    boolean negative = from < to && bytes[from] == '-';
    int start = negative ? from + 1 : from;
    int at = start;
    long sum = 0;
    long word = load(bytes, at, to);
    // Two whole words at most. As branches, they let the next load start before this one ends.
    if (nonDigits(word) == 0) {
      sum = eightDigits(word);
      at += Long.BYTES;
      word = load(bytes, at, to);
      if (nonDigits(word) == 0) {
        sum = sum * POWERS[Long.BYTES] + eightDigits(word);
        at += Long.BYTES;
        word = load(bytes, at, to);
      }
    }
    int count = Long.numberOfTrailingZeros(nonDigits(word)) >>> 3;
    if (count > 0) {
      sum = sum * POWERS[count] + eightDigits(word << (Long.SIZE - Byte.SIZE * count));
      at += count;
    }
    // Nineteen digits cannot pass 2^64, so a sum past 2^63 shows as negative.
    if (at == start || at - start > MAX_DIGITS || sum < 0) {
      return -1;
    }
    value = negative ? -sum : sum;
    return at;
  }

  /** Returns the integers of a JSON array that holds nothing else, or null. */
  long @Nullable [] array(byte[] json) {
    long[] values = kept;
    int size = 0;
    int at = Encodings.skipSpace(json, 0);
    if (at == json.length || json[at] != '[') {
      return null;
    }
    do {
      at = scan(json, Encodings.skipSpace(json, at + 1), json.length);
      if (at < 0) {
        return null;
      }
      if (size == values.length) {
        values = Arrays.copyOf(values, 2 * size);
      }
      values[size++] = value;
      at = Encodings.skipSpace(json, at);
    } while (at < json.length && json[at] == ',');
    boolean closed =
        at < json.length && json[at] == ']' && Encodings.skipSpace(json, at + 1) == json.length;
    return closed ? Arrays.copyOf(values, size) : null;
  }

  /** Returns eight bytes, with each digit as its value. What lies past {@code to} is no digit. */
  private static long load(byte[] bytes, int at, int to) {
    return EightBytes.at(bytes, at, to) ^ 0x3030303030303030L;
  }

  /** Returns a mask whose lowest set bit is in the first byte that is no digit. */
  private static long nonDigits(long word) {
    return ((word + 0x7676767676767676L) | word) & 0x8080808080808080L;
  }

  private static long eightDigits(long digits) {
    long pairs = (digits * (10 << 8 | 1)) >>> 8 & 0x00FF00FF00FF00FFL;
    long fours = (pairs * (100 << 16 | 1)) >>> 16 & 0x0000FFFF0000FFFFL;
    return (fours * (10_000L << 32 | 1)) >>> 32;
  }
}
