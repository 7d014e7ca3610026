package io.sortwatch.engine.internal;

import java.util.concurrent.atomic.AtomicInteger;

/** What one task's open windows hold on the heap, against its even share of the process' budget. */
final class HeapShare implements AutoCloseable {
  private static final AtomicInteger TASKS = new AtomicInteger();

  private final long budgetBytes;
  private long allowedBytes;
  private long heldBytes;

  HeapShare(long budgetBytes) {
    this.budgetBytes = budgetBytes;
    TASKS.incrementAndGet();
    reapportion();
  }

  void add(long bytes) {
    heldBytes += bytes;
  }

  boolean isExceeded() {
    return heldBytes > allowedBytes;
  }

  /** Takes account of tasks that have come or gone. */
  void reapportion() {
    allowedBytes = budgetBytes / Math.max(TASKS.get(), 1);
  }

  @Override
  public void close() {
    TASKS.decrementAndGet();
  }
}
