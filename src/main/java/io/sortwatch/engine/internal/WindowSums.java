package io.sortwatch.engine.internal;

import io.sortwatch.count.Measures;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;

/**
 * Sums over some of a window's results. It is stored in the order of its fields.
 *
 * <p>A series' very first value cannot be stale, so it is not among the compared ones. Otherwise
 * the stale share of quiet keys would climb for as long as keys are being seen for the first time.
 */
final class WindowSums {
  long series;
  long n;
  long compared;
  long inversions;
  long stale;
  private long firstClockMs;
  private long lastClockMs;
  final WorstGroups worstGroups = new WorstGroups();

  void read(StateReader in) {
    series = in.number();
    n = in.number();
    compared = in.number();
    inversions = in.number();
    stale = in.number();
    firstClockMs = in.number();
    lastClockMs = firstClockMs + in.number();
    worstGroups.read(in);
  }

  void write(StateWriter out) {
    out.number(series).number(n).number(compared).number(inversions).number(stale);
    out.number(firstClockMs).number(lastClockMs - firstClockMs);
    worstGroups.write(out);
  }

  void add(CountedSeries counted) {
    Measures measures = counted.result().result().measures();
    firstClockMs = n == 0 ? counted.firstClockMs() : Math.min(firstClockMs, counted.firstClockMs());
    lastClockMs = Math.max(lastClockMs, counted.lastClockMs());
    series += counted.totals().n() == measures.n() ? 1 : 0;
    n += measures.n();
    compared += measures.n() - (counted.followsAResult() ? 0 : 1);
    inversions += measures.inversions();
    stale += counted.result().stale().orElseThrow();
    worstGroups.offer(counted.totals());
  }

  /** Returns how far the clock moved from the first value to the last. */
  long spanMs() {
    return Math.max(lastClockMs - firstClockMs, 0);
  }

  double invPerN() {
    return n == 0 ? 0 : (double) inversions / n;
  }
}
