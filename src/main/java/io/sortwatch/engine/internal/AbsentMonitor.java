package io.sortwatch.engine.internal;

import io.sortwatch.report.PartitionObserver;
import io.sortwatch.report.Publication;
import io.sortwatch.state.internal.ByteStore;
import io.sortwatch.state.internal.MonitorStore;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import io.sortwatch.window.Timeline;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The state of a monitor that this instance does not have. It was removed, or else it is new and a
 * rolling restart has not come this far. So its alerts resolve at once, and the rest is kept for a
 * day, in case the task goes back to an instance that has it.
 *
 * <pre>
 * version | the wall time at which it was found absent, or -1 once deleting has begun
 * </pre>
 */
public final class AbsentMonitor {
  private static final long KEPT_MS = Duration.ofDays(1).toMillis();
  private static final long DELETING = -1;
  private static final long NOT_YET = -2;
  private static final int ENTRIES_PER_STEP = 256;

  private final ByteStore entries;
  private final TaskResources task;
  private long sinceMs;

  /** Of the settings, only the names and the wrap of its counters matter. */
  public AbsentMonitor(
      EngineSettings settings,
      ByteStore entries,
      int partition,
      HeapBudget.Share heap,
      WorkBudget budget,
      Consumer<Publication> output) {
    this.entries = entries;
    task = new TaskResources(settings, partition, new MonitorStore(entries), heap, budget, output);
    sinceMs = sinceMs(task.store());
  }

  /** Readies the entries for their monitor. State that is partly deleted is deleted in full. */
  public static void recall(ByteStore entries) {
    MonitorStore store = new MonitorStore(entries);
    long sinceMs = sinceMs(store);
    boolean more = sinceMs == DELETING;
    while (more) {
      more = deleteSome(entries);
    }
    if (sinceMs >= 0) {
      store.delete(StoreKeys.absence());
    }
  }

  /** Notes that the task reads a topic without this monitor. */
  public void miss(String topic) {
    StateReader stored = task.store().get(StoreKeys.partition(topic));
    if (stored != null) {
      task.store()
          .put(StoreKeys.partition(topic), PartitionEntry.decode(stored).withOpenGap().encode());
    }
  }

  /** Does what is due, as far as the budget goes. Returns true once nothing is left. */
  public boolean tick(long wallMs) {
    if (sinceMs == NOT_YET && !task.budget().isSpent()) {
      for (MonitorStore.Entry entry : task.store().scan(StoreKeys.partitions())) {
        resolveAlerts(
            Objects.requireNonNull(entry.suffix().text()), PartitionEntry.decode(entry.value()));
      }
      mark(wallMs);
    } else if (sinceMs >= 0 && wallMs - sinceMs >= KEPT_MS) {
      mark(DELETING);
    }
    while (sinceMs == DELETING && !task.budget().isSpent()) {
      task.budget().spendOnEntries(2L * ENTRIES_PER_STEP);
      if (!deleteSome(entries)) {
        return true;
      }
    }
    return false;
  }

  private void resolveAlerts(String topic, PartitionEntry entry) {
    WatchedPartition partition =
        new WatchedPartition(
            task,
            topic,
            new StoreKeys(entry.number()),
            new Timeline(task.settings().windowing(), entry.timeline()),
            new IdleTracker(InputLog.NONE.watch(topic, task.partition()), entry.watchedMs()),
            new Gap(entry.gapMs()),
            new PartitionObserver() {});
    SeriesStates states = new SeriesStates(partition);
    states.stopAlerts();
    states.table().write();
    states.table().close();
    new PartitionAlerts(partition).stop();
    task.budget().spendOnEntries(ENTRIES_PER_STEP);
  }

  private void mark(long ms) {
    sinceMs = ms;
    task.store().put(StoreKeys.absence(), StateWriter.value(16).number(ms));
  }

  private static long sinceMs(MonitorStore store) {
    StateReader mark = store.get(StoreKeys.absence());
    return mark == null ? NOT_YET : mark.number();
  }

  /** Returns whether any may be left. */
  private static boolean deleteSome(ByteStore entries) {
    List<Map.Entry<byte[], byte[]>> some = MonitorEntries.first(entries, ENTRIES_PER_STEP);
    some.forEach(entry -> entries.put(entry.getKey(), null));
    return some.size() == ENTRIES_PER_STEP;
  }
}
