package io.sortwatch.scan.internal;

import io.sortwatch.engine.internal.EngineSettings;
import io.sortwatch.engine.internal.HeapBudget;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.scan.internal.discovery.Discovery;
import io.sortwatch.scan.internal.findings.Coverage;
import io.sortwatch.scan.internal.findings.HeapLimit;
import io.sortwatch.scan.internal.findings.OpenedRecord;
import io.sortwatch.scan.internal.findings.PartitionFindings;
import io.sortwatch.scan.internal.findings.TopicFindings;
import io.sortwatch.scan.internal.findings.TopicFindings.Conclusions;
import io.sortwatch.scan.internal.findings.ValueProfile;
import io.sortwatch.scan.internal.findings.ValueProfile.ValueKind;
import io.sortwatch.scan.internal.findings.Wording;
import io.sortwatch.scan.internal.report.ScanRange;
import io.sortwatch.scan.internal.report.ScanReport;
import io.sortwatch.scan.internal.source.RecordSource;
import io.sortwatch.scan.internal.source.RecordSource.Ending;
import io.sortwatch.scan.internal.source.RecordSource.Extent;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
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

  private record OpenedBatch(int partition, List<OpenedRecord> records) {}

  private static final String MORE_HEAP = "raise the heap, as in SORTWATCH_JAVA_OPTS=-Xmx4g.";

  private final RecordSource source;
  private final Watcher watcher;
  private final Discovery discovery;
  private final HeapLimit heap;
  private final boolean sequence;
  private final RecordOpener opener;
  private final ScanTotals totals = new ScanTotals();
  private final TopicFindings findings;
  private final SortedMap<Integer, PartitionScan> partitions = new TreeMap<>();
  private final List<String> notes = new ArrayList<>();
  private final int partitionCount;
  private final long expectedRecords;
  private long records;
  private @Nullable String stoppedBecause;

  private TopicScan(RecordSource source, ScanPlan plan, Watcher watcher) {
    this.source = source;
    this.watcher = watcher;
    Extent extent = source.open(watcher::isStopped);
    partitionCount = extent.partitions();
    expectedRecords = extent.records();
    notes.addAll(extent.notes());
    discovery = Discovery.of(extent.sample(), plan.given());
    ValueProfile profile = discovery.profile();
    heap = new HeapLimit(plan.heapBytes());
    sequence = profile.kind() == ValueKind.COUNTER && !plan.windowing().isHopping();
    opener = new RecordOpener(profile);
    findings = new TopicFindings(profile, partitionCount, extent.removal(), heap, plan.plots());
    List<Integer> active = extent.activePartitions();
    HeapBudget openSeries = new HeapBudget(heap.openSeriesBytes());
    for (int number : active) {
      PartitionFindings opened = findings.open(number, active.size());
      PartitionScan partition = new PartitionScan(source.name(), opened, totals, heap);
      partitions.put(number, partition);
      if (discovery.ordered()) {
        partition.start(engineSettings(plan), openSeries, number, watcher::result);
      }
    }
    partitions.values().forEach(PartitionScan::shareHeap);
  }

  public static ScanReport run(RecordSource source, ScanPlan plan, Watcher watcher) {
    TopicScan scan = new TopicScan(source, plan, watcher);
    try {
      return scan.report(scan.read());
    } finally {
      scan.partitions.values().forEach(PartitionScan::release);
    }
  }

  private EngineSettings engineSettings(ScanPlan plan) {
    return EngineSettings.of(plan.windowing())
        .withValuesOf(discovery.profile().selection())
        .withSequence(sequence)
        .withCounter(plan.counter())
        .withAlertRules(plan.alertRules())
        .withSeriesExpiryMs(plan.seriesExpiryMs())
        .withOffsetsRise(!source.isFile()); // A file's line may hold several values.
  }

  private Coverage read() {
    try {
      Ending ending = source.read(watcher::isStopped, this::open, this::accept);
      partitions.values().forEach(PartitionScan::finish);
      if (!ending.complete() && stoppedBecause == null) {
        stoppedBecause = Objects.requireNonNullElse(ending.failure(), "It was interrupted.");
      }
      // Of several partitions, one that was not reached may hold what another lacks.
      boolean even = ending.complete() || findings.allHaveRecords();
      Coverage coverage = ending.coverage();
      return new Coverage(coverage.fromBeginning(), coverage.toEnd(), coverage.unbroken() && even);
    } catch (OutOfMemoryError e) {
      // Counting needs one window's values in a row, which no limit foresees. They are free again.
      partitions.values().forEach(PartitionScan::release);
      stoppedBecause =
          "A window did not fit the heap, and the open ones are left out: pass"
              + " --max-window-values 1000000, or "
              + MORE_HEAP;
      return new Coverage(false, false, false);
    }
  }

  /** Runs on the source's thread, which would otherwise wait for this one. */
  private OpenedBatch open(List<ConsumerRecord<byte[], byte[]>> batch) {
    List<OpenedRecord> opened = new ArrayList<>(batch.size());
    for (ConsumerRecord<byte[], byte[]> record : batch) {
      opened.add(opener.open(record));
    }
    return new OpenedBatch(batch.get(0).partition(), opened);
  }

  private boolean accept(OpenedBatch batch) {
    PartitionScan partition = Objects.requireNonNull(partitions.get(batch.partition));
    for (OpenedRecord record : batch.records) {
      partition.findings.accept(record);
      partition.accept(record.reading(), record.offset());
      records++;
      if (heap.isReached()) {
        stoppedBecause =
            "Its keys and open windows fill the heap: lower --last or --window, pass --group-by"
                + " partition, or "
                + MORE_HEAP;
        return false;
      }
    }
    watcher.progress(records, expectedRecords);
    return true;
  }

  private ScanReport report(Coverage coverage) {
    Conclusions conclusions = findings.conclude(coverage, discovery.ordered());
    notes.addAll(conclusions.notes());
    if (totals.timesAhead() > 0) {
      notes.add(
          "%s had a time more than a day ahead of the records around, and moved no clock."
              .formatted(Wording.count(totals.timesAhead(), "record")));
    }
    ScanRange range =
        new ScanRange(
            source.name(), source.isFile(), partitionCount, records, coverage, stoppedBecause);
    return new ScanReport(range, discovery, sequence, totals.figures(), conclusions, notes);
  }
}
