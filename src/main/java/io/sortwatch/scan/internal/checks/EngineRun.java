package io.sortwatch.scan.internal.checks;

import io.sortwatch.engine.internal.EngineSettings;
import io.sortwatch.engine.internal.HeapBudget;
import io.sortwatch.engine.internal.InputLog;
import io.sortwatch.engine.internal.TaskMonitor;
import io.sortwatch.engine.internal.WorkBudget;
import io.sortwatch.input.Reading;
import io.sortwatch.report.Publication;
import java.util.List;
import java.util.function.Consumer;

/** Measures one check's windows in every partition, with the engine that {@code run} uses. */
final class EngineRun implements AutoCloseable {
  private record PartitionEngine(TaskMonitor monitor, PagedStore store, ScanClock clock) {}

  private final PerPartition<PartitionEngine> partitions;

  EngineRun(
      String topic,
      EngineSettings settings,
      List<Integer> numbers,
      HeapLimit heap,
      Consumer<Publication> output) {
    HeapBudget openSeries = new HeapBudget(heap.openSeriesBytes());
    partitions =
        new PerPartition<>(
            number -> {
              PagedStore store = new PagedStore(heap);
              TaskMonitor monitor =
                  new TaskMonitor(
                      settings,
                      store,
                      number,
                      InputLog.NONE,
                      openSeries,
                      WorkBudget.unlimited(),
                      output);
              ScanClock clock =
                  new ScanClock(
                      (reading, offset, nowMs) -> monitor.accept(topic, reading, offset, nowMs));
              return new PartitionEngine(monitor, store, clock);
            });
    numbers.forEach(partitions::get);
    // Each takes its even share of the heap, now that all have begun.
    partitions.all().values().forEach(engine -> engine.monitor.tick(0));
  }

  void accept(int partition, Reading reading, long offset) {
    partitions.get(partition).clock.offer(reading, offset);
  }

  /** Closes the windows that are open, as {@code run} would when the partitions fell idle. */
  void finish() {
    for (PartitionEngine engine : partitions.all().values()) {
      engine.clock.finish();
      engine.monitor.finish();
    }
    close();
  }

  @Override
  public void close() {
    for (PartitionEngine engine : partitions.all().values()) {
      engine.monitor.close();
      engine.store.clear();
    }
    partitions.clear();
  }
}
