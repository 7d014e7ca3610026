package io.sortwatch.scan.internal.checks;

import io.sortwatch.engine.internal.EngineSettings;
import io.sortwatch.input.Reading;
import io.sortwatch.input.internal.SelectionView;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.internal.Totals;
import io.sortwatch.scan.internal.discovery.Check;
import io.sortwatch.scan.internal.discovery.CheckPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Takes a scan's figures: the windows of each check, and the grace. */
public final class Meters implements AutoCloseable {
  /**
   * What was measured.
   *
   * @param checks the leading one first
   * @param byWindowTime the grace by the time that drives windows
   * @param byEventTime null unless the grace is to go by an event time that the scan found
   */
  public record Measured(
      ScanFigures leading,
      List<CheckFigures> checks,
      Grace byWindowTime,
      @Nullable Grace byEventTime) {
    public Grace grace() {
      return byEventTime != null ? byEventTime : byWindowTime;
    }
  }

  private final RecordLog log;
  private final EngineTotals totals;
  private final @Nullable Check leadingCheck;
  private final @Nullable EngineRun leading;
  private final List<OtherCheckMeter> others = new ArrayList<>();
  private final GraceMeter byWindowTime = new GraceMeter();
  private final @Nullable GraceMeter byEventTime;
  private final boolean countsTwice;

  /** Takes the partitions that have records, and a receiver of the leading check's results. */
  public Meters(
      String topic,
      List<Integer> partitions,
      CheckSettings settings,
      RecordLog log,
      EngineSettings engine,
      Consumer<DetailedResult> results) {
    this.log = log;
    CheckPlan plan = settings.plan();
    HeapLimit heap = settings.heap();
    totals = new EngineTotals(log.series, heap, results);
    countsTwice = engine.windowing().isHopping();
    leadingCheck = plan.leading();
    leading =
        leadingCheck == null
            ? null
            : new EngineRun(
                topic,
                engine
                    .withValuesOf(leadingCheck.selection())
                    .withSequence(plan.sequence() && !countsTwice),
                partitions,
                heap,
                totals::add);
    for (Check check : plan.checks().stream().skip(1).toList()) {
      others.add(
          new OtherCheckMeter(
              check, log, heap, output -> new EngineRun(topic, engine, partitions, heap, output)));
    }
    boolean timeGiven =
        !SelectionView.of(plan.given().selection()).time().toString().equals("timestamp");
    byEventTime =
        plan.eventTime() == null || timeGiven || plan.given().value() ? null : new GraceMeter();
  }

  /** Takes the record whose rows the log has just been given. */
  public void accept(DecodedRecord decoded) {
    ConsumerRecord<byte[], byte[]> record = decoded.record();
    if (leading != null) {
      leading.accept(record.partition(), decoded.reading(), record.offset());
    }
    byWindowTime.accept(record.partition(), decoded.reading(), record.timestamp());
  }

  /** Takes the next rows of the log, before they are overwritten. */
  public void acceptRows(long from, long to) {
    others.forEach(other -> other.accept(from, to, countsTwice));
    for (long row = from; row < to && byEventTime != null; row++) {
      if (log.timeMs(row) >= 0) {
        byEventTime.accept(
            log.partition(row),
            new Reading.Skipped(log.timeMs(row), Reading.Blank.EMPTY_ARRAY),
            log.timestampMs(row));
      }
    }
  }

  /** Closes the leading check's windows, which frees their heap for the other checks. */
  public void finishLeading() {
    if (leading != null) {
      leading.finish();
    }
  }

  public Measured finish() {
    ScanFigures figures = totals.figures();
    List<CheckFigures> checks = new ArrayList<>();
    if (leadingCheck != null) {
      Totals sums = figures.totals();
      checks.add(new CheckFigures(leadingCheck, sums.n(), sums.inversions(), sums.stale()));
    }
    others.forEach(other -> checks.add(other.finish()));
    return new Measured(
        figures, checks, byWindowTime.finish(), byEventTime == null ? null : byEventTime.finish());
  }

  @Override
  public void close() {
    if (leading != null) {
      leading.close();
    }
    others.forEach(OtherCheckMeter::close);
  }
}
