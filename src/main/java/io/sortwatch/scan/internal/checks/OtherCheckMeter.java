package io.sortwatch.scan.internal.checks;

import io.sortwatch.input.Reading;
import io.sortwatch.input.Unit;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Publication;
import io.sortwatch.report.internal.Totals;
import io.sortwatch.scan.internal.discovery.Check;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Measures a check that does not lead. Most never fall, and then have no inversions in any window,
 * so the engine is started only when one does, on all that the log still has.
 */
final class OtherCheckMeter implements AutoCloseable {
  private final Check check;
  private final RecordLog log;
  private final HeapLimit heap;
  private final int column;
  private final Function<Consumer<Publication>, EngineRun> engines;

  /** Offset by {@link RecordLog#ABSENT}, so that a series starts with none. */
  private final LongColumn highest;

  private @Nullable EngineRun engine;
  private boolean outOfRoom;
  private long values;
  private long staleValues;
  private Totals totals = Totals.NONE;

  OtherCheckMeter(
      Check check,
      RecordLog log,
      HeapLimit heap,
      Function<Consumer<Publication>, EngineRun> engines) {
    this.check = check;
    this.log = log;
    this.heap = heap;
    this.engines = engines;
    column = log.column(check);
    highest = new LongColumn(heap);
  }

  /** Takes the next rows of the log, and whether the engine is needed even if none falls. */
  void accept(long from, long to, boolean always) {

    for (long row = from; row < to; row++) {
      long value = log.value(column, row);
      if (value != RecordLog.ABSENT) {
        int series = log.series.seriesOf(row);
        long top = highest.get(series) ^ RecordLog.ABSENT;
        values++;
        staleValues += value < top ? 1 : 0;
        highest.set(series, Math.max(value, top) ^ RecordLog.ABSENT);
      }
    }
    long first = from;
    if (engine == null && !outOfRoom && (always || staleValues > 0)) {
      engine = engines.apply(this::add);
      first = log.oldest();
      long inLog =
          LongStream.range(first, to)
              .filter(row -> log.value(column, row) != RecordLog.ABSENT)
              .count();
      totals = Totals.of(values - inLog, 0, 0);
    }
    for (long row = first; row < to && engine != null; row++) {
      engine.accept(log.partition(row), reading(row), log.offset(row));
      if (!heap.hasRoomToSpare()) {
        outOfRoom = true;
        close();
      }
    }
  }

  CheckFigures finish() {
    if (engine == null) {
      return new CheckFigures(
          check, values, outOfRoom && staleValues > 0 ? null : (Long) 0L, staleValues);
    }
    engine.finish();
    return new CheckFigures(check, totals.n(), totals.inversions(), totals.stale());
  }

  @Override
  public void close() {
    if (engine != null) {
      engine.close();
      engine = null;
    }
  }

  private Reading reading(long row) {
    long value = log.value(column, row);
    return value == RecordLog.ABSENT
        ? new Reading.Skipped(log.windowTimeMs(row), Reading.Blank.EMPTY_ARRAY)
        : new Reading.Values(
            log.series.name(log.series.seriesOf(row)),
            log.windowTimeMs(row),
            new long[] {value},
            Unit.NUMBER);
  }

  private void add(Publication published) {
    if (published instanceof DetailedResult result) {
      totals = totals.plus(Totals.of(result));
    }
  }
}
