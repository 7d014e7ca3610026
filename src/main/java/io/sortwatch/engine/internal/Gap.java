package io.sortwatch.engine.internal;

import io.sortwatch.window.Windowing;

/**
 * The last stretch of a partition that its task read without this monitor, as an instance does that
 * does not have the monitor. No window that may lack those records is published or judged, and no
 * later one is compared with what came before them.
 *
 * <p>The times of the missed records are unknown. The first record after them sets the clock, but
 * may itself be late, so one window more is left out. A count window that opens later is whole.
 */
final class Gap {
  static final long NONE = Long.MIN_VALUE;

  /** No record has come since, so every open window may lack some. */
  static final long OPEN = Long.MAX_VALUE;

  private long lastStartMs;

  Gap(long lastStartMs) {
    this.lastStartMs = lastStartMs;
  }

  void open() {
    lastStartMs = OPEN;
  }

  boolean isOpen() {
    return lastStartMs == OPEN;
  }

  /** Takes the clock as the first record after the gap has left it. */
  void close(long clockMs, Windowing windowing) {
    lastStartMs = clockMs + (windowing.isCounting() ? 0 : windowing.sizeMs());
  }

  /** Returns whether a window that starts at this time is in the gap, or before it. */
  boolean covers(long windowStartMs) {
    return windowStartMs <= lastStartMs;
  }

  long lastStartMs() {
    return lastStartMs;
  }
}
