package io.sortwatch.cluster.internal;

import io.sortwatch.text.internal.Failure;
import java.util.concurrent.locks.LockSupport;

/**
 * Spaces records as their times are spaced, some number of times faster. A record whose time is
 * behind an earlier one is due at once, which is how it arrived.
 */
public final class ReplayPace {
  private final double speed;
  private boolean started;
  private long firstTimeMs;
  private long startNanos;

  private ReplayPace(double speed) {
    this.speed = speed;
  }

  /** Takes what {@code --speed} does: a positive factor, with or without an x. */
  public static ReplayPace of(String text) {
    String factor = text.strip().replaceFirst("[xX]$", "");
    if (!factor.matches("\\d*\\.?\\d+") || Double.parseDouble(factor) == 0) {
      throw Failure.usage(
          "--speed takes a positive factor, such as 1 for real time or 60 for a minute a second;"
              + " leave it out to send as fast as possible.");
    }
    return new ReplayPace(Double.parseDouble(factor));
  }

  /** Returns how long after {@code nowNanos} the record is due. The first starts the clock. */
  public long delayNanos(long timeMs, long nowNanos) {
    if (!started) {
      started = true;
      firstTimeMs = timeMs;
      startNanos = nowNanos;
    }
    return (long) Math.max(0, (timeMs - firstTimeMs) * 1e6 / speed - (nowNanos - startNanos));
  }

  void await(long timeMs) {
    for (long nanos = delayNanos(timeMs, System.nanoTime());
        nanos > 0 && !Thread.currentThread().isInterrupted();
        nanos = delayNanos(timeMs, System.nanoTime())) {
      LockSupport.parkNanos(nanos);
    }
  }
}
