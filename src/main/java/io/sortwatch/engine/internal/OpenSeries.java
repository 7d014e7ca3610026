package io.sortwatch.engine.internal;

import io.sortwatch.input.Unit;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.ArrayList;
import java.util.List;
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
 * tag 2  for ordered text, the bytes of its sort keys
 * version 1 has no worst lag, and ends in the differences
 * </pre>
 *
 * <p>Ordered text has the values of a {@link RankedPart} in place of differences.
 */
final class OpenSeries {
  /** The object, its tail, its worst lag, its group's string and its place in a map. */
  private static final int OVERHEAD_BYTES = 304;

  private static final int EARLIER_TOTALS = 1;
  private static final int KEY_BYTES = 2;

  /** A unit is stored as its place in this list, so that the enum's order is free to change. */
  static final List<Unit> UNITS_BY_CODE = List.of(Unit.NUMBER, Unit.MILLISECONDS, Unit.NANOSECONDS);

  enum StoredIn {
    NOWHERE,
    JOURNAL,
    SPILL
  }

  final @Nullable String group;
  final StateWriter tail = new StateWriter(32);
  int part;

  /** The values in this window's earlier parts. */
  long earlier;

  int n;
  Unit unit = Unit.NUMBER;

  /** How many chunks of the current part the store has. */
  int chunks;

  /** The bytes of the sort keys in the current part. It is 0 for numbers. */
  int keyBytes;

  long firstOffset;
  long lastOffset;
  long firstClockMs;
  long lastClockMs;

  WorstLag worstLag = new WorstLag();

  /** What its earlier parts added up to, or null if none was counted under format version 2. */
  @Nullable GroupTotals earlierTotals;

  /** Where the store holds this head, which may be out of date there. */
  StoredIn storedIn = StoredIn.NOWHERE;

  /** Its place in the window's list of changed series, or -1 if the store is up to date. */
  int changedIndex = -1;

  private long lastValue;

  /** The chunks between those in the store and the tail, and the heap that they take. */
  private @Nullable List<StateWriter> unwritten;

  private int unwrittenBytes;
  private int chargedBytes;

  OpenSeries(@Nullable String group) {
    this.group = group;
  }

  static OpenSeries decode(@Nullable String group, StateReader head) {
    OpenSeries series = new OpenSeries(group);
    series.part = head.smallNumber();
    series.earlier = head.number();
    series.n = head.smallNumber();
    series.unit = UNITS_BY_CODE.get(head.smallNumber());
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
    StateReader keyBytes = head.tagged(KEY_BYTES);
    series.keyBytes = keyBytes == null ? 0 : keyBytes.smallNumber();
    return series;
  }

  StateWriter encode(StateWriter target) {
    target
        .number(part)
        .number(earlier)
        .number(n)
        .number(UNITS_BY_CODE.indexOf(unit))
        .number(chunks)
        .number(lastValue)
        .number(firstOffset)
        .number(lastOffset - firstOffset)
        .number(firstClockMs)
        .number(lastClockMs - firstClockMs);
    worstLag.encode(target, lastValue, firstOffset).section(tail);
    if (keyBytes > 0) {
      target.tagged(KEY_BYTES, new StateWriter(8).number(keyBytes));
    }
    return earlierTotals == null
        ? target
        : target.tagged(EARLIER_TOTALS, earlierTotals.encode(new StateWriter(48)));
  }

  /** Notes the record whose values are about to be added. */
  void noteRecord(Unit valueUnit, long offset, long clockMs) {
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

  /** Adds a value of the record that was last noted. */
  void add(byte[] sortKey) {
    RankedPart.encode(tail, lastOffset - firstOffset, sortKey);
    keyBytes += sortKey.length;
    n++;
  }

  /** Returns whether it made a chunk of the tail. */
  boolean cutTailIfAtLeast(int bytes) {
    if (tail.size() < bytes) {
      return false;
    }
    StateWriter chunk = StateWriter.version1(16 + tail.size()).rest(tail);
    unwritten = unwritten == null ? new ArrayList<>() : unwritten;
    unwritten.add(chunk);
    unwrittenBytes += chunk.capacity();
    tail.clear();
    return true;
  }

  List<StateWriter> unwritten() {
    return unwritten == null ? List.of() : unwritten;
  }

  void dropUnwritten() {
    unwritten = null;
    unwrittenBytes = 0;
  }

  void startNextPart() {
    worstLag = new WorstLag();
    part++;
    earlier += n;
    n = 0;
    chunks = 0;
    keyBytes = 0;
    lastValue = 0;
    tail.clear();
  }

  /** Returns the size of the current part in numbers, where 8 bytes of sort keys count as one. */
  long weight() {
    return n + (long) keyBytes / Long.BYTES;
  }

  /** Charges a share for what the series has grown or shrunk by since it was last charged. */
  void chargeTo(HeapBudget.Share heap) {
    int name = group == null ? 0 : 2 * group.length();
    int bytes = OVERHEAD_BYTES + name + tail.capacity() + unwrittenBytes;
    heap.addObjects((long) bytes - chargedBytes);
    chargedBytes = bytes;
  }

  /** Gives back all that was charged, as the series leaves the heap. */
  void refundTo(HeapBudget.Share heap) {
    heap.addObjects(-(long) chargedBytes);
  }
}
