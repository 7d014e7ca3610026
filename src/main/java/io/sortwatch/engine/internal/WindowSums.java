package io.sortwatch.engine.internal;

import io.sortwatch.report.internal.Totals;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;

/**
 * Sums over some of a window's results. It is stored as series, n, compared, inversions, stale,
 * first clock, last clock less first, and {@link WorstGroups}.
 *
 * <p>A series' very first value cannot be stale, so it is not among the compared ones. Otherwise
 * the stale share of quiet keys would climb for as long as keys are being seen for the first time.
 */
final class WindowSums {
  long series;
  long compared;
  Totals totals = Totals.NONE;
  private long firstClockMs;
  private long lastClockMs;
  final WorstGroups worstGroups = new WorstGroups();

  void read(StateReader in) {
    series = in.number();
    long n = in.number();
    compared = in.number();
    totals = Totals.of(n, in.number(), in.number());
    firstClockMs = in.number();
    lastClockMs = firstClockMs + in.number();
    worstGroups.read(in);
  }

  void write(StateWriter out) {
    out.number(series).number(totals.n()).number(compared);
    out.number(totals.inversions()).number(totals.stale());
    out.number(firstClockMs).number(lastClockMs - firstClockMs);
    worstGroups.write(out);
  }

  void add(CountedSeries counted) {
    Totals added = Totals.of(counted.result());
    firstClockMs =
        totals.n() == 0 ? counted.firstClockMs() : Math.min(firstClockMs, counted.firstClockMs());
    lastClockMs = Math.max(lastClockMs, counted.lastClockMs());
    series += counted.totals().sums().n() == added.n() ? 1 : 0;
    compared += added.n() - (counted.followsAResult() ? 0 : 1);
    totals = totals.plus(added);
    worstGroups.offer(counted.totals());
  }

  /** Returns how far the clock moved from the first value to the last. */
  long spanMs() {
    return Math.max(lastClockMs - firstClockMs, 0);
  }
}
