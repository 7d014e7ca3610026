package io.sortwatch.engine.internal;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Sweeps one partition for series that have had no result for the expiry, and no open window.
 *
 * <p>It gathers a batch of series with an old result, takes out those that are open, one window at
 * a time, and forgets the rest. A window costs the smaller of its size and the batch's. Every step
 * spends the thread's {@link WorkBudget}, so a sweep may take many ticks.
 */
final class SeriesExpiry {
  private static final int BATCH = 10_000;
  private static final int SWEEPS_PER_EXPIRY = 10;

  private final WatchedPartition partition;
  private final SeriesStates states;
  private final OpenWindows windows;
  private final WorkBudget budget;
  private final Set<@Nullable String> batch;
  private long nextSweepMs;
  private boolean batchIsComplete;
  private long nextSlot;

  SeriesExpiry(WatchedPartition partition, SeriesStates states, OpenWindows windows) {
    this.partition = partition;
    this.states = states;
    this.windows = windows;
    this.budget = partition.task().budget();
    this.batch = states.expiring();
  }

  /** Goes on with the sweep, or starts one if it is time. */
  void sweep() {
    long watchedMs = partition.idle().watchedMs();
    long expiryMs = partition.settings().seriesExpiryMs();
    if (watchedMs >= Math.max(nextSweepMs, expiryMs) && gather(watchedMs - expiryMs)) {
      nextSweepMs = watchedMs + expiryMs / SWEEPS_PER_EXPIRY;
    }
    forgetClosed();
  }

  /** Forgets the next batch of series, once no window is open. Returns whether none is left. */
  boolean sweepAll() {
    boolean ended = gather(Long.MAX_VALUE);
    forgetClosed();
    return ended && batch.isEmpty();
  }

  /** Adds series whose last result is no newer than a time. Returns whether it saw the last. */
  private boolean gather(long newestMs) {
    if (batchIsComplete || budget.isSpent() || states.table().isLoading()) {
      return false;
    }
    List<GroupTable.GroupValue> entries = states.table().next(BATCH);
    budget.spendOnEntries(entries.size());
    for (GroupTable.GroupValue entry : entries) {
      if (SeriesState.decodeWatchedMs(entry.value()) <= newestMs) {
        batch.add(entry.group());
      }
    }
    boolean ended = entries.size() < BATCH;
    if (ended) {
      states.table().rewind();
    }
    batchIsComplete = ended || batch.size() >= BATCH;
    nextSlot = Long.MIN_VALUE;
    return ended;
  }

  private void forgetClosed() {
    while (batchIsComplete && !budget.isSpent()) {
      OpenWindow window = batch.isEmpty() ? null : windows.from(nextSlot);
      if (window == null) {
        budget.spendOnEntries(2L * batch.size());
        batch.forEach(states::forget);
        batch.clear();
        batchIsComplete = false;
      } else {
        budget.spendOnEntries(1L + window.removeOpenGroups(batch));
        nextSlot = window.slot + 1;
      }
    }
  }
}
