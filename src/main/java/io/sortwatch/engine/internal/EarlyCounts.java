package io.sortwatch.engine.internal;

import io.sortwatch.count.InversionCounter;
import io.sortwatch.count.Measures;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Measures the long series of one due window on another thread, while the stream thread reads on.
 *
 * <p>The other thread sees only copies of the values. A series stays open until it is published,
 * and a commit stores it like any other. So no commit waits, and a count that is lost is made
 * again.
 */
final class EarlyCounts {
  /** A shorter series is counted in little more time than it takes to wake a thread. */
  static final int LEAST_VALUES = 10_000;

  /** Decoded, they take 8 MB. */
  static final int MOST_VALUES = 1_000_000;

  private final @Nullable Executor executor;

  /** By group, since packing replaces the series by new objects. */
  private final Map<@Nullable String, FutureTask<EarlyCount>> counts = new LinkedHashMap<>();

  private @Nullable OpenWindow owner;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record EarlyCount(long[] values, Measures measures) {}

  /** With no executor, no series suits it. */
  EarlyCounts(@Nullable Executor executor) {
    this.executor = executor;
  }

  boolean suits(OpenSeries series) {
    return executor != null && series.n >= LEAST_VALUES && series.n <= MOST_VALUES;
  }

  /** Starts on a window's first series and those after it, unless it has counts in hand. */
  void begin(OpenWindow window, InversionCounter counter) {
    if (executor == null || !counts.isEmpty()) {
      return;
    }
    owner = window;
    int room = MOST_VALUES;
    for (Iterator<OpenSeries> next = window.inClosingOrder().iterator(); next.hasNext(); ) {
      OpenSeries series = next.next();
      if (!suits(series) || series.n > room) {
        break;
      }
      room -= series.n;
      Supplier<long[]> copy = window.copy(series);
      counts.put(series.group, new FutureTask<>(() -> count(copy.get(), counter)));
    }
    List<FutureTask<EarlyCount>> tasks = List.copyOf(counts.values());
    executor.execute(() -> tasks.forEach(FutureTask::run));
  }

  boolean isCounting(OpenWindow window, OpenSeries series) {
    FutureTask<EarlyCount> count = owner == window ? counts.get(series.group) : null;
    return count != null && !count.isDone();
  }

  /** Finishes a series' count. Returns null if it has none, or if that failed. */
  @Nullable EarlyCount take(OpenWindow window, OpenSeries series) {
    FutureTask<EarlyCount> count = owner == window ? counts.remove(series.group) : null;
    if (count == null) {
      return null;
    }
    // A task that has begun elsewhere returns at once, and this thread then makes the next ones.
    count.run();
    for (Iterator<FutureTask<EarlyCount>> next = counts.values().iterator();
        next.hasNext() && !count.isDone(); ) {
      next.next().run();
    }
    try {
      return count.get();
    } catch (ExecutionException e) {
      return null; // The caller's own count will throw the cause.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    }
  }

  void forget(OpenWindow window) {
    if (owner == window) {
      counts.values().forEach(count -> count.cancel(false));
      counts.clear();
      owner = null;
    }
  }

  private static EarlyCount count(long[] values, InversionCounter counter) {
    return new EarlyCount(values, Measures.of(values, counter));
  }
}
