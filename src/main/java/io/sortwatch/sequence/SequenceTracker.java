package io.sortwatch.sequence;

import io.sortwatch.sequence.internal.NumberLine;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * Follows one series whose values count up by one, from window to window. Not thread-safe.
 *
 * <p>Each value is judged by the values before it, never by where a window ends. So the totals of
 * {@code duplicates}, {@code restarts} and {@code skipped} less {@code filled} are the same
 * wherever windows are cut. Values that may begin a restart are held until later ones decide, and
 * count in the window of that decision. Work for each value and memory are both bounded.
 */
public final class SequenceTracker {
  /** The offset of a value that was given without one, or was held in a stored tracker. */
  public static final long NO_OFFSET = -1;

  /*
   * The stored form is a list of StateWriter's numbers. The first has one bit for each part that is
   * present, and the parts follow in the order of their bits:
   *
   *   parts | present epoch | previous epoch | restart candidate | re-sent stretch
   *
   * A new part takes the next bit and goes at the end, where this reader ignores it. A clean series
   * takes 7 bytes and up.
   */
  private static final int EPOCH = 1;
  private static final int PREVIOUS_EPOCH = 2;
  private static final int CANDIDATE = 4;
  private static final int STRETCH = 8;

  private static final SequenceListener NO_LISTENER = new SequenceListener() {};

  private final NumberLine line;
  private @Nullable CounterEpoch epoch;
  private @Nullable PreviousEpoch previous;
  private @Nullable RestartCandidate candidate;
  private @Nullable ResentStretch stretch;

  /**
   * Creates a tracker that has seen nothing.
   *
   * @param wrapBits the width of a counter that wraps around, from 2 to 36, or 0 for none
   */
  public SequenceTracker(int wrapBits) {
    line = new NumberLine(wrapBits);
  }

  /** Accounts one window's values, as they came and not unwrapped. Leaves them unchanged. */
  public SequenceFigures account(long[] values) {
    return accountWindow(values, null, NO_LISTENER).figures();
  }

  /**
   * Accounts one window's values, and tells the listener where each event happened.
   *
   * @param offsets where each value came from, such as its record's offset or its line
   */
  public SequenceFigures account(long[] values, long[] offsets, SequenceListener listener) {
    if (offsets.length != values.length) {
      throw new IllegalArgumentException(
          "There are %s values but %s offsets.".formatted(values.length, offsets.length));
    }
    return accountWindow(values, offsets, listener).figures();
  }

  /** Decides the values still held at the end of input. Add the figures to the windows' total. */
  public SequenceFigures finish() {
    return finish(NO_LISTENER);
  }

  /** As {@link #finish()}, and tells the listener where each event happened. */
  public SequenceFigures finish(SequenceListener listener) {
    return settle(accountWindow(new long[0], null, listener)).figures();
  }

  /** The figures of a whole series as one window, so {@code skipped} is what was lost. */
  public static SequenceFigures accountWhole(long[] values, int wrapBits) {
    SequenceTracker tracker = new SequenceTracker(wrapBits);
    return tracker.settle(tracker.accountWindow(values, null, NO_LISTENER)).figures();
  }

  private WindowLedger accountWindow(
      long[] values, long @Nullable [] offsets, SequenceListener listener) {
    WindowLedger ledger = new WindowLedger(listener);
    int at = 0;
    if (epoch == null) {
      if (values.length == 0) {
        return ledger;
      }
      epoch = new CounterEpoch(line, line.valueOf(values[at++]), false);
    }
    epoch.beginWindow();
    if (previous != null) {
      previous.epoch().beginWindow();
    }
    while (at < values.length) {
      if (previous == null && candidate == null && stretch == null) {
        at = epoch.advance(values, at);
      }
      if (at < values.length) {
        epoch = accountOne(epoch, values[at], offsets == null ? NO_OFFSET : offsets[at], ledger);
        at++;
      }
    }
    return ledger;
  }

