package io.sortwatch.streams;

/** How long one partition has been quiet, and how long we have been there to see it. */
final class IdleTracker implements AutoCloseable {
  /** With no record and no word from the broker for this long, we have not been watching. */
  private static final long OUT_OF_TOUCH_MS = 10_000;

  private static final long NEVER = Long.MIN_VALUE;

  private final Backlog.Watch watch;
  private long lastSignMs = NEVER;
  private long watchedSinceMs = Long.MAX_VALUE;
  private long quietMs;

  IdleTracker(Backlog.Watch watch) {
    this.watch = watch;
  }

  /** Notes a record, or the broker's word that there is none. */
  void signOfLife(long wallMs) {
    if (!isInTouch(wallMs)) {
      watchedSinceMs = wallMs;
    }
    lastSignMs = wallMs;
  }

  void update(long nextOffset, long wallMs) {
    quietMs = watch.quietMs(nextOffset);
    if (quietMs > 0) {
      signOfLife(wallMs);
    }
  }

  /** Returns how long the partition is known to have had no record and no backlog. */
  long quietMs() {
    return quietMs;
  }

  /** Returns how long this task has been in touch with the partition, without a break. */
  long watchedMs(long wallMs) {
    return isInTouch(wallMs) ? wallMs - watchedSinceMs : 0;
  }

  @Override
  public void close() {
    watch.close();
  }

  private boolean isInTouch(long wallMs) {
    return lastSignMs != NEVER && wallMs - lastSignMs < OUT_OF_TOUCH_MS;
  }
}
