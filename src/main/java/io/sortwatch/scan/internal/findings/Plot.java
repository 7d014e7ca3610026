package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.checks.RecordLog;
import io.sortwatch.scan.internal.discovery.Check;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Records around a fault.
 *
 * @param group the key or group that it shows, or null for the whole partition
 * @param value what it shows of each record
 * @param isTime whether the values are epoch milliseconds
 */
public record Plot(
    int partition, @Nullable String group, String value, boolean isTime, List<Point> points) {
  /** How many records a plot shows before the fault, and after the last one near it. */
  private static final int CONTEXT = 60;

  private static final int MAX_POINTS = 800;

  /** One record of a plot. */
  public record Point(long offset, long value, boolean faulty) {}

  /** Returns the check's values in the row's series, and the times in its partition. */
  static List<Plot> around(ScanContext context, @Nullable Check found, long row, long judged) {
    RecordLog log = context.log();
    Check check = found != null ? found : context.plan().leading();
    int partition = log.partition(row);
    int series = log.series.seriesOf(row);
    List<Plot> plots = new ArrayList<>();
    if (check != null && (log.series.isNamed(series) || !check.isTime())) {
      int column = log.column(check);
      LongUnaryOperator value =
          at ->
              check.isTime() && log.value(column, at) != RecordLog.ABSENT
                  ? Math.round(log.value(column, at) / check.unitsPerMs())
                  : log.value(column, at);
      String name = check.selection().isRanked() ? "Rank of " + check.value() : check.value();
      plots.add(
          new Plot(
              partition,
              log.series.name(series),
              name,
              check.isTime(),
              points(log, row, judged, at -> log.series.seriesOf(at) == series, value)));
    }
    Check time = check != null && check.isTime() ? check : context.plan().eventTime();
    boolean stamps = time == null || time.selection().isTimestamp();
    plots.add(
        new Plot(
            partition,
            null,
            time == null ? "timestamp" : time.value(),
            true,
            points(
                log,
                row,
                judged,
                at -> log.partition(at) == partition,
                stamps ? log::timestampMs : log::timeMs)));
    return plots.stream().filter(plot -> plot.points.size() > 1).toList();
  }

  private static List<Point> points(
      RecordLog log, long row, long judged, LongPredicate shown, LongUnaryOperator value) {
    LongPredicate has = at -> shown.test(at) && value.applyAsLong(at) != RecordLog.ABSENT;
    long from =
        LongStream.iterate(row, at -> at >= log.oldest(), at -> at - 1)
            .filter(has)
            .limit(CONTEXT)
            .min()
            .orElse(row);
    List<Point> points = new ArrayList<>();
    int sinceFault = 0;
    for (long at = from;
        at < judged && points.size() < MAX_POINTS && (at <= row || sinceFault < CONTEXT);
        at++) {
      if (has.test(at)) {
        boolean faulty = at == row || log.isFaulty(at);
        sinceFault = faulty ? 0 : sinceFault + 1;
        points.add(new Point(log.offset(at), value.applyAsLong(at), faulty));
      }
    }
    return points;
  }
}
