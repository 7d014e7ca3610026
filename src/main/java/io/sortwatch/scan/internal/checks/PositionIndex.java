package io.sortwatch.scan.internal.checks;

import io.sortwatch.input.Wraparound;
import io.sortwatch.scan.internal.discovery.Check;
import io.sortwatch.scan.internal.discovery.Check.Basis;
import io.sortwatch.scan.internal.source.Hashes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Puts a position's values into the log as plain numbers, and remembers which came before. */
final class PositionIndex {
  private final RecordLog log;
  private final CopyCheck copies;
  private final HeapLimit heap;
  private final Check check;
  private final int column;
  private final int wrapBits;
  private final RowIndex byValue;
  private final int[] distanceBack;
  private final byte[] likenesses;

  /** Each series' highest so far, if values wrap around or are text, plus one. */
  private final LongColumn highest;

  private final List<byte[]> highestTexts = new ArrayList<>();

  /** The sort keys of the rows that wait for {@link #lookUp}, if the position is text. */
  private final Queue<RowText> texts = new ArrayDeque<>();

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record RowText(long row, byte[] text) {}

  PositionIndex(Check check, RecordLog log, CopyCheck copies, HeapLimit heap) {
    this.check = check;
    this.log = log;
    this.copies = copies;
    this.heap = heap;
    column = log.column(check);
    wrapBits = check.selection().wrapBits();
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
    long value = text != null ? Hashes.of(text) : log.value(column, row);
    if (value == RecordLog.ABSENT) {
      return;
    }
    if (wrapBits > 0) {
      int series = log.series.seriesOf(row);
      long[] one = {value};
      Wraparound.unwrap(one, wrapBits, highest.get(series) == 0 ? value : highest.get(series) - 1);
      value = one[0];
      highest.set(series, Math.max(highest.get(series), value + 1));
      log.set(column, row, value);
    }
    byValue.add(Hashes.of(scope, value), row);
    if (text != null) {
      texts.add(new RowText(row, text));
    }
  }

  /** Looks for the values that were admitted since the last call, and gives text its number. */
  void lookUp() {
    byValue.lookUp(log.oldest());
    for (RowText next = texts.poll(); next != null; next = texts.poll()) {
      int series = log.series.seriesOf(next.row);
      long before = byValue.earlier(next.row);
      boolean inSeries = before >= 0 && log.series.seriesOf(before) == series;
      log.set(column, next.row, inSeries ? log.value(column, before) : rank(series, next.text));
    }
  }

  /** Compares a row of the last look-up with the one that was found for it. */
  void compare(long row) {
    int slot = log.slot(row);
    long before = byValue.earlier(row);
    distanceBack[slot] = 0;
    if (before >= 0) {
      boolean inSeries = log.series.seriesOf(before) == log.series.seriesOf(row);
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
