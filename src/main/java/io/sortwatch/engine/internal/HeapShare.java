package io.sortwatch.engine.internal;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What one task holds on the heap, against its even share of the process' budget: open series as
 * objects, and the packed values of its {@link GroupTable}s.
 */
final class HeapShare implements AutoCloseable {
  private static final AtomicInteger TASKS = new AtomicInteger();

  /** What all tasks held when each last reported, which it does at a tick and in a restore. */
  private static final AtomicLong REPORTED_BYTES = new AtomicLong();

  /** Objects may always take an eighth of the share, so that packing them is not constant work. */
  private static final int SHARES_PER_RESERVE = 8;

  private final long budgetBytes;
  private long allowedBytes;
  private long objectBytes;
  private long packedBytes;
  private long reportedBytes;

  HeapShare(long budgetBytes) {
    this.budgetBytes = budgetBytes;
    TASKS.incrementAndGet();
    reapportion();
  }

  void addObjects(long bytes) {
    objectBytes += bytes;
  }

  void addPacked(long bytes) {
    packedBytes += bytes;
  }

  /** Returns whether it is time to pack the open series. */
  boolean hasTooManyObjects() {
    return objectBytes + packedBytes > allowedBytes && objectBytes > reserveBytes();
  }

  boolean hasRoomToPack() {
    return packedBytes < allowedBytes - reserveBytes();
  }

  /** Tasks that came earlier had larger shares, and keep them until their next ticks. */
  boolean hasRoomToRestore() {
    reapportion();
    return hasRoomToPack() && REPORTED_BYTES.get() < budgetBytes;
  }

  boolean isPackedOverShare() {
    return packedBytes > allowedBytes;
  }

  /** Takes account of tasks that have come or gone. */
  void reapportion() {
    allowedBytes = budgetBytes / Math.max(TASKS.get(), 1);
    report(objectBytes + packedBytes);
  }

  @Override
  public void close() {
    TASKS.decrementAndGet();
    report(0);
  }

  private void report(long bytes) {
    REPORTED_BYTES.addAndGet(bytes - reportedBytes);
    reportedBytes = bytes;
  }

  private long reserveBytes() {
    return allowedBytes / SHARES_PER_RESERVE;
  }
}
