package io.sortwatch.sequence;

/** Adds up one window's events, and passes each on to the listener. */
final class WindowLedger {
  private final SequenceListener listener;
  private long duplicates;
  private long filled;
  private long restarts;

  // A 128-bit sum. One gap can hold 2^64 numbers and be withdrawn, so it saturates only when read.
  private long skippedLow;
  private long skippedHigh;

  WindowLedger(SequenceListener listener) {
    this.listener = listener;
  }

  void duplicate(long number, long offset) {
    duplicates++;
    listener.onDuplicate(number, offset);
  }

  void gap(long from, long to, long offset) {
    long count = to - from + 1;
    skippedLow += count;
    skippedHigh += Long.compareUnsigned(skippedLow, count) < 0 ? 1 : 0;
    listener.onGap(from, to, offset);
  }

  void fill(long number, boolean skippedInThisWindow, long offset) {
    takeBack(1, skippedInThisWindow);
    listener.onFill(number, offset);
  }

  void withdrawGap(long from, long to, boolean skippedInThisWindow, long offset) {
    takeBack(to - from + 1, skippedInThisWindow);
    listener.onGapWithdrawn(from, to, offset);
  }

  void restart(long number, long offset) {
    restarts++;
    listener.onRestart(number, offset);
  }

  SequenceFigures figures() {
    long skipped = skippedHigh == 0 ? saturated(skippedLow) : Long.MAX_VALUE;
    return SequenceFigures.of(duplicates, skipped, filled, restarts);
  }

  private void takeBack(long unsignedCount, boolean skippedInThisWindow) {
    if (skippedInThisWindow) {
      skippedHigh -= Long.compareUnsigned(skippedLow, unsignedCount) < 0 ? 1 : 0;
      skippedLow -= unsignedCount;
    } else {
      filled = SequenceFigures.sum(filled, saturated(unsignedCount));
    }
  }

  private static long saturated(long unsigned) {
    return unsigned < 0 ? Long.MAX_VALUE : unsigned;
  }
}
