package io.sortwatch.engine.internal;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The heap that series may take, divided evenly among all the tasks that are given this object.
 * They may run on any threads.
 */
public final class HeapBudget {
  /** Objects may always take an eighth of a share, so that they are not packed at every record. */
  private static final int RESERVE_DIVISOR = 8;

  private final long totalBytes;
  private final AtomicInteger shares = new AtomicInteger();

  /** The sum of what the shares last reported. Each reports at a tick and during a restore. */
  private final AtomicLong heldBytes = new AtomicLong();

  public HeapBudget(long totalBytes) {
    this.totalBytes = totalBytes;
  }

  /** Returns a share for one task, which must close it. */
  public Share share() {
    return new Share();
  }

  /** What one task holds: open series as objects, and the packed values of its tables. */
  public final class Share implements AutoCloseable {
    private long allowedBytes;
    private long objectBytes;
    private long packedBytes;
    private long reportedBytes;

    Share() {
      shares.incrementAndGet();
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
      return objectBytes + packedBytes > allowedBytes
          && objectBytes > allowedBytes / RESERVE_DIVISOR;
    }

    public boolean isExceeded() {
      return hasTooManyObjects() || isPackedOverShare();
    }

    boolean hasRoomToPack() {
      return packedBytes < allowedBytes - allowedBytes / RESERVE_DIVISOR;
    }

    /** Checks the total too, as older monitors keep their larger shares until their next ticks. */
    boolean hasRoomToRestore() {
      reapportion();
      return hasRoomToPack() && heldBytes.get() < totalBytes;
    }

    boolean isPackedOverShare() {
      return packedBytes > allowedBytes;
    }

    /** Takes account of monitors that have come or gone. */
    void reapportion() {
      allowedBytes = totalBytes / Math.max(shares.get(), 1);
      report(objectBytes + packedBytes);
    }

    @Override
    public void close() {
      shares.decrementAndGet();
      report(0);
    }

    private void report(long bytes) {
      heldBytes.addAndGet(bytes - reportedBytes);
      reportedBytes = bytes;
    }
  }
}
