package io.sortwatch.sequence;

import static io.sortwatch.sequence.CounterLife.NEAR_ORIGIN;
import static io.sortwatch.sequence.NumberLine.distance;

import java.util.Arrays;

/**
 * Values that may be the first of a new life, held until the values after them decide.
 *
 * <p>RFC 3550 A.1 takes any long step that the next value follows for a restart. On Kafka that is
 * as often a stretch sent again, so here the step must also land where a counter begins, or well
 * below everything seen. docs/sequence.md lists the cases that the numbers cannot decide.
 */
final class RestartCandidate {
  /** What the held values turned out to be. */
  enum Verdict {
    UNDECIDED,
    RESTART,
    SAME_LIFE
  }

  /** A step of up to this many numbers is delay, loss or a retried batch, even if it lands on 0. */
  private static final int SHORT_STEP = 16;

  /** RFC 3550's MAX_MISORDER. */
  private static final int LONG_STEP = 100;

  /** Values this far below the first sighting are more than a batch that was overtaken. */
  private static final int DEEPER_THAN_A_BATCH = 500;

  /** Values this little below the first sighting were delayed, wherever they land. */
  private static final int SHALLOW = 8;

  /** After a long step, a new life may begin this high, because its first values were lost. */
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

  /** Distinct held numbers that the present life has had. */
  private int repeated;

  /** Times that the present life has risen since the last distinct number was held. */
  private int rises;

  RestartCandidate(NumberLine line) {
    this.line = line;
  }

  /** Whether a number could be the first to arrive of a new life. */
  static boolean mayBeginLife(long number, CounterLife life, NumberLine line) {
    long step = distance(number, life.highest());
    long height = life.heightAboveOrigin(number);
    boolean landsNearOrigin =
        height <= NEAR_ORIGIN && step > SHORT_STEP && step > STEP_PER_MISS * height;
    if (number > life.highest()) {
      return line.wraps() && landsNearOrigin;
    }
    long depth = life.depthBelowFirst(number);
    return landsNearOrigin || depth >= LONG_STEP || (depth > SHALLOW && height < depth);
  }

  /** Holds the value if it fits the held ones better than it fits the present life. */
  boolean holdIfFollows(long value, long offset, CounterLife life) {
    long number = line.numberOf(value, highest);
    long away = distance(number, Math.max(lowest, Math.min(highest, number)));
    boolean belowOrigin = number < lowest && away > life.heightAboveOrigin(lowest);
    long awayFromNext = line.distanceTo(value, life.highest() + 1);
    if (away > NEAR_ORIGIN || belowOrigin || awayFromNext == 0 || away > awayFromNext) {
      return false;
    }
    hold(number, offset, life);
    return true;
  }

  void hold(long number, long offset, CounterLife life) {
    if (!holds(number)) {
      unexplained += life.hasSkipped(number) ? 0 : 1;
      repeated += life.hasHad(number) ? 1 : 0;
      rises = 0;
    }
    append(number, offset);
  }

  void notePresentLifeRose() {
    rises++;
  }

  Verdict verdict(CounterLife life) {
    if (rises >= RISES_TO_REFUTE) {
      return Verdict.SAME_LIFE;
    }
    long depth = life.depthBelowFirst(lowest);
    return depth > 0 ? verdictBelowFirst(life, depth) : verdictNearOrigin(life);
  }

  /** Whether to take the values for a restart when no more will come. */
  boolean isRestartAtEnd(CounterLife life) {
    if (unexplained < 2 || rises > 0) {
      return false;
    }
    return life.depthBelowFirst(lowest) > 0
        ? repeated > 1 || life.depthBelowFirst(highest) > SHALLOW
        : beginsAtOrigin(life);
  }

  /** Values just below the first sighting may be late, until they run into numbers already seen. */
  private Verdict verdictBelowFirst(CounterLife life, long depth) {
    boolean tooDeepToBeLate =
        depth > DEEPER_THAN_A_BATCH
            || (depth > NEAR_ORIGIN && life.heightAboveOrigin(lowest) < depth);
    if (repeated >= VALUES_TO_CONFIRM || (tooDeepToBeLate && unexplained >= VALUES_TO_CONFIRM)) {
      return Verdict.RESTART;
    }
    if (size < MAX_HELD) {
      return Verdict.UNDECIDED;
    }
    return unexplained > MAX_HELD / 2 ? Verdict.RESTART : Verdict.SAME_LIFE;
  }

  private Verdict verdictNearOrigin(CounterLife life) {
    if (distance(lowest, life.highest()) <= SHORT_STEP) {
      return Verdict.SAME_LIFE;
    }
    if (unexplained >= VALUES_TO_CONFIRM && beginsAtOrigin(life)) {
      return Verdict.RESTART;
    }
    return size < NEAR_ORIGIN ? Verdict.UNDECIDED : Verdict.SAME_LIFE;
  }

  private boolean beginsAtOrigin(CounterLife life) {
    long height = life.heightAboveOrigin(lowest);
    return height <= 1
        || (height <= ORIGIN_AFTER_LOSS
            && lowest != life.first()
            && distance(lowest, life.highest()) >= LONG_STEP);
  }

  /** Accounts the held values as the present life's. */
  void releaseInto(CounterLife life, WindowLedger ledger) {
    for (int i = 0; i < size; i++) {
      life.account(numbers[i], offsets[i], ledger);
    }
  }

  /** Accounts the held values as the first of a new life, and returns it. */
  CounterLife beginLife(WindowLedger ledger) {
    ledger.restart(numbers[0], offsets[0]);
    CounterLife life = new CounterLife(line, lowest, true);
    boolean lowestTaken = false;
    for (int i = 0; i < size; i++) {
      if (numbers[i] == lowest && !lowestTaken) {
        lowestTaken = true;
      } else {
        life.account(numbers[i], offsets[i], ledger);
      }
    }
    return life;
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

  void write(Varints.Sink out) {
    out.put(unexplained);
    out.put(repeated);
    out.put(rises);
    out.put(size);
    for (int i = 0; i < size; i++) {
      out.put(i == 0 ? numbers[0] : numbers[i] - numbers[i - 1]);
    }
  }

  static RestartCandidate read(Varints.Cursor in, NumberLine line) {
    RestartCandidate candidate = new RestartCandidate(line);
    candidate.unexplained = in.nextCount(MAX_HELD);
    candidate.repeated = in.nextCount(MAX_HELD);
    candidate.rises = in.nextCount(RISES_TO_REFUTE);
    long number = 0;
    for (int left = in.nextCount(MAX_HELD); left > 0; left--) {
      number += in.next();
      candidate.append(number, SequenceTracker.NO_OFFSET);
    }
    if (candidate.size == 0) {
      throw Varints.damaged("a possible restart holds no value");
    }
    return candidate;
  }
}
