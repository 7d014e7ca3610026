package io.sortwatch.scan.internal.checks;

import io.sortwatch.input.Reading;
import io.sortwatch.input.internal.SortKeys;
import io.sortwatch.scan.internal.checks.ClockOffsets.EntityOffset;
import io.sortwatch.scan.internal.checks.ClockOffsets.Skew;
import io.sortwatch.scan.internal.checks.RowFault.FaultKind;
import io.sortwatch.scan.internal.checks.RowFault.FaultSink;
import io.sortwatch.scan.internal.checks.RowFault.Place;
import io.sortwatch.scan.internal.discovery.Check;
import io.sortwatch.scan.internal.discovery.Check.Basis;
import io.sortwatch.scan.internal.discovery.CheckPlan;
import io.sortwatch.text.internal.Figures;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plan's checks over a topic, and reads them together: the first position that has a value
 * decides a record's order, then the event time, then the timestamp. A record has one fault at
 * most.
 *
 * <p>Copies are recognized a small group of rows at a time, by the rows before them. All else is
 * judged much later, so that the records after each one are known too.
 */
public final class CheckRunner {
  /**
   * A row waits for this many after it, if the log has room. Waiting for all would leave the
   * judging until reading has ended, with one of two threads idle.
   */
  private static final int LOOK_AHEAD = 1 << 18;

  /** Then this fraction of the waiting rows is judged. */
  private static final int BATCH = 4;

  /** Takes the faults, and each row as it is judged. */
  public interface JudgedRows extends FaultSink {
    /** Takes the partition's time when the record came, or {@link RecordLog#ABSENT}. */
    void acceptRow(long row, long whenMs, boolean copy);
  }

  /** Takes the rows that were just judged, while they are still in the log. */
  public interface BatchSink {
    void accept(long from, long to);
  }

  private static final class PartitionCursor {
    long nextOffset = -1;
    long absentOffsets;
    long lastMs = RecordLog.ABSENT;
    long clockMs = RecordLog.ABSENT;
  }

  private final CheckSettings settings;
  private final RecordLog log;
  private final CopyCheck copies;
  private final PositionCheck[] positions;
  private final TimeCheck[] times;
  private final PerPartition<PartitionCursor> cursors =
      new PerPartition<>(p -> new PartitionCursor());
  private final BitSet skewed = new BitSet();
  private final JudgedRows faults;
  private final BatchSink batches;
  private final @Nullable Check leading;
  private final int mostWaiting;
  private long compared;
  private long judged;

  public CheckRunner(CheckSettings settings, RecordLog log, JudgedRows faults, BatchSink batches) {
    this.settings = settings;
    this.log = log;
    this.faults = faults;
    this.batches = batches;
    leading = settings.plan().leading();
    // Skew is found last, and explains disorder only in a series of several keys.
    boolean needsSkew = settings.plan().given().value() && !log.blamed.equals(log.series);
    mostWaiting = needsSkew ? log.capacity : Math.min(log.capacity, LOOK_AHEAD);
    copies = new CopyCheck(settings.plan(), log, settings.heap());
    List<Check> checks = settings.plan().checks();
    positions =
        checks.stream()
            .filter(Check::isPosition)
            .map(check -> new PositionCheck(check, settings, log, copies))
            .toArray(PositionCheck[]::new);
    List<Check> timed = checks.stream().filter(check -> check.basis() == Basis.TIME).toList();
    times = new TimeCheck[timed.size()];
    for (int i = 0; i < times.length; i++) {
      times[i] = new TimeCheck(timed.get(i), settings, log, i > 0 || positions.length > 0);
    }
  }

  /** Takes a partition's next record. */
  public void accept(DecodedRecord record) {
    if (leading == null || !(record.reading() instanceof Reading.Values read)) {
      add(record, 0, RecordLog.ABSENT, null);
    } else if (leading.selection().isRanked()) {
      List<byte[]> texts = SortKeys.unpack(read.values());
      for (int i = 0; i < texts.size(); i++) {
        add(record, i, RecordLog.ABSENT, texts.get(i));
      }
    } else {
      for (int i = 0; i < read.values().length; i++) {
        add(record, i, read.values()[i], null);
      }
    }
  }

  /**
   * Judges all that is left, and returns sentences on what could not be judged.
   *
   * @param unbroken whether no part of the range went unread
   */
  public List<String> finish(boolean unbroken) {
    findCopies();
    reportSkew();
    judgeUpTo(log.size());
    List<String> notes = new ArrayList<>();
    boolean counts = settings.plan().checks().stream().anyMatch(check -> check.counter() != null);
    long absent = cursors.all().values().stream().mapToLong(cursor -> cursor.absentOffsets).sum();
    if (counts && !unbroken) {
      notes.add("Loss was not judged, because part of the range was not read.");
    } else if (Stream.of(positions).filter(position -> !position.reportGaps(absent, faults)).count()
        > 0) {
      notes.add("Loss was not judged, because the counter has too many gaps to follow.");
    }
    if (log.oldest() > 0) {
      notes.add(
          "Copies were looked for among the last %s values only, and clock-skew between keys in as many at the end: for more, scan a shorter range or %s."
              .formatted(Figures.number(log.capacity), HeapLimit.RAISE));
    }
    return notes;
  }

