package io.sortwatch.scan.internal.checks;

import io.sortwatch.input.Selection;
import io.sortwatch.scan.internal.checks.DecodedRecord.RowKind;
import io.sortwatch.scan.internal.discovery.Check;
import io.sortwatch.scan.internal.discovery.Check.CounterTraits;
import io.sortwatch.scan.internal.discovery.CheckPlan;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The newest records of a scan, as rows of numbers in a ring. Rows count from 0 in the order of
 * reading, and a record with an array of values has a row for each.
 */
public final class RecordLog {
  /** In place of a value or a time that a record lacks. */
  public static final long ABSENT = Long.MIN_VALUE;

  private static final int MIN_ROWS = 1 << 12;
  private static final int MAX_ROWS = 1 << 21;

  /** The arrays here, two indexes of series, and what {@link CopyCheck} keeps. */
  private static final int BYTES_PER_ROW =
      3 * Long.BYTES + 5 + 16 + 13 + 2 * RowIndex.BYTES_PER_ROW;

  /** A position's column, and what its {@link PositionIndex} keeps. */
  private static final int BYTES_PER_POSITION = 5 + RowIndex.BYTES_PER_ROW;

  /** The series that the checks compare within. */
  public final SeriesIndex series;

  /** The keys, which are the series too where those go by key. */
  public final SeriesIndex keys;

  /** Whom findings name: one of those two. */
  public final SeriesIndex blamed;

  final int capacity;
  private final int mask;
  private final HeapLimit heap;
  private final List<Check> checks;
  private final int eventColumn;
  private final double eventUnitsPerMs;
  private final long[] offsets;
  private final long[] timestamps;
  private final long[] windowTimes;
  private final RowKind[] kinds;
  private final boolean[] faulty;
  private final long[][] values;
  private long size;
  private boolean keysLeftOut;

  /** Takes how many records will come, or -1. */
  public RecordLog(CheckPlan plan, long records, HeapLimit heap) {
    this.heap = heap;
    int columns = columns(plan).size();
    long positions = plan.checks().stream().filter(Check::isPosition).count();
    long fits =
        heap.logBytes(plan.manyKeys())
            / (BYTES_PER_ROW + (long) columns * Long.BYTES + positions * BYTES_PER_POSITION);
    long wanted = records < 0 ? MAX_ROWS : 2 * records * plan.valuesPerRecord();
    capacity =
        (int) Long.highestOneBit(Math.max(MIN_ROWS, Math.min(Math.min(wanted, fits), MAX_ROWS)));
    mask = capacity - 1;
    series = new SeriesIndex(capacity, heap);
    keys = plan.entity().isKey() ? series : new SeriesIndex(capacity, heap);
    blamed = plan.entity().blamesKeys() ? keys : series;
    checks = plan.columns();
    Check time = plan.eventTime();
    eventColumn = time == null ? -1 : column(time);
    eventUnitsPerMs = time == null ? 0 : time.unitsPerMs();
    offsets = new long[capacity];
    timestamps = new long[capacity];
    windowTimes = new long[capacity];
    kinds = new RowKind[capacity];
    faulty = new boolean[capacity];
    values = new long[columns][capacity];
    heap.add((long) capacity * ((3 + columns) * Long.BYTES + 5));
  }

  /** Returns what each column holds: the plan's, and then where each range of numbers starts. */
  static List<Selection> columns(CheckPlan plan) {
    List<Selection> columns =
        new ArrayList<>(plan.columns().stream().map(Check::selection).toList());
    for (Check check : plan.checks()) {
      CounterTraits counter = check.counter();
      if (counter != null && counter.rangeStart() != null) {
        columns.add(plan.given().plain().withValue(counter.rangeStart()));
      }
    }
    return columns;
  }

  public int column(Check check) {
    return checks.indexOf(check);
  }

  /** Returns how many rows there have been. */
  public long size() {
    return size;
  }

  /** Returns the first row that has not been overwritten. */
  public long oldest() {
    return Math.max(0, size - capacity);
  }

  public int partition(long row) {
    return series.partition(series.seriesOf(row));
  }

  public long offset(long row) {
    return offsets[slot(row)];
  }

  public long value(int column, long row) {
    return values[column][slot(row)];
  }

  /** Returns the record's timestamp, or for a file its {@code --time}, or {@link #ABSENT}. */
  public long timestampMs(long row) {
    return timestamps[slot(row)];
  }

  /** Returns the event time, or for a topic that has none, the timestamp. */
  public long timeMs(long row) {
    if (eventColumn < 0) {
      return timestampMs(row);
    }
    long time = value(eventColumn, row);
    return time == ABSENT ? ABSENT : Math.round(time / eventUnitsPerMs);
  }

  /** Returns whether a check has found something wrong with the row. */
  public boolean isFaulty(long row) {
    return faulty[slot(row)];
  }

  /** Returns whether some keys were not followed, for want of heap. */
  public boolean hasLeftOutKeys() {
    return keysLeftOut;
  }

  boolean hasEventTime() {
    return eventColumn >= 0;
  }

  /** Returns the time that places the row in a window. */
  long windowTimeMs(long row) {
    return windowTimes[slot(row)];
  }

  RowKind kind(long row) {
    return kinds[slot(row)];
  }

  int slot(long row) {
    return (int) row & mask;
  }

  void set(int column, long row, long value) {
    values[column][slot(row)] = value;
  }

  void markFaulty(long row) {
    faulty[slot(row)] = true;
  }

  /** Adds a row, and returns its number. A record's later rows have only the leading value. */
  long add(DecodedRecord decoded, boolean first) {
    long row = size++;
    int slot = slot(row);
    ConsumerRecord<byte[], byte[]> record = decoded.record();
    long timestampMs = record.timestamp() >= 0 ? record.timestamp() : decoded.reading().timeMs();
    offsets[slot] = record.offset();
    timestamps[slot] = timestampMs >= 0 ? timestampMs : ABSENT;
    windowTimes[slot] = decoded.reading().timeMs();
    kinds[slot] = decoded.kind();
    faulty[slot] = false;
    for (int column = 0; column < values.length; column++) {
      values[column][slot] = first ? decoded.values()[column] : ABSENT;
    }
    series.link(row, series.find(record.partition(), decoded.group(), decoded.groupHash(), true));
    if (!keys.equals(series)) {
      int key = keys.find(record.partition(), decoded.keyName(), heap.hasRoomToSpare());
      keysLeftOut |= key == SeriesIndex.NONE && decoded.keyName() != null;
      keys.link(row, key);
    }
    return row;
  }
}
