package io.sortwatch.scan.internal.checks;

import io.sortwatch.scan.internal.discovery.Check;
import org.jspecify.annotations.Nullable;

/**
 * Something that a check found wrong at one row.
 *
 * @param check null for a copy that no position showed
 * @param stale whether the row's value came after a larger one
 * @param size how far it lags behind that one, or how many numbers a gap has
 * @param lagMs how late it came, how far a clock is off, or how long a gap lasted; 0 if unknown
 */
public record RowFault(
    FaultKind kind, @Nullable Check check, boolean stale, double size, long lagMs) {
  /** What a check can tell from the records around one. The findings weigh them together. */
  public enum FaultKind {
    /** A new value came after a larger one. */
    LATE,
    /** The same, and it is below all of its series, so it may be a copy from before the range. */
    BELOW_RANGE,
    /** The same, but by no more than the tolerance. */
    TOLERATED,
    /** The record's id came before, or its position did with the same content. */
    COPY,
    /** Its key, content and time came before, which can happen by chance. */
    SAME_RECORD,
    /** Its position came before, but the record differs. */
    REPEAT,
    /** The same, but it has the same event time, and so may be the same event by another path. */
    REPEAT_AT_ONCE,
    RESTART,
    /** A counter went from the top of its bits or digits back to the start. */
    WRAP,
    /** A key began again after its tombstone. */
    RECREATED,
    /** The time went back where the order did not. */
    CLOCK_BACK,
    /** The same in a series that is no entity, so that there is no one clock to blame. */
    TIME_BACK,
    /** The entity's times are steadily apart from those of the others. */
    CLOCK_APART,
    /** Numbers before this row never came. */
    GAP,
    /** The same, but records that are gone or unreadable may have held them. */
    GAP_UNREAD,
    /** The same, but they may lie beyond an end of the range. */
    GAP_AT_END,
    /** The same, but no time passed, so the id leapt ahead, as a database's does after a crash. */
    GAP_LEAP
  }

  RowFault as(FaultKind other) {
    return new RowFault(other, check, stale, size, lagMs);
  }

  /** Takes what the checks find. */
  public interface FaultSink {
    void accept(RowFault fault, Place place);
  }

  /**
   * Where and when a fault is.
   *
   * @param row in the log, which may have overwritten it since
   * @param owner in {@link RecordLog#blamed}, or {@link SeriesIndex#NONE}
   * @param whenMs the partition's time when the record came, or {@link RecordLog#ABSENT}
   */
  public record Place(long row, int partition, long offset, int owner, long whenMs) {
    static Place of(RecordLog log, long row, long whenMs) {
      return new Place(row, log.partition(row), log.offset(row), log.blamed.ownerOf(row), whenMs);
    }

    public Place withNoOwner() {
      return new Place(row, partition, offset, SeriesIndex.NONE, whenMs);
    }
  }
}
