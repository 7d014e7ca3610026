package io.sortwatch.scan.internal.checks;

import io.sortwatch.input.Wraparound;
import io.sortwatch.scan.internal.discovery.Check;
import io.sortwatch.scan.internal.discovery.Check.Basis;
import io.sortwatch.scan.internal.source.Hashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a position's values into the log as plain numbers, and remembers which came before. */
final class PositionIndex {
  private final RecordLog log;
  private final CopyCheck copies;
  private final HeapLimit heap;
  private final Check check;
  private final int column;
  private final RowIndex byValue;
  private final int[] distanceBack;
  private final byte[] likenesses;

  /** Each series' highest so far, if values wrap around or are text, plus one. */
  private final LongColumn highest;

  private final List<byte[]> highestTexts = new ArrayList<>();

  PositionIndex(Check check, RecordLog log, CopyCheck copies, HeapLimit heap) {
    this.check = check;
    this.log = log;
    this.copies = copies;
    this.heap = heap;
    column = log.column(check);
    byValue = new RowIndex(log.capacity, heap);
    distanceBack = new int[log.capacity];
    likenesses = new byte[log.capacity];
    highest = new LongColumn(heap);
    heap.add(log.capacity * (Integer.BYTES + 1L));
  }

  /**
   * Takes the log's newest row.
   *
   * @param scope tells apart the counters that the values may belong to
   * @param text the sort key of ordered text, which has no value in the log yet
   */
  void admit(long row, long scope, byte @Nullable [] text) {
    int slot = log.slot(row);
    distanceBack[slot] = 0;
    long value = text != null ? Hashes.of(text) : log.value(column, row);
    if (value == RecordLog.ABSENT) {
      return;
    }
    int series = log.series.seriesOf(row);
    int wrapBits = check.selection().wrapBits();
    if (wrapBits > 0) {
      long[] one = {value};
      Wraparound.unwrap(one, wrapBits, highest.get(series) == 0 ? value : highest.get(series) - 1);
      value = one[0];
      highest.set(series, Math.max(highest.get(series), value + 1));
      log.set(column, row, value);
    }
    long before = byValue.put(Hashes.of(scope, value), row);
    boolean inSeries = before >= 0 && log.series.seriesOf(before) == series;
    if (text != null) {
      log.set(column, row, inSeries ? log.value(column, before) : rank(series, text));
    }
    if (before >= 0) {
      int likeness = copies.likeness(before, row);
      int needed =
          CopyCheck.SAME_CONTENT | (check.basis() == Basis.LAYOUT ? 0 : CopyCheck.SAME_TIME);
      if ((likeness & needed) == needed) {
        copies.markCopy(before, row);
      }
      distanceBack[slot] = inSeries || check.isShared() ? (int) (row - before) : 0;
      likenesses[slot] = (byte) likeness;
    }
  }

  /** Returns the last row before this one with the same position, or a negative number. */
  long earlier(long row) {
    int distance = distanceBack[log.slot(row)];
    return distance == 0 ? SeriesIndex.NONE : row - distance;
  }

  /** Returns how the row is like that earlier one, as {@link CopyCheck#likeness} does. */
  int likeness(long row) {
    return likenesses[log.slot(row)];
  }

  /** Text has no distances: each new highest is two more, and a late text lies just below it. */
  private long rank(int series, byte[] text) {
    while (highestTexts.size() <= series) {
      highestTexts.add(new byte[0]);
      heap.add(24);
    }
    int order = Arrays.compareUnsigned(text, highestTexts.get(series));
    if (order > 0) {
      heap.add(text.length - highestTexts.set(series, text).length);
      highest.add(series, 2);
    }
    return highest.get(series) - (order < 0 ? 1 : 0);
  }
}
