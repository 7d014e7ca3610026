package io.sortwatch.scan.internal.checks;

import io.sortwatch.scan.internal.checks.DecodedRecord.RowKind;
import io.sortwatch.scan.internal.checks.RowFault.FaultKind;
import io.sortwatch.scan.internal.discovery.Check;
import io.sortwatch.scan.internal.discovery.CheckPlan;
import io.sortwatch.scan.internal.discovery.Identity;
import io.sortwatch.scan.internal.source.Hashes;
import org.jspecify.annotations.Nullable;

/** Recognizes a record that the log already has, by its event id or by all that it says. */
final class CopyCheck {
  // How two rows are alike.
  static final int SAME_CONTENT = 1;
  static final int SAME_TIME = 2;
  static final int SAME_BYTES = 4;

  // What is known of a row.
  private static final int BY_ID = 1;
  private static final int BY_BYTES = 2;
  private static final int BY_CONTENT = 4;
  private static final int HAS_TWIN = 8;

  private final RecordLog log;
  private final Identity identity;
  private final boolean idsWithinKey;
  private final int eventColumn;
  private final int[] positionColumns;
  private final @Nullable RowIndex byId;
  private final RowIndex byContent;
  private final long[] contents;
  private final int[] payloads;
  private final byte[] marks;

  // Of the rows that wait for a look-up: whether each may be a copy, and its key's and id's hashes.
  private final boolean[] searched = new boolean[RowIndex.GROUP];
  private final long[] keys = new long[RowIndex.GROUP];
  private final long[] ids = new long[RowIndex.GROUP];

  CopyCheck(CheckPlan plan, RecordLog log, HeapLimit heap) {
    this.log = log;
    identity = plan.identity();
    // One event may be written once for each key that it concerns.
    idsWithinKey = plan.entity().groupBy().contains("key");
    Check time = plan.eventTime();
    eventColumn = time == null ? -1 : log.column(time);
    positionColumns =
        plan.checks().stream().filter(Check::isPosition).mapToInt(log::column).toArray();
    byId = identity.id() == null ? null : new RowIndex(log.capacity, heap);
    byContent = new RowIndex(log.capacity, heap);
    contents = new long[log.capacity];
    payloads = new int[log.capacity];
    marks = new byte[log.capacity];
    heap.add(log.capacity * (Long.BYTES + Integer.BYTES + 1L));
  }

  /** Notes the log's newest row, before any position looks at it. */
  void note(long row, DecodedRecord record, int element) {
    int slot = log.slot(row);
    // The place in an array keeps two equal values of one record from looking like a copy.
    contents[slot] = record.content() + element;
    payloads[slot] = record.payload();
    marks[slot] = 0;
    int place = slot % RowIndex.GROUP;
    searched[place] = record.kind() == RowKind.EVENT && record.record().value() != null;
    keys[place] = record.key();
    ids[place] = record.id();
    if (searched[place] && byId != null && record.id() != 0) {
      byId.add(Hashes.of(record.id() + element, idsWithinKey ? keys[place] : 0), row);
    }
  }

  /** Looks for the originals of the newest rows, once their positions are in the log. */
  void lookUp(long from) {
    for (long row = from; row < log.size(); row++) {
      int place = log.slot(row) % RowIndex.GROUP;
      long time = identity.textHoldsTime() ? 0 : time(row);
      if (searched[place] && time != RecordLog.ABSENT && !hasOwnPosition(row)) {
        long hash =
            Hashes.of(Hashes.of(keys[place], contents[log.slot(row)]), Hashes.of(time, ids[place]));
        for (int column : positionColumns) {
          hash = Hashes.of(hash, log.value(column, row));
        }
        byContent.add(hash, row);
      }
    }
    byContent.lookUp(log.oldest());
    if (byId != null) {
      byId.lookUp(log.oldest());
    }
  }

  /** Compares a row of the last look-up with those that were found for it. */
  void compare(long row) {
    long sameId = byId == null ? SeriesIndex.NONE : byId.earlier(row);
    if (sameId >= 0 && (identity.idIsCertain() || isSameEvent(likeness(sameId, row)))) {
      mark(sameId, row, BY_ID);
    }
    long before = byContent.earlier(row);
    int likeness = before < 0 ? 0 : likeness(before, row);
    if ((likeness & SAME_CONTENT) != 0) {
      mark(before, row, (likeness & SAME_BYTES) != 0 ? BY_BYTES : BY_CONTENT);
    }
  }

  int likeness(long one, long other) {
    return (contents[log.slot(one)] == contents[log.slot(other)] ? SAME_CONTENT : 0)
        | (time(one) == time(other) && time(one) != RecordLog.ABSENT ? SAME_TIME : 0)
        | (payloads[log.slot(one)] == payloads[log.slot(other)] ? SAME_BYTES : 0);
  }

  /** Returns whether two rows with one id or position are alike enough to be one event. */
  boolean isSameEvent(int likeness) {
    return (likeness & SAME_CONTENT) != 0
        && ((likeness & SAME_TIME) != 0 || identity.contentIsDistinct());
  }

  /** Marks a row as a copy that its position showed. */
  void markCopy(long original, long row) {
    mark(original, row, BY_ID);
  }

  /** Returns null unless the row is a copy. */
  @Nullable FaultKind copyKind(long row) {
    int mark = marks[log.slot(row)];
    if ((mark & BY_ID) != 0) {
      return FaultKind.COPY;
    }
    return (mark & BY_BYTES) != 0
        ? FaultKind.SAME_RECORD
        : (mark & BY_CONTENT) != 0 ? FaultKind.REPEAT : null;
  }

  /** Returns whether the row has a copy on another partition, and so may itself be the copy. */
  boolean hasTwin(long row) {
    return (marks[log.slot(row)] & HAS_TWIN) != 0;
  }

  /** Returns whether a position's index has already looked for this row's original. */
  private boolean hasOwnPosition(long row) {
    return identity.positionIsUnique()
        && positionColumns.length > 0
        && log.value(positionColumns[0], row) != RecordLog.ABSENT
        && log.series.isNamed(log.series.seriesOf(row));
  }

  private long time(long row) {
    return eventColumn < 0 ? log.timestampMs(row) : log.value(eventColumn, row);
  }

  /** Partitions are read in no order, so of two on different ones the later stamped is the copy. */
  private void mark(long before, long row, int how) {
    boolean apart = log.partition(before) != log.partition(row);
    boolean swap =
        apart && log.timestampMs(before) > log.timestampMs(row) && copyKind(before) == null;
    if (swap || !hasTwin(row)) {
      marks[log.slot(swap ? before : row)] |= (byte) how;
      marks[log.slot(swap ? row : before)] |= (byte) (apart ? HAS_TWIN : 0);
    }
  }
}
