package io.sortwatch.notify.internal;

/** Decides when the next message may be posted. Time is an argument. */
final class Pace {
  /** Windows of all topics end together, so their alerts are awaited for this long. */
  private static final long GATHER_MS = 2_000;

  /** A backlog is read to its end first, but not for longer than this. */
  private static final long LONGEST_GATHER_MS = 10_000;

  private static final long FIRST_RETRY_MS = 1_000;
  private static final long LONGEST_RETRY_MS = 30_000;

  /** A receiver that asks for a longer wait is asked again after this. */
  private static final long LONGEST_RETRY_AFTER_MS = 900_000;

  private final long intervalMs;
  private long notBeforeMs;
  private long retryMs = FIRST_RETRY_MS;

  Pace(long intervalMs) {
    this.intervalMs = intervalMs;
  }

  boolean isDue(long firstReadMs, boolean caughtUp, long nowMs) {
    return nowMs >= notBeforeMs
        && nowMs - firstReadMs >= (caughtUp ? GATHER_MS : LONGEST_GATHER_MS);
  }

  /** Notes an earlier sender's last message. Its clock may be ahead, so the age may be negative. */
  void resume(long ageMs, long nowMs) {
    notBeforeMs = Math.max(notBeforeMs, nowMs + intervalMs - Math.max(0, ageMs));
  }

  void answered(Webhook.Answer answer, long nowMs) {
    boolean soon = answer.outcome() == Webhook.Outcome.UNAVAILABLE;
    long askedMs = Math.min(answer.retryAfterMs(), LONGEST_RETRY_AFTER_MS);
    notBeforeMs = nowMs + Math.max(askedMs, soon ? retryMs : intervalMs);
    retryMs = soon ? Math.min(2 * retryMs, LONGEST_RETRY_MS) : FIRST_RETRY_MS;
  }
}