  private void add(DecodedRecord record, int element, long value, byte @Nullable [] text) {
    if (log.size() - judged == mostWaiting) {
      judgeUpTo(judged + mostWaiting / BATCH);
    }
    long row = log.add(record, element == 0);
    if (leading != null) {
      log.set(0, row, value);
    }
    copies.note(row, record, element);
    for (int i = 0; i < positions.length; i++) {
      positions[i].admit(row, record, i == 0 ? text : null);
    }
    if (log.size() - compared == RowIndex.GROUP) {
      findCopies();
    }
  }

  /** Its groups divide the batches that are judged, so no row is judged before this has seen it. */
  private void findCopies() {
    for (PositionCheck position : positions) {
      position.positions.lookUp();
    }
    copies.lookUp(compared);
    for (; compared < log.size(); compared++) {
      for (PositionCheck position : positions) {
        position.positions.compare(compared);
      }
      copies.compare(compared);
    }
  }

  private void judgeUpTo(long end) {
    long from = judged;
    for (; judged < end; judged++) {
      PartitionCursor cursor = cursors.get(log.partition(judged));
      long whenMs = advance(cursor, judged);
      RowFault fault = judge(judged, cursor.absentOffsets, whenMs);
      if (fault != null) {
        log.markFaulty(judged);
        Place place = Place.of(log, judged, whenMs);
        Check check = fault.check();
        boolean ofNoKey =
            fault.kind() == FaultKind.RESTART
                && check != null
                && (check.isShared() || !log.series.isNamed(log.series.seriesOf(judged)));
        faults.accept(fault, ofNoKey ? place.withNoOwner() : place);
      }
      faults.acceptRow(judged, whenMs, copies.copyKind(judged) != null);
    }
    batches.accept(from, end);
  }

  /**
   * Returns when a row came. A late record may carry an old timestamp, so the partition's counts.
   */
  private long advance(PartitionCursor cursor, long row) {
    long offset = log.offset(row);
    cursor.absentOffsets += cursor.nextOffset < 0 ? 0 : Math.max(0, offset - cursor.nextOffset);
    cursor.nextOffset = offset + 1;
    long timeMs = log.timestampMs(row) != RecordLog.ABSENT ? log.timestampMs(row) : log.timeMs(row);
    // It takes two records in a row to move the clock, so that one wrong time does not.
    cursor.clockMs = Math.max(cursor.clockMs, Math.min(timeMs, cursor.lastMs));
    cursor.lastMs = timeMs;
    return Math.max(cursor.clockMs, timeMs);
  }

  private @Nullable RowFault judge(long row, long absentOffsets, long whenMs) {
    RowFault fault = null;
    boolean decided = false;
    for (PositionCheck position : positions) {
      fault = graver(fault, position.judge(row, absentOffsets, whenMs));
      decided |= position.hasValue(row);
      if (position.beganAgain()) {
        for (TimeCheck time : times) {
          time.beginAgain(row);
        }
      }
    }
    FaultKind copy = copies.copyKind(row);
    if (copy != null) {
      boolean stale =
          decided ? fault != null && fault.stale() : times.length > 0 && times[0].isStale(row);
      Check check = fault != null ? fault.check() : stale ? leading : null;
      return new RowFault(copy, check, stale, 0, 0);
    }
    // Between the keys of a partition, a skewed key explains its own disorder.
    boolean explained =
        !log.blamed.equals(log.series)
            && log.blamed.seriesOf(row) >= 0
            && skewed.get(log.blamed.seriesOf(row));
    for (TimeCheck time : times) {
      if (fault == null && !explained && time.hasValue(row)) {
        fault = time.judge(row, decided);
        decided = true;
      }
    }
    return copies.hasTwin(row) && fault != null && fault.kind() != FaultKind.RESTART ? null : fault;
  }

  private static @Nullable RowFault graver(@Nullable RowFault first, @Nullable RowFault second) {
    boolean mild = first == null || first.kind() == FaultKind.TOLERATED || !first.stale();
    return mild && second != null && (first == null || second.stale()) ? second : first;
  }

  private void reportSkew() {
    CheckPlan plan = settings.plan();
    Check eventTime = plan.eventTime();
    if (log.size() == 0) {
      return;
    }
    Skew skew =
        new ClockOffsets(log, settings.toleranceMs(), row -> copies.copyKind(row) != null)
            .find(eventTime != null && eventTime.basis() == Basis.TIME);
    Check timestamp =
        plan.checks().stream().filter(c -> c.selection().isTimestamp()).findFirst().orElse(null);
    for (EntityOffset entity : skew.apart()) {
      skewed.set(entity.series());
      faults.accept(
          new RowFault(
              FaultKind.CLOCK_APART,
              skew.inTimestamp() ? timestamp : eventTime,
              false,
              entity.offsetMs(),
              (long) Math.abs(entity.offsetMs())),
          Place.of(log, entity.row(), log.timestampMs(entity.row())));
    }
    for (long row = log.oldest(); row < log.size() && !skewed.isEmpty(); row++) {
      if (log.blamed.seriesOf(row) >= 0 && skewed.get(log.blamed.seriesOf(row))) {
        log.markFaulty(row);
      }
    }
  }
}
