package io.sortwatch.scan.internal.checks;

import io.sortwatch.input.Reading;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Stands in for the wall clock, which the engine needs only to disbelieve times that are ahead.
 *
 * <p>A scan's results must not depend on when it runs, so "now" is the latest time that was
 * believed. A record that leaps more than a day past it waits for the records after it, and is
 * believed unless most of them go back.
 */
final class ScanClock {
  private static final long LEAP_MS = Duration.ofDays(1).toMillis();

  /** With no record after it, only a leap this long is disbelieved. */
  private static final long LAST_LEAP_MS = Duration.ofDays(365).toMillis();

  /** Enough to see past a whole batch with a wrong time. */
  private static final int WITNESSES = 1_024;

  /** Every partition's first record waits, so it must not hold many. */
  private static final int WITNESSES_OF_FIRST = 16;

  /** Takes the records in their order. */
  interface ReadingSink {
    /** The reading's time was believed unless it is after {@code nowMs}. */
    void accept(Reading reading, long offset, long nowMs);
  }

  private record WaitingRecord(Reading reading, long offset) {}

  private final ReadingSink receiver;
  private final Deque<WaitingRecord> waiting = new ArrayDeque<>();
  private long nowMs = Reading.NO_TIME;

  ScanClock(ReadingSink receiver) {
    this.receiver = receiver;
  }

  void offer(Reading reading, long offset) {
    if (waiting.isEmpty() && !leaps(reading)) {
      pass(reading, offset, true);
      return;
    }
    waiting.add(new WaitingRecord(reading, offset));
    while (!waiting.isEmpty()
        && (!leaps(waiting.element().reading)
            || waiting.size() > (nowMs < 0 ? WITNESSES_OF_FIRST : WITNESSES))) {
      passFirst();
    }
  }

  void finish() {
    while (!waiting.isEmpty()) {
      passFirst();
    }
  }

  private boolean leaps(Reading reading) {
    return reading.timeMs() >= 0 && (nowMs < 0 || reading.timeMs() - nowMs > LEAP_MS);
  }

  private void passFirst() {
    WaitingRecord first = waiting.remove();
    pass(first.reading, first.offset, !leaps(first.reading) || isBorneOut(first.reading.timeMs()));
  }

  private boolean isBorneOut(long timeMs) {
    int witnesses = 0;
    int against = 0;
    for (WaitingRecord later : waiting) {
      long laterMs = later.reading.timeMs();
      witnesses += laterMs >= 0 ? 1 : 0;
      against += laterMs >= 0 && timeMs - laterMs > LEAP_MS ? 1 : 0;
    }
    return witnesses == 0 ? nowMs < 0 || timeMs - nowMs < LAST_LEAP_MS : 2 * against <= witnesses;
  }

  private void pass(Reading reading, long offset, boolean believed) {
    nowMs = believed ? Math.max(nowMs, reading.timeMs()) : nowMs;
    receiver.accept(reading, offset, Math.max(nowMs, 0));
  }
}
