package io.sortwatch.sequence;

import static io.sortwatch.sequence.CounterEpoch.NEAR_ORIGIN;
import static io.sortwatch.sequence.internal.NumberLine.distance;

import io.sortwatch.sequence.internal.NumberLine;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.Arrays;

/**
 * Values that may be the first of a new epoch, held until the values after them decide.
 *
 * <p>RFC 3550 A.1 takes any long step that the next value follows for a restart. On Kafka that is
 * as often a stretch sent again, so here the step must also land where a counter begins, or well
 * below everything seen. docs/sequence.md lists the cases that the numbers cannot decide.
 */
final class RestartCandidate {
  /** What the held values turned out to be. */
  enum RestartDecision {
    UNDECIDED,
    RESTART,
    SAME_EPOCH
  }

  /** A step of up to this many numbers is delay, loss or a retried batch, even if it lands on 0. */
  private static final int SHORT_STEP = 16;

  /** RFC 3550's MAX_MISORDER. */
  private static final int LONG_STEP = 100;

  /** Values this far below the first one seen are more than a batch that was overtaken. */
  private static final int DEEPER_THAN_A_BATCH = 500;

  /** Values this little below the first one seen were delayed, wherever they land. */
  private static final int SHALLOW = 8;

  /** After a long step, a new epoch may begin this high, because its first values were lost. */
  private static final int ORIGIN_AFTER_LOSS = 3;

  /** A step that misses the origin is held if it is this many times as long as the miss. */
  private static final int STEP_PER_MISS = 4;

  private static final int VALUES_TO_CONFIRM = 3;
  private static final int RISES_TO_REFUTE = 8;
  private static final int MAX_HELD = 256;

  private final NumberLine line;
  private long[] numbers = new long[4];
  private long[] offsets = new long[4];
  private int size;
  private long lowest = Long.MAX_VALUE;
  private long highest = Long.MIN_VALUE;

  /** Distinct held numbers that fill no hole. */
  private int unexplained;

  /** Distinct held numbers that the present epoch has had. */
  private int repeated;

  /** Times that the present epoch has risen since the last distinct number was held. */
  private int rises;

  RestartCandidate(NumberLine line) {
    this.line = line;
  }

  /** Whether a number could be the first to arrive of a new epoch. */
  static boolean mayBeginEpoch(long number, CounterEpoch epoch, NumberLine line) {
    long step = distance(number, epoch.highest());
    long height = epoch.heightAboveOrigin(number);
    boolean landsNearOrigin =
        height <= NEAR_ORIGIN && step > SHORT_STEP && step > STEP_PER_MISS * height;
    if (number > epoch.highest()) {
      return line.wraps() && landsNearOrigin;
    }
    long depth = epoch.depthBelowFirst(number);
    return landsNearOrigin || depth >= LONG_STEP || (depth > SHALLOW && height < depth);
  }

  /** Holds the value if it fits the held ones better than it fits the present epoch. */
  boolean holdIfFollows(long value, long offset, CounterEpoch epoch) {
    long number = line.numberOf(value, highest);
    long away = distance(number, Math.max(lowest, Math.min(highest, number)));
    boolean belowOrigin = number < lowest && away > epoch.heightAboveOrigin(lowest);
    long awayFromNext = line.distanceTo(value, epoch.highest() + 1);
    if (away > NEAR_ORIGIN || belowOrigin || awayFromNext == 0 || away > awayFromNext) {
      return false;
    }
    hold(number, offset, epoch);
    return true;
  }

  void hold(long number, long offset, CounterEpoch epoch) {
    if (!holds(number)) {
      unexplained += epoch.hasSkipped(number) ? 0 : 1;
      repeated += epoch.hasHad(number) ? 1 : 0;
      rises = 0;
    }
    append(number, offset);
  }

  void notePresentEpochRose() {
    rises++;
  }

  RestartDecision decide(CounterEpoch epoch) {
    if (rises >= RISES_TO_REFUTE) {
      return RestartDecision.SAME_EPOCH;
    }
    long depth = epoch.depthBelowFirst(lowest);
    return depth > 0 ? decideBelowFirst(epoch, depth) : decideNearOrigin(epoch);
  }

