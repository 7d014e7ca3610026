package io.sortwatch.engine.internal;

import io.sortwatch.input.Wraparound;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.OptionalLong;

/**
 * Follows a series' largest lag as its values arrive, to remember the offset of the first record
 * that had it. That spares storing an offset for each value.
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

  /** Takes values of one record, as they came. */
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

  /** Does not branch on which values are late, which the processor could not predict. */
  private long lagOf(long[] values, int from, int to) {
    long top = largest;
    long worst = 0;
    for (int i = from; i < to; i++) {
      long value = values[i];
      long behind = top - value;
      // Values of one sign cannot overflow. Of two signs, the negative one is the lower.
      behind &= (top ^ value) >= 0 ? ~(behind >> 63) : value >> 63;
      top = value + behind;
      if (behind > worst || behind < 0) {
        worst = behind < 0 ? Long.MAX_VALUE : behind;
      }
    }
    largest = top;
    return worst;
  }

  /** Compares as {@link Wraparound#unwrap} does, by the low bits of the difference. */
  private long wrappedLagOf(long[] values, int from, int to, int wrapBits) {
    int spare = Long.SIZE - wrapBits;
    long worst = 0;
    for (int i = from; i < to; i++) {
      long ahead = (values[i] - largest) << spare >> spare;
      largest += Math.max(ahead, 0);
      worst = Math.max(worst, -ahead);
    }
    return worst;
  }
}
