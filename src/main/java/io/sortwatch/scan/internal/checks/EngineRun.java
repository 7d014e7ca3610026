package io.sortwatch.scan.internal.checks;

import io.sortwatch.engine.internal.EngineSettings;
import io.sortwatch.engine.internal.HeapBudget;
import io.sortwatch.engine.internal.InputLog;
import io.sortwatch.engine.internal.TaskMonitor;
import io.sortwatch.engine.internal.WorkBudget;
import io.sortwatch.input.Reading;
import io.sortwatch.report.Publication;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Measures one check's windows in every partition, with the engine that {@code run} uses. */
final class EngineRun implements AutoCloseable {
  private record PartitionEngine(TaskMonitor monitor, PagedStore store, ScanClock clock) {}

  private final Map<Integer, PartitionEngine> partitions = new TreeMap<>();

  EngineRun(
      String topic,
      EngineSettings settings,
      List<Integer> numbers,
      HeapLimit heap,
      Consumer<Publication> output) {
    HeapBudget openSeries = new HeapBudget(heap.openSeriesBytes());
    for (int number : numbers) {
      PagedStore store = new PagedStore(heap);
      TaskMonitor monitor =
          new TaskMonitor(
              settings, store, number, InputLog.NONE, openSeries, WorkBudget.unlimited(), output);
      ScanClock clock =
          new ScanClock((reading, offset, nowMs) -> monitor.accept(topic, reading, offset, nowMs));
      partitions.put(number, new PartitionEngine(monitor, store, clock));
    }
    // Each takes its even share of the heap, now that all have begun.
    partitions.values().forEach(engine -> engine.monitor.tick(0));
  }

  void accept(int partition, Reading reading, long offset) {
    Objects.requireNonNull(partitions.get(partition)).clock.offer(reading, offset);
  }

  /** Closes the windows that are open, as {@code run} would when the partitions fell idle. */
  void finish() {
    for (PartitionEngine engine : partitions.values()) {
      engine.clock.finish();
      engine.monitor.finish();
    }
    close();
  }

  @Override
  public void close() {
    for (PartitionEngine engine : partitions.values()) {
      engine.monitor.close();
      engine.store.clear();
    }
    partitions.clear();
  }
}