  /** Returns the epoch that is the present one after the value. */
  private CounterEpoch accountOne(
      CounterEpoch present, long value, long offset, WindowLedger ledger) {
    if (previous != null && previous.isOver(present)) {
      previous = null;
    }
    if (previous != null && previous.accountIfStraggler(value, offset, present, ledger)) {
      if (!previous.hasResumed()) {
        return present;
      }
      CounterEpoch resumed = previous.epoch();
      release(present, ledger);
      previous = null;
      stretch = null;
      return resumed;
    }
    holdOrAccount(present, value, offset, ledger);
    if (candidate == null) {
      return present;
    }
    return switch (candidate.decide(present)) {
      case UNDECIDED -> present;
      case RESTART -> restart(present, candidate, ledger);
      case SAME_EPOCH -> {
        release(present, ledger);
        yield present;
      }
    };
  }

  private void holdOrAccount(CounterEpoch present, long value, long offset, WindowLedger ledger) {
    long number = line.numberOf(value, present.highest());
    if (stretch != null && stretch.isOver(present)) {
      stretch = null;
    }
    boolean continuesStretch = stretch != null && stretch.continuesWith(number);
    if (!continuesStretch && candidate != null && candidate.holdIfFollows(value, offset, present)) {
      return;
    }
    if (!continuesStretch && RestartCandidate.mayBeginEpoch(number, present, line)) {
      release(present, ledger);
      candidate = new RestartCandidate(line);
      candidate.hold(number, offset, present);
      return;
    }
    if (number > present.highest()) {
      if (candidate != null) {
        candidate.notePresentEpochRose();
      }
    } else if (line.wraps()
        && present.hasHad(number)
        && (continuesStretch || present.heightAboveOrigin(number) > CounterEpoch.NEAR_ORIGIN)) {
      stretch = new ResentStretch(number, present.highest());
    }
    present.account(number, offset, ledger);
  }

  private void release(CounterEpoch present, WindowLedger ledger) {
    if (candidate != null) {
      candidate.releaseInto(present, ledger);
      candidate = null;
    }
  }

  private CounterEpoch restart(CounterEpoch present, RestartCandidate held, WindowLedger ledger) {
    previous = new PreviousEpoch(line, present);
    candidate = null;
    stretch = null;
    return held.beginEpoch(ledger);
  }

  private WindowLedger settle(WindowLedger ledger) {
    if (epoch != null && candidate != null) {
      if (candidate.isRestartAtEnd(epoch)) {
        epoch = restart(epoch, candidate, ledger);
      } else {
        release(epoch, ledger);
      }
    }
    return ledger;
  }

  /** Returns all that the tracker remembers, except the offsets of held values. */
  public byte[] toBytes() {
    StateWriter out = new StateWriter(40);
    out.number(
        (epoch == null ? 0 : EPOCH)
            | (previous == null ? 0 : PREVIOUS_EPOCH)
            | (candidate == null ? 0 : CANDIDATE)
            | (stretch == null ? 0 : STRETCH));
    if (epoch != null) {
      epoch.write(out);
    }
    if (previous != null) {
      previous.write(out);
    }
    if (candidate != null) {
      candidate.write(out);
    }
    if (stretch != null) {
      stretch.write(out);
    }
    return out.toBytes();
  }

  /**
   * Restores a tracker from {@link #toBytes}.
   *
   * @param wrapBits the same as the stored tracker had
   * @throws IllegalArgumentException if the bytes are damaged
   */
  public static SequenceTracker fromBytes(byte[] bytes, int wrapBits) {
    SequenceTracker tracker = new SequenceTracker(wrapBits);
    StateReader in = StateReader.suffix(bytes, 0);
    try {
      long parts = in.number();
      NumberLine line = tracker.line;
      tracker.epoch = (parts & EPOCH) == 0 ? null : CounterEpoch.read(in, line);
      tracker.previous = (parts & PREVIOUS_EPOCH) == 0 ? null : PreviousEpoch.read(in, line);
      tracker.candidate = (parts & CANDIDATE) == 0 ? null : RestartCandidate.read(in, line);
      tracker.stretch = (parts & STRETCH) == 0 ? null : ResentStretch.read(in);
    } catch (IndexOutOfBoundsException e) {
      throw damaged("a number is cut short or out of range");
    }
    return tracker;
  }

  static IllegalArgumentException damaged(String detail) {
    return new IllegalArgumentException("The stored sequence state is damaged: " + detail + ".");
  }
}
