package io.sortwatch.streams;

import io.sortwatch.input.Unit;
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
 *                | first offset | last - first | first clock | last - first | differences...
 * </pre>
 */
final class OpenSeries {
  /** The object, its encoder, its group's string and its place in a map. */
  private static final int OVERHEAD_BYTES = 256;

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

  /** Whether the store has some version of this head, and whether that is out of date. */
  boolean stored;

  boolean changed;

  /** Whether its values have been taken, with no further part begun. */
  boolean closed;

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
    series.tail.rest(head.rest());
    return series;
  }

  StateWriter encode(StateWriter target) {
    return target
        .number(part)
        .number(earlier)
        .number(n)
        .number(UnitCodes.code(unit))
        .number(chunks)
        .number(lastValue)
        .number(firstOffset)
        .number(lastOffset - firstOffset)
        .number(firstClockMs)
        .number(lastClockMs - firstClockMs)
        .rest(tail);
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
    closed = false;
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
