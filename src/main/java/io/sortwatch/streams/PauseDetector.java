package io.sortwatch.streams;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Notices when the whole process stands still, as under SIGSTOP or a long garbage collection.
 *
 * <p>It beats on a thread of its own, as the consumer's heartbeat does. A stream thread that is
 * merely busy therefore does not look paused.
 */
final class PauseDetector {
  static final PauseDetector PROCESS = new PauseDetector(System.nanoTime());

  /** Brokers allow no session timeout below 6 s by default. */
  private static final long PAUSE_NANOS = 5_000_000_000L;

  private static final long BEAT_MS = 200;

  private long lastBeatNanos;
  private long pauses;
  private int users;
  private boolean beating;

  PauseDetector(long nowNanos) {
    lastBeatNanos = nowNanos;
  }

  /** Keeps the thread alive until a matching {@link #release}. */
  synchronized void acquire() {
    users++;
    if (!beating) {
      beating = true;
      lastBeatNanos = System.nanoTime();
      Thread thread = new Thread(this::run, "sortwatch-pauses");
      thread.setDaemon(true);
      thread.start();
    }
  }

  synchronized void release() {
    users--;
  }

  /** Notes that the process is running, and returns how many pauses it has had. */
  synchronized long beat(long nowNanos) {
    long gapNanos = nowNanos - lastBeatNanos;
    pauses += gapNanos > PAUSE_NANOS ? 1 : 0;
    lastBeatNanos += Math.max(gapNanos, 0);
    return pauses;
  }

  private synchronized boolean isNeeded() {
    beating = users > 0;
    return beating;
  }

  private void run() {
    while (isNeeded()) {
      beat(System.nanoTime());
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(BEAT_MS));
    }
  }
}
