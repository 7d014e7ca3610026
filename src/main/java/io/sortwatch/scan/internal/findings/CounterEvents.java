package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.findings.NumberSpan.Gap;
import io.sortwatch.sequence.SequenceListener;
import io.sortwatch.sequence.SequenceTracker;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Files what a {@link SequenceTracker} says of one counter, and keeps its gaps for {@link
 * LossCheck}. A scan can wait for the end and can see payloads, so it overrules the tracker twice:
 * a restart that the old numbers resume after was none, and a counter whose first numbers come
 * again with new payloads did restart, however short the step.
 */
final class CounterEvents implements SequenceListener {
  /** This object, its span, and a tracker with a few holes. */
  private static final int BYTES = 560;

  private static final int BYTES_PER_RESTART = 400;

  /** This many values in a row that carry on the life before a restart are not stragglers. */
  private static final int VALUES_TO_RESUME = 16;

  private final OrderEvidence evidence;
  private final @Nullable KeyTrail group;
  private SequenceTracker tracker;
  private NumberSpan life;
  private @Nullable Restart restart;
  private boolean restarted;

  // The value being accounted. An event at another offset is of a value that the tracker held.
  private long offset;
  private @Nullable KeyTrail blamed;
  private long unreadRecords;
  private boolean answered;

  /** Whether the tracker may be holding a value back. */
  private boolean holding;

  // Values below the first sighting, of which the tracker says nothing unless they are a restart.
  private long belowFirst;
  private long belowFirstOffset;

  // The values since the last one that rose, which are the first of a restart if there is one.
  private long fallen;
  private long fallenRepeats;
  private long fallenCopies;

  // Duplicates that began with the first number, which had a new payload or was 0 or 1.
  private boolean renewalIsCopy;
  private boolean firstRenewed;
  private long renewed;
  private long renewedOffset;
  private long renewedHighest;

  /** A restart that may yet be withdrawn. */
  private static final class Restart {
    final NumberSpan ended;
    final long offset;
    long values;
    long repeats;
    long copies;
    int resumed;

    Restart(NumberSpan ended, long offset) {
      this.ended = ended;
      this.offset = offset;
    }
  }

  /** Takes over a series that has counted from {@code first} to {@code highest}. */
  CounterEvents(long first, long highest, Sighting next, OrderEvidence evidence) {
    evidence.heap.add(BYTES);
    this.evidence = evidence;
    group = evidence.groupedByPartition ? null : next.blamed;
    life = new NumberSpan(group, evidence.partition, 0, first, highest);
    tracker = trackerAfter(first, highest);
  }

  long first() {
    return life.first;
  }

  long highest() {
    return life.highest;
  }

  boolean hasRestarted() {
    return restarted;
  }

  boolean isNew(long value, long highest) {
    return !restarted && (value > highest || life.lacks(value));
  }

  /** Returns whether nothing is undecided, so that steps of one may wait for {@link #advanceTo}. */
  boolean isSettled() {
    return !holding && !restarted && renewed == 0;
  }

  /** Takes each number after the highest, up to this one. */
  void advanceTo(long highest) {
    if (highest > life.highest) {
      tell(tracker, life.highest + 1, highest);
      life.highest = highest;
      forgetFall();
    }
  }

  /** Takes a value, and how many records before it are gone or had no usable value. */
  void accept(Sighting sighting, long unread) {
    offset = sighting.offset;
    blamed = sighting.blamed;
    unreadRecords = unread;
    long number = evidence.unwrap(sighting.value, life.highest);
    boolean rises = number > life.highest;
    noteFall(number, rises, sighting);
    answered = false;
    NumberSpan before = life;
    tracker.account(new long[] {sighting.value}, new long[] {offset}, this);
    holding |= !answered && number != before.highest + 1;

    number = evidence.unwrap(sighting.value, life.highest);
    if (restart != null && isOfEndedLife(number, restart)) {
      restart.resumed += number > restart.ended.highest ? 1 : 0;
      restart.ended.highest = Math.max(restart.ended.highest, number);
      if (restart.resumed == VALUES_TO_RESUME) {
        withdraw(restart);
      }
      return;
    }
    if (restart != null && before.life == life.life) {
      restart.resumed = 0;
      restart.values++;
      restart.repeats += sighting.isRepeat() ? 1 : 0;
      restart.copies += sighting.isCopy() ? 1 : 0;
    }
    life.highest = Math.max(life.highest, number);
  }

  /** Lets go of its heap if two numbers say all that it knows, and returns whether it did. */
  boolean releaseIfUnbroken() {
    boolean unbroken = isSettled() && life.gaps().isEmpty();
    evidence.heap.add(unbroken ? -BYTES : 0);
    return unbroken;
  }

  void finish(long highest) {
    advanceTo(highest);
    offset = SequenceTracker.NO_OFFSET;
    tracker.finish(this);
    endRenewal(renewed > 1);
    if (restart != null && restart.resumed > 1) {
      withdraw(restart);
    }
    confirmRestart();
    evidence.earlier.add(group, evidence.partition, belowFirstOffset, belowFirst);
    evidence.spans.add(life);
  }

  @Override
  public void onDuplicate(long number, long at) {
    answered |= at == offset;
    if (firstRenewed && number == life.first) {
      endRenewal(renewed > 1);
      firstRenewed = false;
      renewedOffset = at;
    } else if (renewed == 0) {
      evidence.resent.add(blameFor(at), evidence.partition, at, 1);
      evidence.resentDiffers |= 2 * fallenCopies < fallenRepeats;
      return;
    }
    renewed++;
    renewedHighest = number;
  }

