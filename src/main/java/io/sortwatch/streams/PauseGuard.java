package io.sortwatch.streams;

import java.time.Duration;
import org.apache.kafka.streams.errors.TaskMigratedException;

/**
 * Keeps a paused instance from publishing what its successor publishes too.
 *
 * <p>Kafka refuses the transaction of an instance that has lost its partitions when it commits its
 * offsets. A task that has read nothing since it was assigned commits none, yet may close idle
 * windows. So it guards itself: after a long pause, it aborts uncommitted output and stays idle
 * until a rebalance would have revoked it. A pause is one of the whole process, or a thread so slow
 * that it may have missed its poll interval.
 */
final class PauseGuard {
  private static final long WAIT_NANOS = 10_000_000_000L;

  private final PauseDetector process;
  private final long pollIntervalNanos;
  private boolean commitsOffsets;
  private boolean uncommittedOutput;
  private long pausesSeen;
  private long lastSeenNanos;
  private long waitEndsNanos;

  PauseGuard(PauseDetector process, Duration maxPollInterval, long nowNanos) {
    this.process = process;
    this.pollIntervalNanos = maxPollInterval.toNanos();
    pausesSeen = process.beat(nowNanos);
    lastSeenNanos = nowNanos;
    waitEndsNanos = nowNanos;
  }

  void recordRead() {
    commitsOffsets = true;
  }

  /** Notes a published record, or a write to the store. */
  void wrote() {
    uncommittedOutput = true;
  }

  /** Returns whether the task can be sure enough of its partitions to change their state. */
  boolean mayAct(long nowNanos) {
    long pauses = process.beat(nowNanos);
    // The last poll came before the last check, so half the interval is allowed for each gap.
    if (pauses != pausesSeen || nowNanos - lastSeenNanos > pollIntervalNanos / 2) {
      waitEndsNanos = nowNanos + WAIT_NANOS;
    }
    pausesSeen = pauses;
    lastSeenNanos = nowNanos;
    return commitsOffsets || nowNanos - waitEndsNanos >= 0;
  }

  /** Throws what makes Streams abort the transaction and rejoin the group, after a pause. */
  void beforeCommit(long nowNanos) {
    boolean abort = uncommittedOutput && !mayAct(nowNanos);
    uncommittedOutput = false;
    if (abort) {
      throw new TaskMigratedException("The process was paused with results not yet committed");
    }
  }
}
