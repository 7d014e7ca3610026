package io.sortwatch.scan.internal.checks;

import io.sortwatch.scan.internal.checks.DecodedRecord.RowKind;
import io.sortwatch.scan.internal.checks.RowFault.FaultKind;
import io.sortwatch.scan.internal.checks.RowFault.FaultSink;
import io.sortwatch.scan.internal.checks.RowFault.Place;
import io.sortwatch.scan.internal.checks.SeriesOrder.Move;
import io.sortwatch.scan.internal.discovery.Check;
import io.sortwatch.scan.internal.discovery.Check.Basis;
import io.sortwatch.scan.internal.discovery.Check.CounterTraits;
import io.sortwatch.scan.internal.source.Removal;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks a position or a counter: its order within each series, its repeats, and its gaps. */
final class PositionCheck {
  /** Where only a counter's lag says how late a record is, a shorter one says too little. */
  private static final int TELLING_LAG = 16;

  /** Late numbers may come from this many times as far as any was seen to. */
  private static final int REACH = 2;

  /** A long gap in an id that took under this share of its time is the id leaping ahead. */
  private static final double LEAP_TIME = 0.1;

  final PositionIndex positions;
  private final Check check;
  private final RecordLog log;
  private final CopyCheck copies;
  private final SeriesOrder order;
  private final SeriesGaps gaps;
  private final @Nullable SharedCounter shared;
  private final int column;
  private final int startColumn;
  private final long toleranceMs;
  private final boolean tolerant;
  private final boolean unique;
  private final Removal removal;

  /** How many records since each series' last value may have hidden one; odd after a tombstone. */
  private final LongColumn twiceUnread;

  private final LongColumn absentAtLastValue;
  private long unread;
  private double maxLag;
  private double risenBy;
  private double risenMs;
  private boolean beganAgain;

  PositionCheck(Check check, CheckSettings settings, RecordLog log, CopyCheck copies) {
    HeapLimit heap = settings.heap();
    this.check = check;
    this.log = log;
    this.copies = copies;
    toleranceMs = settings.toleranceMs();
    tolerant = settings.plan().entity().isTolerant();
    unique = settings.plan().identity().positionIsUnique();
    removal = settings.removal();
    column = log.column(check);
    CounterTraits counter = check.counter();
    startColumn =
        counter == null || counter.rangeStart() == null
            ? -1
            : RecordLog.columns(settings.plan()).stream()
                .map(c -> c.values().get(0))
                .toList()
                .lastIndexOf(counter.rangeStart());
    positions = new PositionIndex(check, log, copies, heap);
    shared = check.isShared() ? new SharedCounter(check, log, positions, copies, heap) : null;
    boolean tellsRestarts = shared == null && unique && !check.selection().isRanked();
    order = new SeriesOrder(check, log, log.series, tellsRestarts, positions, copies, heap);
    gaps = new SeriesGaps(heap);
    twiceUnread = new LongColumn(heap);
    absentAtLastValue = new LongColumn(heap);
  }

  /** Takes the log's newest row, with its sort key if the position is text. */
  void admit(long row, DecodedRecord record, byte @Nullable [] text) {
    int series = log.series.seriesOf(row);
    positions.admit(
        row,
        shared != null ? shared.admit(row, record.producer()) : log.series.owner(series),
        text);
  }

  boolean hasValue(long row) {
    return log.value(column, row) != RecordLog.ABSENT;
  }

  /** Returns whether the series began again at the row that was judged last. */
  boolean beganAgain() {
    return beganAgain;
  }

