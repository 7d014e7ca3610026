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

  /** The copies take 8 MB at most. */
  static final int MOST_VALUES = 1_000_000;

  private final Executor executor;

  /** By group, since packing replaces the series by new objects. */
  private final Map<@Nullable String, EarlyCount> counts = new LinkedHashMap<>();

  private @Nullable OpenWindow owner;

  /** The count of one series. Nothing may change its values. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record EarlyCount(long[] values, FutureTask<Measures> task) {
    /** Waits for the count, or makes it if no thread has begun. Returns null if it failed. */
    @Nullable Measures measures() {
      task.run();
      try {
        return task.get();
      } catch (ExecutionException e) {
        return null; // The caller's own count will throw the cause.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return null;
      }
    }
  }

  EarlyCounts(Executor executor) {
    this.executor = executor;
  }

  static boolean suits(OpenSeries series) {
    return series.n >= LEAST_VALUES && series.n <= MOST_VALUES;
  }

  /**
   * Starts on a window's first series and those after it, unless it has counts in hand. Returns
   * whether the count of that series is under way.
   */
  boolean begin(OpenWindow window, OpenSeries first, InversionCounter counter) {
    if (counts.isEmpty()) {
      submit(window, counter);
    }
    EarlyCount count = owner == window ? counts.get(first.group) : null;
    return count != null && !count.task.isDone();
  }

  /** Returns null unless it has started on this series. */
  @Nullable EarlyCount take(OpenWindow window, OpenSeries series) {
    return owner == window ? counts.remove(series.group) : null;
  }

  void forget(OpenWindow window) {
    if (owner == window) {
      counts.values().forEach(count -> count.task.cancel(false));
      counts.clear();
      owner = null;
    }
  }

  private void submit(OpenWindow window, InversionCounter counter) {
    owner = window;
    int room = MOST_VALUES;
    for (Iterator<OpenSeries> next = window.inClosingOrder().iterator(); next.hasNext(); ) {
      OpenSeries series = next.next();
      if (!suits(series) || series.n > room) {
        break;
      }
      room -= series.n;
      long[] values = window.read(series);
      counts.put(
          series.group,
          new EarlyCount(values, new FutureTask<>(() -> Measures.of(values, counter))));
    }
    List<FutureTask<Measures>> tasks = counts.values().stream().map(EarlyCount::task).toList();
    executor.execute(() -> tasks.forEach(FutureTask::run));
  }
}
