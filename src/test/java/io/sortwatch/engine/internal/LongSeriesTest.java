package io.sortwatch.engine.internal;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sortwatch.count.InversionCounter;
import io.sortwatch.input.Reading;
import io.sortwatch.input.Unit;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Publication;
import io.sortwatch.window.Windowing;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Long series keep their chunks on the heap until a commit, and are counted on another thread. */
class LongSeriesTest {
  private static final long WALL_MS = 1_800_000_000_000L;
  private static final EngineSettings SECONDS = EngineSettings.of(Windowing.tumbling(ofSeconds(1)));
  private static final long[] FALLING = LongStream.range(0, 100_000).map(i -> -i).toArray();
  private static final long PAIRS = 100_000L * 99_999 / 2;

  private final Queue<Runnable> otherThread = new ArrayDeque<>();
  private final WorkBudget budget = WorkBudget.ofOneThread(otherThread::add);
  private final MapStore store = new MapStore();
  private final List<Publication> published = new ArrayList<>();
  private long offset;

  @Test
  void readingGoesOnUntilTheOtherThreadHasCounted() {
    TaskMonitor monitor = open(SECONDS, store, 1L << 30);
    send(monitor, "a", 0, FALLING);
    send(monitor, "b", 0, FALLING);
    send(monitor, "a", 1_000, 1);
    monitor.write();
    send(monitor, "a", 1_001, 2);
    assertThat(published).isEmpty();

    otherThread.remove().run();
    send(monitor, "a", 1_002, 3);

    assertThat(inversions()).containsExactly(PAIRS, PAIRS);
    assertThat(otherThread).isEmpty();
  }

  @Test
  void aThreadThatNeverRunsDelaysAResultOnlyToTheNextTickOrWindow() {
    TaskMonitor monitor = open(SECONDS, store, 1L << 30);
    send(monitor, "a", 0, FALLING);
    send(monitor, "a", 1_000, FALLING);
    monitor.tick(WALL_MS);
    assertThat(inversions()).containsExactly(PAIRS);

    send(monitor, "a", 2_000, 1);
    assertThat(inversions()).hasSize(1);
    send(monitor, "a", 3_000, 1);
    assertThat(inversions()).containsExactly(PAIRS, PAIRS, 0L);
  }

  @Test
  void aCountThatFailsElsewhereThrowsOnTheStreamThread() {
    InversionCounter broken = InversionCounter.paper(list -> -1);
    TaskMonitor monitor = open(SECONDS.withCounter(broken), store, 1L << 30);
    send(monitor, "a", 0, new Random(1).longs(20_000).toArray());
    send(monitor, "a", 1_000, 1);
    otherThread.remove().run();

    assertThatThrownBy(() -> send(monitor, "a", 1_001, 1)).hasMessageContaining("returned -1");
  }

  @Test
  void aTaskThatIsLostLeavesTheOtherThreadToTheNext() {
    for (int task = 1; task <= 2; task++) {
      try (TaskMonitor monitor = open(SECONDS, new MapStore(), 1L << 30)) {
        send(monitor, "a", 0, FALLING);
        send(monitor, "a", 1_000, 1);
      }
      assertThat(otherThread).hasSize(task);
    }
  }

  @Test
  void valuesReachTheStoreOnlyAtACommitOrWhenTheHeapIsShort() {
    TaskMonitor monitor = open(SECONDS, store, 250_000);
    send(monitor, "a", 0, FALLING);
    assertThat(storedBytes()).isLessThan(100);

    monitor.write();
    assertThat(storedBytes()).isBetween(100_000, 101_000);

    for (int record = 0; record < 10; record++) {
      send(monitor, "a", 0, FALLING);
    }
    assertThat(storedBytes()).isGreaterThan(1_100_000 - 250_000);
  }

  /** Nothing is packed within a record. Its last part is published from there, and looks. */
  @Test
  void oneLongArrayIsStoredAsItGoesWhenTheHeapIsShort() {
    Windowing hopping = Windowing.hopping(ofSeconds(20), ofSeconds(1)).withMaxValues(100_000);
    List<Integer> storedAtEachResult = new ArrayList<>();
    TaskMonitor monitor =
        new TaskMonitor(
            EngineSettings.of(hopping),
            store,
            0,
            InputLog.NONE,
            new HeapBudget(100_000),
            budget,
            result -> storedAtEachResult.add(storedBytes()));

    send(monitor, "a", 60_000, new Random(1).longs(190_000).toArray());

    assertThat(storedAtEachResult).hasSize(20).last().matches(bytes -> bytes > 19 * 700_000);
  }

  @Test
  void aPackKeepsTheCountsThatAreUnderWay() {
    TaskMonitor monitor = open(SECONDS, store, 1_000);
    send(monitor, "a", 0, FALLING);
    for (int record = 0; record < 5; record++) {
      send(monitor, "b", 1_000, FALLING);
    }
    otherThread.remove().run();
    send(monitor, "b", 1_000, 1);

    assertThat(inversions()).containsExactly(PAIRS);
    assertThat(otherThread).isEmpty();
  }

  @Property(seed = "1", tries = 25)
  void publishesWhatClosingAtOnceWould(@ForAll Random random) {
    Windowing windowing =
        SECONDS.windowing().withMaxValues(random.nextBoolean() ? 25_000 : 1_000_000);
    EngineSettings settings = EngineSettings.of(windowing).withSequence(random.nextBoolean());
    long heapBytes = random.nextBoolean() ? 100_000 : 1L << 30;
    List<Publication> expected = new ArrayList<>();
    TaskMonitor atOnce =
        new TaskMonitor(
            settings,
            new MapStore(),
            0,
            InputLog.NONE,
            new HeapBudget(1L << 30),
            WorkBudget.unlimited(),
            expected::add);
    published.clear();
    MapStore kept = new MapStore();
    TaskMonitor monitor = open(settings, kept, heapBytes);
    for (int record = 0; record < 120; record++) {
      long[] values =
          random.longs(random.nextInt(3) == 0 ? 1 : 6_000, record, record + 500).toArray();
      Reading reading =
          new Reading.Values("k" + random.nextInt(4), record * 50L, values, Unit.NUMBER);
      atOnce.accept("in", reading, record, WALL_MS);
      monitor.accept("in", reading, record, WALL_MS);
      switch (random.nextInt(20)) {
        case 0, 1 -> otherThread.forEach(Runnable::run);
        case 2 -> monitor.tick(WALL_MS);
        case 3 -> monitor.write();
        case 4 -> {
          monitor.write();
          monitor.close();
          monitor = open(settings, kept, heapBytes);
        }
        default -> {}
      }
    }
    atOnce.finish();
    monitor.finish();
    monitor.close();

    assertThat(published).containsExactlyInAnyOrderElementsOf(expected);
  }

  private TaskMonitor open(EngineSettings settings, MapStore entries, long heapBytes) {
    return new TaskMonitor(
        settings, entries, 0, InputLog.NONE, new HeapBudget(heapBytes), budget, published::add);
  }

  private void send(TaskMonitor monitor, String group, long timeMs, long... values) {
    monitor.accept("in", new Reading.Values(group, timeMs, values, Unit.NUMBER), offset++, WALL_MS);
  }

  private List<Long> inversions() {
    return published.stream()
        .filter(DetailedResult.class::isInstance)
        .map(result -> ((DetailedResult) result).result().measures().inversions())
        .toList();
  }

  private int storedBytes() {
    return store.entries.values().stream().mapToInt(value -> value.length).sum();
  }
}