  /**
   * Judges the next row, and returns what is wrong with it, or null.
   *
   * @param absent how many of the partition's offsets so far held no record
   */
  @Nullable RowFault judge(long row, long absent, long whenMs) {
    int series = log.series.seriesOf(row);
    beganAgain = false;
    if (!hasValue(row)) {
      noteBlank(row, series);
      return null;
    }
    long value = log.value(column, row);
    Move move = move(row, series, value);
    RowFault fault =
        switch (move) {
          case FIRST, RISE -> null;
          case TIE -> unique ? repeat(row, series, 0) : null;
          case FALL -> fall(row, series, value);
          case OUTLIER -> new RowFault(FaultKind.LATE, check, true, 0, 0);
          case RESTART -> new RowFault(FaultKind.RESTART, check, true, order.highest(series), 0);
          case WRAP -> new RowFault(FaultKind.WRAP, check, true, order.highest(series), 0);
        };
    if (move == Move.RISE) {
      rise(row, series, absent, whenMs);
    } else if (move == Move.FIRST
        && order.epochStart(series) >= 0
        && (twiceUnread.get(series) & 1) != 0) {
      fault = new RowFault(FaultKind.RECREATED, check, value < order.highest(series), 0, 0);
    }
    beganAgain = move == Move.FIRST || move == Move.RESTART || move == Move.WRAP;
    order.apply(row, move);
    // A wrong value may stand in for the right one.
    twiceUnread.set(series, move == Move.OUTLIER ? 2 : 0);
    absentAtLastValue.set(series, absent);
    return fault;
  }

  /** Returns false if there were too many gaps to follow. */
  boolean reportGaps(long absent, FaultSink sink) {
    double msPerNumber = risenMs / Math.max(1, risenBy);
    CounterTraits counter = check.counter();
    FaultSink unlessLeap =
        (gap, place) -> {
          boolean leap =
              counter != null
                  && counter.maySkip()
                  && gap.size() >= TELLING_LAG
                  && gap.lagMs() > 0
                  && gap.lagMs() < LEAP_TIME * gap.size() * msPerNumber;
          sink.accept(
              leap && gap.kind() == FaultKind.GAP ? gap.as(FaultKind.GAP_LEAP) : gap, place);
        };
    if (shared != null) {
      shared.report(
          REACH * shared.maxLag(), unread + (removal == Removal.NONE ? 0 : absent), unlessLeap);
    } else if (!gaps.hasOverflowed()) {
      // The numbers of an entity that is on several partitions are missing from each.
      BitSet split = new BitSet();
      IntStream.range(0, log.series.size())
          .filter(s -> log.series.owner(s) != s)
          .forEach(s -> split.set(log.series.owner(s)));
      gaps.report(check, order, REACH * maxLag, s -> split.get(log.series.owner(s)), unlessLeap);
    }
    return !gaps.hasOverflowed();
  }

  private Move move(long row, int series, long value) {
    if (shared != null) {
      Move overall = shared.follow(row);
      if (overall == Move.RESTART || overall == Move.WRAP || overall == Move.OUTLIER) {
        return overall;
      } else if (order.epochStart(series) < shared.epochStart(row)) {
        return Move.FIRST;
      }
    }
    boolean recreated =
        (twiceUnread.get(series) & 1) != 0
            && order.epochStart(series) >= 0
            && check.basis() != Basis.LAYOUT
            && copies.copyKind(row) == null
            && value <= order.highest(series)
            && (value <= order.lowest(series) || order.isNearStart(series, value));
    return recreated ? Move.FIRST : order.move(row);
  }

  private void noteBlank(long row, int series) {
    CounterTraits counter = check.counter();
    RowKind kind = log.kind(row);
    boolean sameRecord =
        row > log.oldest()
            && log.offset(row - 1) == log.offset(row)
            && log.partition(row - 1) == log.partition(row);
    if (!sameRecord && (kind != RowKind.EVENT || counter == null || !counter.optional())) {
      unread++;
      // A snapshot's row may be any number of changes on.
      long hidden = kind == RowKind.SKIPPED ? Integer.MAX_VALUE : 1;
      boolean deleted =
          kind == RowKind.TOMBSTONE && log.series.isNamed(series) && !check.isShared();
      twiceUnread.set(series, (twiceUnread.get(series) + 2 * hidden) | (deleted ? 1 : 0));
    }
  }

