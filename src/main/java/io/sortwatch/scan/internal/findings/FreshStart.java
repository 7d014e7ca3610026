package io.sortwatch.scan.internal.findings;

import org.jspecify.annotations.Nullable;

/**
 * The values since a series of numbers fell most of the way to 0. They are a restart if they climb
 * on their own. If the series jumps back to where it was, they were late or re-sent.
 */
final class FreshStart {
  private static final int BYTES = 80;

  /** A fall to this fraction of the highest value, or lower, may be a restart. */
  private static final int FALL = 4;

  private static final int VALUES_TO_CONFIRM = 3;

  /** Jitter among a series' first values also falls far, but not for this many values. */
  private static final int VALUES_TO_CLIMB = 8;

  private final @Nullable KeyTrail blamed;
  private final long offset;
  private long lowest;
  private long highest;
  private long length;
  private long rises;
  private long repeats;
  private long copies;

  FreshStart(long value, Sighting sighting, OrderEvidence evidence) {
    evidence.heap.add(BYTES);
    blamed = sighting.blamed;
    offset = sighting.offset;
    lowest = value;
    highest = value;
  }

  static boolean mayBegin(long value, Sighting sighting, long first, long highest) {
    boolean firstAgain = value == first && sighting.isRepeat() && !sighting.isCopy();
    return firstAgain || (value >= 0 && value <= highest / FALL);
  }

  long lowest() {
    return lowest;
  }

  long highest() {
    return highest;
  }

  /** Returns whether the value is another fall, after this start has got under way. */
  boolean isLeftBy(long value) {
    return length >= 2 * VALUES_TO_CLIMB
        && (double) value - lowest <= ((double) highest - lowest) / (2 * FALL);
  }

  void add(long value, Sighting sighting) {
    rises += length == 0 || value > highest ? 1 : 0;
    length++;
    repeats += sighting.isRepeat() ? 1 : 0;
    copies += sighting.isCopy() ? 1 : 0;
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
  }

  /** Ends because a value has passed the series' highest. */
  void endByPassing(long seriesFirst, long seriesHighest, OrderEvidence evidence) {
    double step = ((double) highest - lowest) / length;
    boolean climbed = (double) seriesHighest - highest <= VALUES_TO_CLIMB * step;
    boolean lasted = length >= VALUES_TO_CLIMB || repeats - copies >= VALUES_TO_CONFIRM;
    file(climbed && lasted && highest > seriesFirst, seriesFirst, seriesHighest, evidence);
  }

  /** Ends with the series' highest not reached, and returns whether this was a restart. */
  boolean endBelow(long seriesFirst, long seriesHighest, OrderEvidence evidence) {
    return file(length >= VALUES_TO_CONFIRM, seriesFirst, seriesHighest, evidence);
  }

  private boolean file(
      boolean onItsOwn, long seriesFirst, long seriesHighest, OrderEvidence evidence) {
    evidence.heap.add(-BYTES);
    boolean sameRecords = 2 * copies > length;
    if (onItsOwn && 2 * rises > length && (!sameRecords || lowest <= seriesFirst)) {
      evidence.restarts.add(blamed, evidence.partition, offset, 1);
      evidence.restartRepeatsPayloads |= sameRecords;
      return true;
    }
    evidence.repeats.add(blamed, evidence.partition, offset, repeats);
    Evidence unseen = lowest < seriesFirst ? evidence.earlier : evidence.late;
    unseen.add(blamed, evidence.partition, offset, length - repeats);
    if (repeats < length) {
      evidence.maxLag = Math.max(evidence.maxLag, (double) seriesHighest - lowest);
    }
    return false;
  }
}
