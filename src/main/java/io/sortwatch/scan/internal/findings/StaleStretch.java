package io.sortwatch.scan.internal.findings;

import org.jspecify.annotations.Nullable;

/**
 * Values in a row that are below their series' highest, in order among themselves, and either all
 * new or all repeats. Times repeat by chance, but a long enough stretch of repeats does not.
 */
final class StaleStretch {
  private static final int BYTES = 80;

  /** A stretch was re-sent if chance would make one like it less often than this. */
  private static final double CHANCE = 1e-9;

  /** With this share of ties, producers tick in step, and only equal payloads show a replay. */
  private static final double IN_STEP = 0.2;

  private final @Nullable KeyTrail blamed;
  private final long offset;
  private final long firstValue;
  private final boolean repeats;
  private final boolean belowFirst;
  private final double lag;
  private long last;
  private long length;
  private long distinct;
  private long copies;

  StaleStretch(long value, Sighting sighting, long first, long highest, OrderEvidence evidence) {
    evidence.heap.add(BYTES);
    blamed = sighting.blamed;
    offset = sighting.offset;
    firstValue = value;
    repeats = sighting.isRepeat();
    belowFirst = value < first;
    lag = (double) highest - value;
    last = value;
  }

  long firstValue() {
    return firstValue;
  }

  long length() {
    return length;
  }

  boolean continues(long value, Sighting sighting, long first) {
    // A value that ties with the one before it is a repeat of that one, and says nothing new.
    return value == last
        || (value > last && sighting.isRepeat() == repeats && (value < first) == belowFirst);
  }

  void add(long value, Sighting sighting) {
    distinct += length == 0 || value > last ? 1 : 0;
    copies += sighting.isCopy() ? 1 : 0;
    length++;
    last = value;
  }

  void end(OrderEvidence evidence) {
    discard(evidence);
    Evidence file = belowFirst ? evidence.earlier : evidence.late;
    if (repeats) {
      file = isResent(evidence) ? evidence.resent : evidence.repeats;
      evidence.resentDiffers |= isResent(evidence) && 2 * copies < length;
    } else {
      evidence.longestLateStretch = Math.max(evidence.longestLateStretch, length);
    }
    if (!repeats || !isResent(evidence)) {
      evidence.maxLag = Math.max(evidence.maxLag, lag);
    }
    file.add(blamed, evidence.partition, offset, length);
  }

  void discard(OrderEvidence evidence) {
    evidence.heap.add(-BYTES);
  }

  private boolean isResent(OrderEvidence evidence) {
    if (distinct < 3
        || (evidence.leadingTies >= IN_STEP * evidence.leadingValues && copies < 0.9 * length)) {
      return false;
    }
    // Beyond this share, it is the unbroken rise that chance cannot explain.
    double repeatShare = Math.min((double) evidence.repeatedValues / evidence.values, 0.35);
    return Math.pow(repeatShare, (double) distinct) < CHANCE;
  }
}
