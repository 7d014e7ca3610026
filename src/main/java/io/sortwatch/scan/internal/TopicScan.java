package io.sortwatch.scan.internal;

import io.sortwatch.engine.internal.EngineSettings;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.scan.internal.checks.CheckRunner;
import io.sortwatch.scan.internal.checks.CheckSettings;
import io.sortwatch.scan.internal.checks.DecodedRecord;
import io.sortwatch.scan.internal.checks.HeapLimit;
import io.sortwatch.scan.internal.checks.Meters;
import io.sortwatch.scan.internal.checks.RecordDecoder;
import io.sortwatch.scan.internal.checks.RecordLog;
import io.sortwatch.scan.internal.discovery.CheckPlan;
import io.sortwatch.scan.internal.discovery.Discovery;
import io.sortwatch.scan.internal.findings.TopicFindings;
import io.sortwatch.scan.internal.findings.TopicFindings.Conclusions;
import io.sortwatch.scan.internal.report.ScanRange;
import io.sortwatch.scan.internal.report.ScanReport;
import io.sortwatch.scan.internal.source.Coverage;
import io.sortwatch.scan.internal.source.RecordSource;
import io.sortwatch.scan.internal.source.RecordSource.Ending;
import io.sortwatch.scan.internal.source.RecordSource.Extent;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One scan of one topic or file. */
public final class TopicScan {
  /** Is told what a scan does as it goes, on the scanning thread. */
  public interface Watcher {
    /** Returns true to end the scan early. */
    default boolean isStopped() {
      return false;
    }

    /** Takes how many records have been read, and the most that there are, or -1. */
    default void progress(long records, long of) {}

    /** Takes each result that {@code run} would publish. */
    default void result(DetailedResult result) {}
  }

  private final RecordSource source;
  private final Watcher watcher;
  private final CheckSettings settings;
  private final RecordDecoder decoder;
  private final Meters meters;
  private final TopicFindings findings;
  private final CheckRunner checks;
  private final List<String> notes = new ArrayList<>();
  private final boolean readsOnePartition;
  private final int partitionCount;
  private final long expectedRecords;
  private long records;
  private @Nullable String stoppedBecause;

  private TopicScan(RecordSource source, ScanPlan options, Watcher watcher) {
    this.source = source;
    this.watcher = watcher;
    Extent extent = source.open(watcher::isStopped);
    partitionCount = extent.partitions();
    expectedRecords = extent.records();
    readsOnePartition = extent.activePartitions().size() <= 1;
    notes.addAll(extent.notes());
    CheckPlan plan = Discovery.plan(extent.sample(), options.given(), options.toleranceMs());
    settings =
        new CheckSettings(
            plan, options.toleranceMs(), extent.removal(), new HeapLimit(options.heapBytes()));
    decoder = new RecordDecoder(plan);
    RecordLog log = new RecordLog(plan, expectedRecords, settings.heap());
    // A file's line may hold several values.
    EngineSettings engine = options.engine().withOffsetsRise(!source.isFile());
    meters =
        new Meters(
            source.name(), extent.activePartitions(), settings, log, engine, watcher::result);
    findings = new TopicFindings(settings, log, partitionCount, options.plots());
    checks =
        new CheckRunner(
            settings,
            log,
            findings,
            (from, to) -> {
              meters.acceptRows(from, to);
              findings.keepPlots(to);
            });
  }

  public static ScanReport run(RecordSource source, ScanPlan plan, Watcher watcher) {
    TopicScan scan = new TopicScan(source, plan, watcher);
    try {
      return scan.report(scan.read());
    } finally {
      scan.meters.close();
    }
  }

  private Coverage read() {
    try {
      // Decoding runs on the source's thread, which would otherwise wait for this one.
      Ending ending = source.read(watcher::isStopped, decoder::decode, this::accept);
      meters.finishLeading();
      if (!ending.complete() && stoppedBecause == null) {
        stoppedBecause = Objects.requireNonNullElse(ending.failure(), "It was interrupted.");
      }
      // Of several partitions, the unread part of one may hold what another lacks.
      boolean even = ending.complete() || readsOnePartition;
      Coverage coverage = ending.coverage();
      return new Coverage(coverage.fromBeginning(), coverage.toEnd(), coverage.unbroken() && even);
    } catch (OutOfMemoryError e) {
      // Counting needs one window's values in a row, which no limit foresees. They are free again.
      meters.close();
      stoppedBecause =
          "A window did not fit the heap, and the open ones are left out: pass --max-window-values 1000000, or "
              + HeapLimit.RAISE
              + ".";
      return new Coverage(false, false, false);
    }
  }

  private boolean accept(DecodedRecord[] batch) {
    for (DecodedRecord record : batch) {
      checks.accept(record);
      findings.acceptRecord(record.record());
      meters.accept(record);
      records++;
      if (settings.heap().isReached()) {
        stoppedBecause =
            "Its keys and open windows fill the heap: lower --last or --window, pass --group-by partition, or "
                + HeapLimit.RAISE
                + ".";
        return false;
      }
    }
    watcher.progress(records, expectedRecords);
    return true;
  }

  private ScanReport report(Coverage coverage) {
    List<String> limits = checks.finish(coverage.unbroken());
    Conclusions conclusions = findings.conclude();
    notes.addAll(conclusions.notes());
    notes.addAll(limits);
    ScanRange range =
        new ScanRange(
            source.name(), source.isFile(), partitionCount, records, coverage, stoppedBecause);
    return new ScanReport(
        range, settings.plan(), settings.toleranceMs(), meters.finish(), conclusions, notes);
  }
}
