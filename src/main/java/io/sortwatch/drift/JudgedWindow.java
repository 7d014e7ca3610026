package io.sortwatch.drift;

import java.nio.ByteBuffer;

/**
 * One judged window, at the precision with which it is stored.
 *
 * @param value its Inv/n, or a pool's share of stale values
 * @param spanMs the time from its first value to its last, or 0 if that is unknown
 */
record JudgedWindow(float n, float value, float spanMs) {
  boolean unsorted() {
    return value > 0;
  }

  float logSize() {
    return (float) StrictMath.log(n);
  }

  /** Returns NaN if the span is unknown. */
  float logSpan() {
    return spanMs > 0 ? (float) StrictMath.log(spanMs) : Float.NaN;
  }

  void write(ByteBuffer out) {
    out.putFloat(n).putFloat(value).putFloat(spanMs);
  }

  static JudgedWindow read(ByteBuffer in) {
    return new JudgedWindow(in.getFloat(), in.getFloat(), in.getFloat());
  }
}
