package io.sortwatch.engine.internal;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sortwatch.input.Reading;
import io.sortwatch.input.Unit;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.PartitionObserver;
import io.sortwatch.window.Windowing;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bounds on a thread's work and heap, and offsets as a user's topology leaves them. */
class TaskMonitorTest {
  private static final long WALL_MS = 1_800_000_000_000L;
  private static final Windowing MINUTES = Windowing.tumbling(ofSeconds(60));

  private final MapStore store = new MapStore();
  private final WorkBudget budget = WorkBudget.ofOneThread();
  private HeapBudget heap = new HeapBudget(1L << 32);
  private long quietMs = 1;
  private long committedOffset;
  private long results;
  private long values;
  private long expired;

  @Test
  void quietTasksOfOneThreadShareOneSliceOfClosing() {
    List<TaskMonitor> tasks = new ArrayList<>();
    for (int task = 0; task < 32; task++) {
      TaskMonitor monitor = open(MINUTES, new MapStore());
      for (int key = 0; key < 2_000; key++) {
        send(monitor, key, 0, "k" + key);
      }
      tasks.add(monitor);
    }
    quietMs = 60_000;

    for (int round = 0; round < 8; round++) {
      long before = results;
      tasks.forEach(task -> task.tick(WALL_MS));
      assertThat(results - before).isLessThanOrEqualTo(10_000);
    }

    assertThat(results).isEqualTo(64_000);
    tasks.forEach(TaskMonitor::close);
  }

  @Test
  void expiryAmongManySpilledWindowsIsBoundedInEachTickAndInAll() {
    int windows = 500;
    int keys = 100;
    heap = new HeapBudget(100_000);
    Windowing longGrace = MINUTES.byEventTime(ofMinutes(windows)).withoutIdleClose();
    try (TaskMonitor monitor = open(longGrace, store)) {
      int offset = 0;
      for (int minute = 0; minute <= 2 * windows; minute++) {
        for (int key = 0; key < keys; key++) {
          send(
              monitor,
              offset++,
              minute * 60_000L,
              key == 0 ? "back" + minute % 700 : minute + "-" + key);
        }
      }
      assertThat(results).isEqualTo(windows * keys);

      long start = store.reads;
      for (int second = 0; second < 100; second++) {
        long before = store.reads;
        monitor.tick(WALL_MS + second * 1_000L);
        assertThat(store.reads - before).isLessThan(80_000);
      }

      assertThat(results - expired).as("the keys that are open again").isEqualTo(301);
      assertThat(store.reads - start).as("far below series times windows").isLessThan(1_000_000);
    }
  }

  @Test
  void closedSeriesLeavesTheHeapBeforeTheCommit() {
    try (TaskMonitor monitor = open(Windowing.counting(1), store)) {
      String group = "k" + results;
      WeakReference<String> name = new WeakReference<>(group);
      send(monitor, 0, 0, group);
      group = null;

      await()
          .until(
              () -> {
                System.gc();
                return name.get() == null;
              });
      assertThat(results).isOne();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "lost or rewound,          -1, 0 0 1 1 2 2 3, 7",
    "held back until now,       2, 0 2 1 2 3,     9",
  })
  void recordsOfAUsersTopologyAreSkippedOnlyIfTheGroupIsBehind(
      String what, long committed, String offsets, long expected) {
    try (TaskMonitor monitor = open(MINUTES, store)) {
      LongStream.of(0, 0, 1, 1).forEach(offset -> send(monitor, offset, 0, "k"));
      monitor.write();
    }
    committedOffset = committed;

    try (TaskMonitor monitor = open(MINUTES, store)) {
      Stream.of(offsets.split(" "))
          .forEach(offset -> send(monitor, Long.parseLong(offset), 0, "k"));
      monitor.finish();
    }

    assertThat(values).as(what).isEqualTo(expected);
  }

  private static void send(TaskMonitor monitor, long offset, long timeMs, String group) {
    monitor.accept(
        "in", new Reading.Values(group, timeMs, new long[] {1}, Unit.NUMBER), offset, WALL_MS);
  }

  private TaskMonitor open(Windowing windowing, MapStore entries) {
    InputLog.PartitionLog log =
        new InputLog.PartitionLog() {
          @Override
          public long quietMs(long nextOffset) {
            return quietMs;
          }

          @Override
          public OptionalLong committedOffset() {
            return OptionalLong.of(committedOffset);
          }
        };
    EngineSettings settings =
        EngineSettings.of(windowing)
            .withSeriesExpiryMs(60_000)
            .withObservers(
                (topic, partition) ->
                    new PartitionObserver() {
                      @Override
                      public void expired(String group) {
                        expired++;
                      }
                    });
    return new TaskMonitor(
        settings,
        entries,
        0,
        (topic, partition) -> log,
        heap,
        budget,
        published -> {
          if (published instanceof DetailedResult result) {
            results++;
            values += result.result().measures().n();
          }
        });
  }
}
