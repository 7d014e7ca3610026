package io.sortwatch.scan.internal;

import io.sortwatch.count.Measures;
import io.sortwatch.engine.internal.EngineSettings;
import io.sortwatch.engine.internal.HeapBudget;
import io.sortwatch.engine.internal.InputLog;
import io.sortwatch.engine.internal.TaskMonitor;
import io.sortwatch.engine.internal.WorkBudget;
import io.sortwatch.input.Reading;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.scan.internal.findings.HeapLimit;
import io.sortwatch.scan.internal.findings.PartitionFindings;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives one partition's readings to the engine, and to the search for causes. */
final class PartitionScan {
  final PartitionFindings findings;

  private final String topic;
  private final ScanTotals totals;
  private final PagedStore store;
  private final TimeHorizon horizon = new TimeHorizon(this::measure);
  private @Nullable TaskMonitor monitor;

  PartitionScan(String topic, PartitionFindings findings, ScanTotals totals, HeapLimit heap) {
    this.topic = topic;
    this.findings = findings;
    this.totals = totals;
    store = new PagedStore(heap);
  }

  /** Starts the engine. Without it, only times are measured. */
  void start(
      EngineSettings settings, HeapBudget heap, int partition, Consumer<DetailedResult> results) {
    monitor =
        new TaskMonitor(
            settings,
            store,
            partition,
            InputLog.NONE,
            heap,
            WorkBudget.unlimited(),
            published -> {
              totals.add(published);
              if (published instanceof DetailedResult detailed) {
                Measures measures = detailed.result().measures();
                findings.addResult(
                    detailed.result().group(),
                    measures.n(),
                    measures.inversions(),
                    detailed.stale().orElse(0));
                results.accept(detailed);
              }
            });
  }

  /** Lets an engine that has had no record take its even share of the heap, once all have begun. */
  void shareHeap() {
    if (monitor != null) {
      monitor.tick(0);
    }
  }

  void accept(Reading reading, long offset) {
    horizon.offer(reading, offset);
  }

  /** Closes the windows that are open, as {@code run} would when the partition fell idle. */
  void finish() {
    horizon.finish();
    if (monitor != null) {
      monitor.finish();
    }
    release();
  }

  /** Lets go of the engine and all that it holds. */
  void release() {
    if (monitor != null) {
      monitor.close();
      monitor = null;
    }
    store.clear();
  }

  private void measure(Reading reading, long offset, long nowMs) {
    totals.addTime(reading.timeMs(), nowMs);
    if (monitor != null) {
      monitor.accept(topic, reading, offset, nowMs);
    }
  }
}
