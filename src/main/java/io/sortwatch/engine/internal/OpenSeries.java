package io.sortwatch.engine.internal;

import io.sortwatch.input.Unit;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * The head of one series in one open window: where its current part stands, and its newest values.
 *
 * <p>The values of a part are one run of numbers, each the difference from the value before, so
 * near-sorted timestamps take a byte or two. The run is cut into chunks, which are written once,
 * and a tail, which is stored with the head:
 *
 * <pre>
 * chunk  version | differences...
 * head   version | part | earlier | n | unit | chunks | last value
 *                | first offset | last - first | first clock | last - first
 *                | {@link WorstLag} | section: differences... | tagged fields
 * tag 1  the {@link GroupTotals} of its earlier parts
 * version 1 has no worst lag, and ends in the differences
 * </pre>
 */
final class OpenSeries {
  /** The object, its tail, its worst lag, its group's string and its place in a map. */
  private static final int OVERHEAD_BYTES = 296;

  private static final int EARLIER_TOTALS = 1;

  final @Nullable String group;
  final StateWriter tail = new StateWriter(24);
  int part;

  /** The values in this window's earlier parts. */
  long earlier;

  int n;
  Unit unit = Unit.NUMBER;
  int chunks;
  long firstOffset;
  long lastOffset;
  long firstClockMs;
  long lastClockMs;

  WorstLag worstLag = new WorstLag();

  /** What its earlier parts added up to, if there are any that this release counted. */
  @Nullable GroupTotals earlierTotals;

  /** Whether the store has some version of this head. */
  boolean stored;

  /** Its place in the window's list of changed series, or -1 if the store is up to date. */
  int changedIndex = -1;

  private long lastValue;

  OpenSeries(@Nullable String group) {
    this.group = group;
  }

  static OpenSeries decode(@Nullable String group, StateReader head) {
    OpenSeries series = new OpenSeries(group);
    series.stored = true;
    series.part = head.smallNumber();
    series.earlier = head.number();
    series.n = head.smallNumber();
    series.unit = UnitCodes.of(head.smallNumber());
    series.chunks = head.smallNumber();
    series.lastValue = head.number();
    series.firstOffset = head.number();
    series.lastOffset = series.firstOffset + head.number();
    series.firstClockMs = head.number();
    series.lastClockMs = series.firstClockMs + head.number();
    series.worstLag = WorstLag.decode(head, series.lastValue, series.firstOffset);
    series.tail.rest(head.sectionOrVersion1Rest());
    StateReader totals = head.tagged(EARLIER_TOTALS);
    series.earlierTotals = totals == null ? null : GroupTotals.decode(group, totals);
    return series;
  }

  StateWriter encode(StateWriter target) {
    target
        .number(part)
        .number(earlier)
        .number(n)
        .number(UnitCodes.code(unit))
        .number(chunks)
        .number(lastValue)
        .number(firstOffset)
        .number(lastOffset - firstOffset)
        .number(firstClockMs)
        .number(lastClockMs - firstClockMs);
    worstLag.encode(target, lastValue, firstOffset).section(tail);
    return earlierTotals == null
        ? target
        : target.tagged(EARLIER_TOTALS, earlierTotals.encode(new StateWriter(48)));
  }

  /** Notes the record whose values are about to be added. */
  void meet(Unit valueUnit, long offset, long clockMs) {
    if (n == 0) {
      unit = valueUnit;
      firstOffset = offset;
      firstClockMs = clockMs;
    }
    lastOffset = offset;
    lastClockMs = clockMs;
  }

  void add(long[] values, int from, int to) {
    tail.differences(lastValue, values, from, to);
    lastValue = values[to - 1];
    n += to - from;
  }

  void startNextPart() {
    worstLag = new WorstLag();
    part++;
    earlier += n;
    n = 0;
    chunks = 0;
    lastValue = 0;
    tail.clear();
  }

  /** Returns about how much heap this takes. */
  long footprint() {
    return OVERHEAD_BYTES + (group == null ? 0 : 2L * group.length()) + tail.capacity();
  }
}
