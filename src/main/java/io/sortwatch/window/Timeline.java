package io.sortwatch.window;

/**
 * The clock of one partition, and what follows from it: which windows a record joins, and which are
 * due to close.
 *
 * <p>A window is known by its <em>slot</em>, and slots fall due in ascending order. For count
 * windows the slot is the number of idle closes so far: each series fills and closes its own
 * windows within it. For windows of time it is the start, less a shift that is 0 unless the
 * partition's first records had no usable time.
 *
 * <p>Such records must join some window, so the clock starts as a guess, from the wall. If the
 * guess were kept, one such record before a replay would put the whole replay in one window. So the
 * first usable time replaces the guess. The shift moves the open windows with it, and nothing
 * stored under their slots is rewritten.
 */
public final class Timeline {
  /** How far ahead of the wall clock a time may be, and still be believed. */
  public static final long MAX_AHEAD_MS = 60_000;

  private static final long UNSET = -1;

  private final Windowing windowing;
  private long clockMs;
  private boolean guessed;
  private long shiftMs;
  private long idleSlot;

  private long stalledSinceMs = UNSET;
  private long firstSlot;
  private long lastSlot;
  private long startBeforeFirstMs;
  private long lastStartMs;

  /** Where a record goes. */
  public enum Placement {
    /** It joins the windows from {@link #firstSlot} to {@link #lastSlot}. */
    JOINS,
    LATE,
    FUTURE
  }

  /**
   * What must survive a restart.
   *
   * @param guessed whether the first usable time may still replace the clock
   * @param idleSlot the last slot that was closed for idleness
   */
  public record State(long clockMs, boolean guessed, long shiftMs, long idleSlot) {
    /** The state of a partition that has had no record. */
    public static final State FRESH = new State(UNSET, false, 0, Long.MIN_VALUE);
  }

  public Timeline(Windowing windowing, State state) {
    this.windowing = windowing;
    this.clockMs = state.clockMs;
    this.guessed = state.guessed;
    this.shiftMs = state.shiftMs;
    this.idleSlot = state.idleSlot;
  }

  public static boolean isAhead(long timeMs, long wallMs) {
    return timeMs > wallMs + MAX_AHEAD_MS;
  }

  /** Advances the clock for a record, whose time is negative if it has none, and places it. */
  public Placement place(long timeMs, long wallMs) {
    boolean ahead = isAhead(timeMs, wallMs);
    if (timeMs < 0 || ahead) {
      stall(wallMs);
    } else {
      advance(timeMs);
    }
    if (windowing.isCounting()) {
      firstSlot = idleSlot == Long.MIN_VALUE ? 0 : idleSlot + 1;
      lastSlot = firstSlot;
      return Placement.JOINS;
    }
    if (ahead && windowing.isByEventTime()) {
      return Placement.FUTURE;
    }
    long at = windowing.isByEventTime() && timeMs >= 0 ? timeMs : clockMs;
    long lastClosedOrPast = Math.max(at - windowing.sizeMs(), clockMs - windowing.lifetimeMs());
    startBeforeFirstMs = realign(lastClosedOrPast, startBeforeFirstMs);
    lastStartMs = realign(at, lastStartMs);
    firstSlot = Math.max(0, startBeforeFirstMs + windowing.advanceMs()) - shiftMs;
    lastSlot = lastStartMs - shiftMs;
    return firstSlot <= lastSlot ? Placement.JOINS : Placement.LATE;
  }

  public long firstSlot() {
    return firstSlot;
  }

  public long lastSlot() {
    return lastSlot;
  }

  /** Returns the distance from one slot to the next. */
  public long stride() {
    return windowing.isCounting() ? 1 : windowing.advanceMs();
  }

  public boolean isDue(long slot) {
    return windowing.isCounting()
        ? slot <= idleSlot
        : startMs(slot) + windowing.lifetimeMs() <= clockMs;
  }

  /** Makes every window due, up to the newest open one. None may be due already. */
  public void closeIdle(long newestSlot) {
    idleSlot = newestSlot;
    if (!windowing.isCounting()) {
      clockMs = Math.max(clockMs, startMs(newestSlot) + windowing.lifetimeMs());
    }
  }

  public boolean closedIdle(long slot) {
    return slot <= idleSlot;
  }

  /** Fixes the clock, because a window is being published under it. */
  public void settle() {
    guessed = false;
  }

  /** Returns the start of a window of time. */
  public long startMs(long slot) {
    return slot + shiftMs;
  }

  public long clockMs() {
    return clockMs;
  }

  public State state() {
    return new State(clockMs, guessed, shiftMs, idleSlot);
  }

  private void advance(long timeMs) {
    stalledSinceMs = UNSET;
    if (guessed) {
      guessed = false;
      shiftMs += align(timeMs) - align(clockMs);
      clockMs = timeMs;
    } else {
      clockMs = Math.max(clockMs, timeMs);
    }
  }

  /** Once no time has been usable for a whole stride, the clock keeps pace with the wall. */
  private void stall(long wallMs) {
    if (clockMs == UNSET) {
      clockMs = wallMs;
      guessed = true;
    }
    if (stalledSinceMs == UNSET) {
      stalledSinceMs = wallMs;
    } else if (wallMs - stalledSinceMs >= (windowing.isCounting() ? 1_000 : stride())) {
      clockMs += wallMs - stalledSinceMs;
      stalledSinceMs = wallMs;
    }
  }

  /** Aligns a time, with no division if it is in the same stride as the last record's. */
  private long realign(long timeMs, long alignedMs) {
    return timeMs >= alignedMs && timeMs < alignedMs + stride() ? alignedMs : align(timeMs);
  }

  private long align(long timeMs) {
    return timeMs - Math.floorMod(timeMs, stride());
  }
}
