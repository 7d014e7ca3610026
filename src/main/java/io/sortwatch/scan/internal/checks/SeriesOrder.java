package io.sortwatch.scan.internal.checks;

import io.sortwatch.scan.internal.discovery.Check;
import io.sortwatch.scan.internal.discovery.Check.CounterTraits;

/**
 * Follows a position in each series of one grouping. This is where a scan tells a restart.
 *
 * <p>The numbers alone cannot tell a restart from a replay or a late batch, but the records can. A
 * restart falls to near the beginning, with a new time or new content, and climbs from there.
 */
final class SeriesOrder {
  /** A restart falls to this fraction of where the series was, or lower. */
  private static final int FALL = 4;

  /** Or, where a counter is seeded anew, this far below all of its values. */
  private static final int RESEEDED = 100;

  /** A shorter fall onto unseen numbers is a late batch, even if it lands on 0. */
  private static final int DEEP = 16;

  /** Without a later event time, it takes this many unseen values, or two that came before. */
  private static final int WITNESSES = 3;

  /** No series overtakes itself by this much. */
  private static final int OUTLIER_LEAP = 1_000;

  // Counters that wrap have 8 bits or more, or 4 digits. They may lose 1 in 1,024 at the top.
  private static final long LEAST_BINARY_TOP = 1 << 8;
  private static final long LEAST_DECIMAL_TOP = 10_000;
  private static final int TOP_SLACK = 1_024;

  /** How a value follows those before it. */
  enum Move {
    FIRST,
    RISE,
    TIE,
    FALL,
    OUTLIER,
    RESTART,
    WRAP
  }

  private final RecordLog log;
  private final SeriesIndex index;
  private final PositionIndex positions;
  private final CopyCheck copies;
  private final int column;
  private final int wrapBits;
  private final boolean byOne;
  private final boolean tellsRestarts;
  private final LongColumn highest;
  private final LongColumn lowest;
  private final LongColumn firstAboveLowest;
  private final LongColumn highestTimeMs;
  private final LongColumn rowsBeforeEpoch;
  private final LongColumn noRestartBefore;

  SeriesOrder(
      Check check,
      RecordLog log,
      SeriesIndex index,
      boolean tellsRestarts,
      PositionIndex positions,
      CopyCheck copies,
      HeapLimit heap) {
    this.log = log;
    this.index = index;
    this.positions = positions;
    this.copies = copies;
    this.tellsRestarts = tellsRestarts;
    column = log.column(check);
    wrapBits = check.selection().wrapBits();
    CounterTraits counter = check.counter();
    byOne = counter != null && !check.isShared() && counter.rangeStart() == null;
    highest = new LongColumn(heap);
    lowest = new LongColumn(heap);
    firstAboveLowest = new LongColumn(heap);
    highestTimeMs = new LongColumn(heap);
    rowsBeforeEpoch = new LongColumn(heap);
    noRestartBefore = new LongColumn(heap);
  }

  long highest(int series) {
    return highest.get(series);
  }

  long lowest(int series) {
    return lowest.get(series);
  }

  long first(int series) {
    return lowest(series) + firstAboveLowest.get(series);
  }

  long highestTimeMs(int series) {
    return highestTimeMs.get(series);
  }

  /** Returns the row at which the series last began, or a negative number if it has not. */
  long epochStart(int series) {
    return rowsBeforeEpoch.get(series) - 1;
  }

  /** Returns whether a value is low enough for the series to be beginning again. */
  boolean isNearStart(int series, long value) {
    long top = highest(series);
    double below = (double) lowest(series) - value;
    return height(value) <= Math.max(1, height(top) / FALL)
        || (below > RESEEDED && below > (double) top - lowest(series));
  }

  /** Says how a row follows its series. Changes nothing that the accessors show. */
  Move move(long row) {
    int series = index.seriesOf(row);
    long value = log.value(column, row);
    boolean begun = epochStart(series) >= 0;
    long top = begun ? highest(series) : RecordLog.ABSENT;
    if (value > top) {
      if (begun && wrapBits > 0 && height(value) <= 1 && value - top > DEEP) {
        return Move.RESTART; // With few bits, a fall to 0 can look like a leap forward.
      }
      boolean outlier =
          tellsRestarts && FollowingValues.isOutlier(log, index, column, row, top, OUTLIER_LEAP);
      return outlier ? Move.OUTLIER : begun ? Move.RISE : Move.FIRST;
    }
    if (value == top) {
      return Move.TIE;
    }
    if (!tellsRestarts
        || isCopy(row)
        || row < noRestartBefore.get(series)
        || !isNearStart(series, value)) {
      return Move.FALL;
    }
    if (wrapBits == 0 && isTop(top) && value <= 1 + top / TOP_SLACK) {
      return Move.WRAP;
    }
    return restarts(row, series) ? Move.RESTART : Move.FALL;
  }

  void apply(long row, Move move) {
    int series = index.seriesOf(row);
    long value = log.value(column, row);
    switch (move) {
      case FIRST, RESTART, WRAP -> {
        rowsBeforeEpoch.set(series, row + 1);
        firstAboveLowest.set(series, 0);
        lowest.set(series, value);
        raise(series, row, value);
      }
      case RISE -> raise(series, row, value);
      case FALL -> {
        firstAboveLowest.add(series, value < lowest(series) ? lowest(series) - value : 0);
        lowest.set(series, Math.min(value, lowest(series)));
      }
      case TIE, OUTLIER -> {}
    }
  }

  private void raise(int series, long row, long value) {
    highest.set(series, value);
    highestTimeMs.set(series, log.timeMs(row));
  }

  private boolean restarts(long row, int series) {
    int[] repeats = {0, 0}; // With new content or a new time, and with the old.
    FollowingValues run =
        new FollowingValues(
            log,
            index,
            column,
            row,
            highest(series),
            this::isCopy,
            at -> {
              if (positions.earlier(at) >= 0) {
                int likeness = positions.likeness(at);
                boolean oldTime = log.hasEventTime() && (likeness & CopyCheck.SAME_TIME) != 0;
                repeats[oldTime || copies.isSameEvent(likeness) ? 1 : 0]++;
              }
            });
    long value = log.value(column, row);
    boolean older = log.timeMs(row) < highestTimeMs(series);
    // In a counter, an unseen number above the lowest fills a gap.
    boolean deep = (double) (byOne ? lowest(series) : highest(series)) - value > DEEP;
    int witnesses = byOne && log.hasEventTime() ? 1 : WITNESSES;
    boolean fromHigh = byOne && highest(series) - value > DEEP && repeats[0] > 0;
    boolean restarts =
        run.climbOnTheirOwn(byOne)
            && repeats[1] <= repeats[0]
            && (repeats[0] >= 2 || (!older && (deep || fromHigh) && run.length() >= witnesses));
    noRestartBefore.set(series, restarts ? 0 : run.end());
    return restarts;
  }

  private boolean isCopy(long row) {
    return copies.copyKind(row) != null || copies.hasTwin(row);
  }

  private long height(long value) {
    return wrapBits == 0 ? value : value & ((1L << wrapBits) - 1);
  }

  private static boolean isTop(long highest) {
    long binary = Long.highestOneBit(highest) << 1;
    double decimal = Math.pow(10, Math.ceil(Math.log10(highest + 1.0)));
    return (binary >= LEAST_BINARY_TOP && binary - 1 - highest <= highest / TOP_SLACK)
        || (decimal >= LEAST_DECIMAL_TOP && decimal - 1 == highest);
  }
}