  /** Whether to take the values for a restart when no more will come. */
  boolean isRestartAtEnd(CounterEpoch epoch) {
    if (unexplained < 2 || rises > 0) {
      return false;
    }
    return epoch.depthBelowFirst(lowest) > 0
        ? repeated > 1 || epoch.depthBelowFirst(highest) > SHALLOW
        : beginsAtOrigin(epoch);
  }

  /** Values just below the first one seen may be late, until they run into numbers already seen. */
  private RestartDecision decideBelowFirst(CounterEpoch epoch, long depth) {
    boolean tooDeepToBeLate =
        depth > DEEPER_THAN_A_BATCH
            || (depth > NEAR_ORIGIN && epoch.heightAboveOrigin(lowest) < depth);
    if (repeated >= VALUES_TO_CONFIRM || (tooDeepToBeLate && unexplained >= VALUES_TO_CONFIRM)) {
      return RestartDecision.RESTART;
    }
    if (size < MAX_HELD) {
      return RestartDecision.UNDECIDED;
    }
    return unexplained > MAX_HELD / 2 ? RestartDecision.RESTART : RestartDecision.SAME_EPOCH;
  }

  private RestartDecision decideNearOrigin(CounterEpoch epoch) {
    if (distance(lowest, epoch.highest()) <= SHORT_STEP) {
      return RestartDecision.SAME_EPOCH;
    }
    if (unexplained >= VALUES_TO_CONFIRM && beginsAtOrigin(epoch)) {
      return RestartDecision.RESTART;
    }
    return size < NEAR_ORIGIN ? RestartDecision.UNDECIDED : RestartDecision.SAME_EPOCH;
  }

  private boolean beginsAtOrigin(CounterEpoch epoch) {
    long height = epoch.heightAboveOrigin(lowest);
    return height <= 1
        || (height <= ORIGIN_AFTER_LOSS
            && lowest != epoch.first()
            && distance(lowest, epoch.highest()) >= LONG_STEP);
  }

  /** Accounts the held values as the present epoch's. */
  void releaseInto(CounterEpoch epoch, WindowLedger ledger) {
    for (int i = 0; i < size; i++) {
      epoch.account(numbers[i], offsets[i], ledger);
    }
  }

  /** Accounts the held values as the first of a new epoch, and returns it. */
  CounterEpoch beginEpoch(WindowLedger ledger) {
    ledger.restart(numbers[0], offsets[0]);
    CounterEpoch epoch = new CounterEpoch(line, lowest, true);
    boolean lowestTaken = false;
    for (int i = 0; i < size; i++) {
      if (numbers[i] == lowest && !lowestTaken) {
        lowestTaken = true;
      } else {
        epoch.account(numbers[i], offsets[i], ledger);
      }
    }
    return epoch;
  }

  private boolean holds(long number) {
    if (number < lowest || number > highest) {
      return false;
    }
    for (int i = 0; i < size; i++) {
      if (numbers[i] == number) {
        return true;
      }
    }
    return false;
  }

  private void append(long number, long offset) {
    if (size == numbers.length) {
      numbers = Arrays.copyOf(numbers, 2 * size);
      offsets = Arrays.copyOf(offsets, 2 * size);
    }
    numbers[size] = number;
    offsets[size++] = offset;
    lowest = Math.min(lowest, number);
    highest = Math.max(highest, number);
  }

  void write(StateWriter out) {
    out.number(unexplained).number(repeated).number(rises).number(size);
    for (int i = 0; i < size; i++) {
      out.number(i == 0 ? numbers[0] : numbers[i] - numbers[i - 1]);
    }
  }

  static RestartCandidate read(StateReader in, NumberLine line) {
    RestartCandidate candidate = new RestartCandidate(line);
    candidate.unexplained = in.count(MAX_HELD);
    candidate.repeated = in.count(MAX_HELD);
    candidate.rises = in.count(RISES_TO_REFUTE);
    long number = 0;
    for (int left = in.count(MAX_HELD); left > 0; left--) {
      number += in.number();
      candidate.append(number, SequenceTracker.NO_OFFSET);
    }
    if (candidate.size == 0) {
      throw SequenceTracker.damaged("a possible restart holds no value");
    }
    return candidate;
  }
}
