package io.sortwatch.engine.internal;

/** How long one partition has been quiet, and for how long it has been watched. */
final class IdleTracker {
  /** A longer gap with no record and no answer from the broker does not count as watched time. */
  private static final long LONGEST_WATCHED_GAP_MS = 10_000;

  private static final long NEVER = Long.MIN_VALUE;

  private final InputLog.PartitionLog log;
  private long lastSignMs = NEVER;
  private long watchedMs;

  IdleTracker(InputLog.PartitionLog log, long watchedMs) {
    this.log = log;
    this.watchedMs = watchedMs;
  }

  /** Notes a record, or the broker's answer that there is none. */
  void signOfLife(long wallMs) {
    if (lastSignMs != NEVER && wallMs - lastSignMs < LONGEST_WATCHED_GAP_MS) {
      watchedMs += Math.max(wallMs - lastSignMs, 0);
    }
    lastSignMs = wallMs;
  }

  /** Returns how long the partition is known to have had no record and no backlog. */
  long checkQuietMs(long nextOffset, long wallMs) {
    long quietMs = log.quietMs(nextOffset);
    if (quietMs > 0) {
      signOfLife(wallMs);
    }
    return quietMs;
  }

  /**
   * Returns the wall time that any instance has spent watching the partition. It stands still while
   * none does, so a series does not expire for records that are waiting to be read.
   */
  long watchedMs() {
    return watchedMs;
  }
}
