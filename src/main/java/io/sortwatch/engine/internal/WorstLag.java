package io.sortwatch.engine.internal;

import io.sortwatch.count.internal.Bits;
import io.sortwatch.sequence.internal.NumberLine;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.OptionalLong;

/**
 * Tracks a series' largest lag as its values arrive, and the offset of the first record that had
 * it, so that no offset has to be stored for each value.
 *
 * <pre>
 * lag, or -1 if unknown | if it is above 0: largest - last value | offset - first offset
 * </pre>
 */
final class WorstLag {
  /** The lag of a part that was begun under format version 1. */
  private static final long UNKNOWN = -1;

  private long largest;
  private long lag;
  private long offset;

  static WorstLag decode(StateReader in, long lastValue, long firstOffset) {
    WorstLag worst = new WorstLag();
    worst.lag = in.version() == 1 ? UNKNOWN : in.number();
    worst.largest = lastValue;
    if (worst.lag > 0) {
      worst.largest += in.number();
      worst.offset = firstOffset + in.number();
    }
    return worst;
  }

  StateWriter encode(StateWriter out, long lastValue, long firstOffset) {
    out.number(lag);
    return lag > 0 ? out.number(largest - lastValue).number(offset - firstOffset) : out;
  }

  /** Takes values of one record, not unwrapped. {@code first} says that they begin a part. */
  void add(long[] values, int from, int to, boolean first, int wrapBits, long recordOffset) {
    if (first) {
      largest = values[from];
      lag = 0;
    }
    long worst = wrapBits == 0 ? lagOf(values, from, to) : wrappedLagOf(values, from, to, wrapBits);
    if (worst > lag && lag != UNKNOWN) {
      lag = worst;
      offset = recordOffset;
    }
  }

  /** Returns the offset that a result points at. In a sorted window, stale values come first. */
  OptionalLong worstOffset(long stale, long firstOffset) {
    if (lag > 0) {
      return OptionalLong.of(offset);
    }
    return lag == 0 && stale > 0 ? OptionalLong.of(firstOffset) : OptionalLong.empty();
  }

  /** Avoids a branch on whether a value is late, since the CPU cannot predict it. */
  private long lagOf(long[] values, int from, int to) {
    long top = largest;
    long worst = 0;
    for (int i = from; i < to; i++) {
      long behind = Bits.lag(top, values[i]);
      top = values[i] + behind;
      if (behind > worst || behind < 0) {
        worst = behind < 0 ? Long.MAX_VALUE : behind;
      }
    }
    largest = top;
    return worst;
  }

  private long wrappedLagOf(long[] values, int from, int to, int wrapBits) {

    long worst = 0;
    for (int i = from; i < to; i++) {
      long ahead = NumberLine.ahead(values[i], largest, wrapBits);
      largest += Math.max(ahead, 0);
      worst = Math.max(worst, -ahead);
    }
    return worst;
  }
}
