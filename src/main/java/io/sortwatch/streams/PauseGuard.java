package io.sortwatch.streams;

import org.apache.kafka.streams.errors.TaskMigratedException;

/**
 * Keeps a paused instance from publishing what its successor publishes too.
 *
 * <p>Kafka refuses the transaction of an instance that has lost its partitions when it commits its
 * offsets. A task that has read nothing since it was assigned commits none, yet may close idle
 * windows. Such a task watches its own ticks instead. After a gap long enough to have cost it its
 * place in the group, it gives up what it has not committed, and waits until it would have been
 * told.
 */
final class PauseGuard {
  /** Brokers allow no session timeout below 6 s by default. */
  private static final long GAP_NANOS = 5_000_000_000L;

  private static final long DOUBT_NANOS = 10_000_000_000L;

  private boolean commitsOffsets;
  private boolean uncommittedOutput;
  private long lastSeenNanos;
  private long doubtEndsNanos;

  PauseGuard(long nowNanos) {
    lastSeenNanos = nowNanos;
    doubtEndsNanos = nowNanos;
  }

  void recordRead() {
    commitsOffsets = true;
  }

  void published() {
    uncommittedOutput = true;
  }

  /** Returns whether the task can be sure enough of its partitions to change their state. */
  boolean mayAct(long nowNanos) {
    if (nowNanos - lastSeenNanos > GAP_NANOS) {
      doubtEndsNanos = nowNanos + DOUBT_NANOS;
    }
    lastSeenNanos = nowNanos;
    return commitsOffsets || nowNanos - doubtEndsNanos >= 0;
  }

  /** Throws what makes Streams abort the transaction and rejoin the group, if in doubt. */
  void beforeCommit(long nowNanos) {
    boolean abort = uncommittedOutput && !mayAct(nowNanos);
    uncommittedOutput = false;
    if (abort) {
      throw new TaskMigratedException("The process was paused with results not yet committed");
    }
  }
}