  @Override
  public void onGap(long from, long to, long at) {
    answered |= at == offset;
    boolean excused = at == offset && to - from >= 0 && to - from < unreadRecords;
    NumberSpan span = restart != null && isOfEndedLife(to, restart) ? restart.ended : life;
    // A leap from a new life back to the old one passes over nothing that the old one had.
    long lowest = span.life == life.life || from > span.highest ? from : span.highest + 1;
    if (lowest <= to) {
      span.addGap(new Gap(lowest, to, at, excused), evidence.heap);
      span.first = Math.min(span.first, lowest - 1);
    }
  }

  @Override
  public void onFill(long number, long at) {
    answered |= at == offset;
    NumberSpan span = life;
    if (!life.fill(number, number, evidence.heap) && restart != null) {
      span = restart.ended;
      span.fill(number, number, evidence.heap);
    }
    evidence.late.add(blameFor(at), evidence.partition, at, 1);
    evidence.maxLag = Math.max(evidence.maxLag, (double) span.highest - number);
  }

  @Override
  public void onGapWithdrawn(long from, long to, long at) {
    holding = true;
    life.fill(from, to, evidence.heap);
    life.highest = Math.min(life.highest, from - 1);
    evidence.late.add(group, evidence.partition, at, 1);
  }

  @Override
  public void onRestart(long number, long at) {
    endRenewal(renewed > 1);
    confirmRestart();
    evidence.heap.add(BYTES_PER_RESTART);
    restart = new Restart(life, at);
    restart.values = fallen;
    restart.repeats = fallenRepeats;
    restart.copies = fallenCopies;
    restarted = true;
    firstRenewed = false;
    belowFirst = Math.max(0, belowFirst - fallen);
    life = new NumberSpan(group, evidence.partition, life.life + 1, number, number);
  }

  private void noteFall(long number, boolean rises, Sighting sighting) {
    if (rises) {
      endRenewal(renewed > 1 && renewedHighest == life.highest);
      forgetFall();
      return;
    }
    fallen++;
    fallenRepeats += sighting.isRepeat() ? 1 : 0;
    fallenCopies += sighting.isCopy() ? 1 : 0;
    if (number < life.first && !restarted && !sighting.isRepeat() && belowFirst++ == 0) {
      belowFirstOffset = offset;
    }
    if (number == life.first && number < life.highest && evidence.wrapBits == 0) {
      renewalIsCopy = sighting.isCopy();
      firstRenewed = sighting.isRepeat() && (!renewalIsCopy || number == 0 || number == 1);
    }
  }

  private void forgetFall() {
    fallen = 0;
    fallenRepeats = 0;
    fallenCopies = 0;
  }

  private void endRenewal(boolean wasRestart) {
    if (wasRestart && !renewalIsCopy) {
      evidence.restarts.add(group, evidence.partition, renewedOffset, 1);
    } else if (wasRestart && renewed > 2) {
      evidence.doubtfulRestarts.add(group, evidence.partition, renewedOffset, 1);
      evidence.doubtfulValues.add(group, evidence.partition, renewedOffset, renewed);
    } else {
      evidence.resent.add(group, evidence.partition, renewedOffset, renewed);
      evidence.resentDiffers |= renewed > 0 && !renewalIsCopy;
    }
    renewed = 0;
  }

  private boolean isOfEndedLife(long number, Restart last) {
    double aboveNew = (double) number - life.highest;
    return evidence.wrapBits == 0
        && aboveNew > VALUES_TO_RESUME / 2.0
        && Math.abs((double) number - last.ended.highest) < Math.min(aboveNew / 4, 100);
  }

  private void confirmRestart() {
    if (restart == null) {
      return;
    }
    evidence.restarts.add(group, evidence.partition, restart.offset, 1);
    evidence.restartRepeatsPayloads |= 2 * restart.copies > restart.values;
    long top = restart.ended.highest + 1;
    if (evidence.wrapBits == 0 && top >= 256 && Long.bitCount(top) == 1 && life.first == 0) {
      evidence.suspectedWrapBits = Long.numberOfTrailingZeros(top);
    }
    evidence.spans.add(restart.ended);
    restart = null;
  }

  private void withdraw(Restart mistaken) {
    evidence.resent.add(group, evidence.partition, mistaken.offset, mistaken.repeats);
    evidence.earlier.add(
        group, evidence.partition, mistaken.offset, mistaken.values - mistaken.repeats);
    life = mistaken.ended;
    restart = null;
    long afterLastGap = life.gaps().stream().mapToLong(Gap::to).max().orElse(life.first - 1) + 1;
    tracker = trackerAfter(afterLastGap, life.highest);
  }

  private @Nullable KeyTrail blameFor(long at) {
    return at == offset ? blamed : group;
  }

  private SequenceTracker trackerAfter(long from, long to) {
    SequenceTracker primed = new SequenceTracker(evidence.wrapBits);
    tell(primed, from, to);
    return primed;
  }

  private void tell(SequenceTracker told, long from, long to) {
    long mask = evidence.wrapBits == 0 ? -1 : (1L << evidence.wrapBits) - 1;
    for (long done = 0; done <= to - from; ) {
      long start = from + done;
      long[] values = new long[(int) Math.min(to - start + 1, 4_096)];
      Arrays.setAll(values, i -> (start + i) & mask);
      told.account(values);
      done += values.length;
    }
  }
}