  private void rise(long row, int series, long absent, long whenMs) {
    long highest = order.highest(series);
    long lastedMs = elapsedMs(order.highestTimeMs(series), log.timeMs(row));
    risenBy += (double) log.value(column, row) - highest;
    risenMs += lastedMs;
    double size = (double) start(row) - highest - 1;
    if (check.counter() != null && shared == null && size > 0) {
      // Compaction leaves only a key's newest record, so a key's own gap follows its first value.
      boolean removable =
          removal == Removal.COMPACTION
              || (removal == Removal.UNKNOWN
                  && (!log.series.isNamed(series) || highest == order.lowest(series)));
      long hidden =
          twiceUnread.get(series) / 2 + (removable ? absent - absentAtLastValue.get(series) : 0);
      boolean unreadHides = startColumn < 0 ? size <= hidden : hidden > 0;
      Place place = Place.of(log, row, whenMs);
      gaps.open(
          order,
          series,
          start(row),
          unreadHides,
          lastedMs,
          log.series.isNamed(series) ? place : place.withNoOwner());
    }
  }

  private @Nullable RowFault fall(long row, int series, long value) {
    double lag = (double) order.highest(series) - value;
    if (unique && positions.earlier(row) >= Math.max(0, epochStart(row, series))) {
      return repeat(row, series, lag);
    }
    gaps.fill(order, series, start(row), value);
    maxLag = Math.max(maxLag, copies.copyKind(row) == null ? lag : 0);
    long lagMs = Math.abs(elapsedMs(log.timeMs(row), order.highestTimeMs(series)));
    boolean timed = log.timeMs(row) != RecordLog.ABSENT;
    if (log.timeMs(row) >= order.highestTimeMs(series)
        && lag > TELLING_LAG
        && !check.selection().isRanked()) {
      // It was stamped as it came, so the time that the series takes for so many numbers tells.
      lagMs = Math.max(lagMs, (long) (lag * risenMs / Math.max(1, risenBy)));
    }
    boolean tolerated =
        timed
            && toleranceMs > 0
            && lagMs <= toleranceMs
            && (tolerant || !log.series.isNamed(series));
    FaultKind kind =
        tolerated
            ? FaultKind.TOLERATED
            : value < order.first(series) ? FaultKind.BELOW_RANGE : FaultKind.LATE;
    return new RowFault(kind, check, true, check.selection().isRanked() ? 0 : lag, lagMs);
  }

  private @Nullable RowFault repeat(long row, int series, double lag) {
    int likeness = positions.earlier(row) < 0 ? 0 : positions.likeness(row);
    boolean sameContent = (likeness & CopyCheck.SAME_CONTENT) != 0;
    // With no entity, the records of one transaction may well share its position.
    if (lag == 0
        && !sameContent
        && check.counter() == null
        && (tolerant || !log.series.isNamed(series))) {
      return null;
    }
    boolean copy =
        lag > 0
            ? sameContent
            : copies.isSameEvent(likeness) && (likeness & CopyCheck.SAME_BYTES) != 0;
    boolean atOnce = log.hasEventTime() && (likeness & CopyCheck.SAME_TIME) != 0;
    return new RowFault(
        copy ? FaultKind.COPY : atOnce ? FaultKind.REPEAT_AT_ONCE : FaultKind.REPEAT,
        check,
        lag > 0,
        lag,
        0);
  }

  private long epochStart(long row, int series) {
    return shared != null ? shared.epochStart(row) : order.epochStart(series);
  }

  /** Returns the first number that a row covers. */
  private long start(long row) {
    long start = startColumn < 0 ? RecordLog.ABSENT : log.value(startColumn, row);
    return start == RecordLog.ABSENT
        ? log.value(column, row)
        : start + Objects.requireNonNull(check.counter()).rangeStartOffset();
  }

  private static long elapsedMs(long fromMs, long toMs) {
    return fromMs == RecordLog.ABSENT || toMs == RecordLog.ABSENT ? 0 : toMs - fromMs;
  }
}
