package io.sortwatch.engine.internal;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.input.Reading;
import io.sortwatch.input.Unit;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.window.Windowing;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** One process takes over tasks that each had a whole process' share of the heap. */
class TakeoverTest {
  private static final long WALL_MS = 1_800_000_000_000L;
  private static final int TASKS = 12;
  private static final int KEYS = 8_000;
  private static final long BUDGET_BYTES = 5 << 20;

  private final List<MapStore> stores = new ArrayList<>();
  private final List<TaskMonitor> monitors = new ArrayList<>();
  private final HeapBudget heap = new HeapBudget(BUDGET_BYTES);
  private final WorkBudget budget = WorkBudget.ofOneThread();

  /** The inversions of each key's windows, in order. */
  private final Map<String, String> published = new HashMap<>();

  @AfterEach
  void closeMonitors() {
    monitors.forEach(TaskMonitor::close);
  }

  @Test
  void restoreKeepsToTheBudgetAndWritesNothing() {
    fillStoresOneAtATime();
    List<Integer> entries = stores.stream().map(store -> store.entries.size()).toList();
    long before = liveHeapBytes();

    stores.forEach(store -> monitors.add(open(store)));

    assertThat(liveHeapBytes() - before).isLessThan(BUDGET_BYTES * 8 / 5);
    assertThat(stores)
        .as("one transaction cannot hold all that does not fit")
        .map(store -> store.entries.size())
        .isEqualTo(entries);
  }

  @Test
  void everySeriesGoesOnWhileItsTaskMovesToDisk() {
    fillStoresOneAtATime();
    stores.forEach(store -> monitors.add(open(store)));

    for (int key = 0; key < KEYS; key += 4) {
      for (int task = 0; task < TASKS; task++) {
        send(monitors.get(task), 2 * KEYS + key, 60_000, name(task, key), 0);
      }
      if (key % 1_000 == 0) {
        monitors.forEach(monitor -> monitor.tick(WALL_MS));
        monitors.forEach(TaskMonitor::write);
      }
    }
    for (int task = 0; task < TASKS; task++) {
      send(monitors.get(task), 3 * KEYS, 120_000, "next", 0);
    }
    IntStream.range(0, 100).forEach(round -> monitors.forEach(monitor -> monitor.tick(WALL_MS)));

    assertThat(published).hasSize(TASKS * KEYS);
    for (int task = 0; task < TASKS; task++) {
      for (int key = 0; key < KEYS; key++) {
        assertThat(published.get(name(task, key))).isEqualTo(key % 4 == 0 ? "01" : "00");
      }
    }
  }

  /** Leaves each key with a closed window, and one value in an open one. */
  private void fillStoresOneAtATime() {
    for (int task = 0; task < TASKS; task++) {
      stores.add(new MapStore());
      try (TaskMonitor monitor = open(stores.get(task))) {
        for (int offset = 0; offset < 2 * KEYS; offset++) {
          send(monitor, offset, offset / KEYS * 60_000L, name(task, offset % KEYS), 1);
        }
        monitor.write();
      }
    }
  }

  private static String name(int task, int key) {
    return task + "-" + key + "-" + "x".repeat(200);
  }

  private static void send(TaskMonitor to, long offset, long timeMs, String group, long value) {
    to.accept(
        "in", new Reading.Values(group, timeMs, new long[] {value}, Unit.NUMBER), offset, WALL_MS);
  }

  private static long liveHeapBytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private TaskMonitor open(MapStore store) {
    EngineSettings settings =
        EngineSettings.of(Windowing.tumbling(ofSeconds(60)).withoutIdleClose())
            .withSeriesExpiryMs(60_000);
    return new TaskMonitor(
        settings,
        store,
        0,
        InputLog.NONE,
        heap,
        budget,
        publication -> {
          if (publication instanceof DetailedResult result) {
            published.merge(
                result.result().group(),
                String.valueOf(result.result().measures().inversions()),
                String::concat);
          }
        });
  }
}
