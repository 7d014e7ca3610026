package io.sortwatch.sequence;

import io.sortwatch.sequence.internal.NumberLine;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;

/**
 * The epoch before the last restart, kept for a while. Its stragglers would otherwise look like a
 * leap in the new epoch, and its last holes would stay lost.
 */
final class PreviousEpoch {
  /** No straggler is expected once the new epoch has had this many values. */
  private static final int MAX_AGE = 1024;

  /** Until the new epoch has this many values, any value near this one's end is a straggler. */
  private static final int YOUNG = 32;

  /** A value this close to the new epoch's highest number always belongs to the new epoch. */
  private static final int NEW_EPOCH_REACH = 8;

  /** How far above this epoch's highest number a straggler may be. */
  private static final int REACH_ABOVE = 100;

  /** This epoch never ended if it rises this many times with nothing from the new one. */
  private static final int RISES_TO_RESUME = 64;

  private final NumberLine line;
  private final CounterEpoch epoch;
  private int age;
  private int rises;

  PreviousEpoch(NumberLine line, CounterEpoch epoch) {
    this.line = line;
    this.epoch = epoch;
  }

  CounterEpoch epoch() {
    return epoch;
  }

  /** Accounts the value if it fits this epoch better than the new one. */
  boolean accountIfStraggler(long value, long offset, CounterEpoch newEpoch, WindowLedger ledger) {
    long number = line.numberOf(value, epoch.highest());
    if (!fitsBetter(value, number, newEpoch)) {
      age++;
      rises = 0;
      return false;
    }
    rises += number > epoch.highest() ? 1 : 0;
    epoch.account(number, offset, ledger);
    return true;
  }

  boolean hasResumed() {
    return rises >= RISES_TO_RESUME;
  }

  /** Whether stragglers are no longer expected, or would look like the new epoch's values. */
  boolean isOver(CounterEpoch newEpoch) {
    if (line.wraps()) {
      return age >= Math.min(MAX_AGE, line.mask() / 4)
          || line.distanceTo(newEpoch.highest(), epoch.highest()) <= NEW_EPOCH_REACH;
    }
    return age >= MAX_AGE || newEpoch.highest() >= epoch.highest();
  }

  private boolean fitsBetter(long value, long number, CounterEpoch newEpoch) {
    long inNewEpoch = line.numberOf(value, newEpoch.highest());
    long fromNew = NumberLine.distance(inNewEpoch, newEpoch.highest());
    long fromPrevious = NumberLine.distance(number, epoch.highest());
    long reach = age < YOUNG ? NEW_EPOCH_REACH : YOUNG;
    if (fromNew <= reach || newEpoch.hasSkipped(inNewEpoch) || newEpoch.hasHad(inNewEpoch)) {
      return false;
    }
    if (fromPrevious >= (epoch.hasHad(number) ? fromNew / 4 : fromNew)) {
      return false;
    }
    if (age < YOUNG) {
      return fromPrevious <= (number > epoch.highest() ? REACH_ABOVE : MAX_AGE);
    }
    // By now a loss in the new epoch is likelier, unless this epoch expects this very number.
    return number > epoch.highest()
        ? fromPrevious <= NEW_EPOCH_REACH
        : epoch.hasSkipped(number) && (epoch.hasHad(number - 1) || epoch.hasHad(number + 1));
  }

  void write(StateWriter out) {
    epoch.write(out);
    out.number(age).number(rises);
  }

  static PreviousEpoch read(StateReader in, NumberLine line) {
    PreviousEpoch previous = new PreviousEpoch(line, CounterEpoch.read(in, line));
    previous.age = in.count(MAX_AGE);
    previous.rises = in.count(RISES_TO_RESUME);
    return previous;
  }
}
