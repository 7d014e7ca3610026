package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.findings.ValueProfile.ValueKind;
import org.jspecify.annotations.Nullable;

/**
 * A series of times, or of numbers that rise by any step. A value below the highest is a copy of an
 * earlier record, part of a {@link StaleStretch}, or part of a {@link FreshStart}.
 */
final class RisingSeries extends SeriesOrder {
  /** After this many values in a row below it, the highest may be found to be an outlier. */
  private static final int VALUES_TO_EXPOSE_OUTLIER = 32;

  /** An outlier is this many times further ahead than those values have got. */
  private static final int OUTLIER_FACTOR = 100;

  private boolean begun;
  private boolean deleted;
  private byte belowInARow;
  private long first;
  private long highest;
  private long highestOffset;
  private long secondHighest;
  private @Nullable StaleStretch stretch;
  private @Nullable FreshStart fresh;

  @Override
  boolean isNew(long value, OrderEvidence evidence) {
    return evidence.unwrap(value, highest) > highest;
  }

  @Override
  boolean accept(Sighting sighting, OrderEvidence evidence) {
    long value = begun ? evidence.unwrap(sighting.value, highest) : sighting.value;
    boolean number = evidence.profile.kind() == ValueKind.NUMBER;
    if (!begun || (deleted && number && value < highest && !sighting.isCopy())) {
      evidence.restartsAfterTombstones += begun ? 1 : 0;
      settle(evidence);
      begun = true;
      first = value;
      highest = value;
      secondHighest = value;
      deleted = false;
      return false;
    }
    deleted = false;
    if (value >= highest) {
      lead(value, sighting, evidence);
      return false;
    }
    if (sighting.isCopy() && isSameRecord(evidence)) {
      evidence.file(evidence.resent, sighting);
    } else if (!number || !joinsFreshStart(value, sighting, evidence)) {
      lag(value, sighting, evidence);
    }
    return true;
  }

  @Override
  void acceptBlank(boolean tombstone) {
    deleted |= tombstone;
  }

  @Override
  void finish(KeyTrail group, OrderEvidence evidence) {
    settle(evidence);
  }

  private static boolean isSameRecord(OrderEvidence evidence) {
    return evidence.profile.kind() == ValueKind.TIME
        ? evidence.profile.distinctPayloads()
        : evidence.payloadHasTime;
  }

  private void lead(long value, Sighting sighting, OrderEvidence evidence) {
    evidence.leadingValues++;
    if (value == highest) {
      evidence.leadingTies++;
      if (stretch != null && sighting.isRepeat() && stretch.continues(value, sighting, first)) {
        stretch.add(value, sighting);
        return;
      }
      if (sighting.isCopy()) {
        evidence.file(evidence.doubled, sighting);
      }
      return;
    }
    if (fresh != null) {
      fresh.endByPassing(first, highest, evidence);
      fresh = null;
    }
    endStretch(evidence);
    belowInARow = 0;
    secondHighest = highest;
    highest = value;
    highestOffset = sighting.offset;
  }

  private void lag(long value, Sighting sighting, OrderEvidence evidence) {
    if (stretch == null || !stretch.continues(value, sighting, first)) {
      endStretch(evidence);
      stretch = new StaleStretch(value, sighting, first, highest, evidence);
    }
    stretch.add(value, sighting);
    belowInARow = (byte) Math.min(belowInARow + 1, VALUES_TO_EXPOSE_OUTLIER);
    if (belowInARow == VALUES_TO_EXPOSE_OUTLIER && exposesOutlier(value, sighting, stretch)) {
      stretch.discard(evidence);
      stretch = null;
      evidence.late.add(null, evidence.partition, highestOffset, 1);
      evidence.maxLag = Math.max(evidence.maxLag, (double) highest - value);
      first = Math.min(first, value);
      highest = value;
      belowInARow = 0;
    }
  }

  /** Whether the series carries on from the value before its highest, and is nowhere near it. */
  private boolean exposesOutlier(long value, Sighting sighting, StaleStretch current) {
    double from = secondHighest == highest ? current.firstValue() : secondHighest;
    return !sighting.isRepeat()
        && value > from
        && (double) highest - value > OUTLIER_FACTOR * (value - from)
        && (secondHighest != highest || current.length() >= VALUES_TO_EXPOSE_OUTLIER);
  }

  private boolean joinsFreshStart(long value, Sighting sighting, OrderEvidence evidence) {
    if (fresh != null && fresh.isLeftBy(value)) {
      settle(evidence);
    }
    if (fresh == null
        && value < highest
        && FreshStart.mayBegin(value, sighting, first, secondHighest)) {
      endStretch(evidence);
      fresh = new FreshStart(value, sighting, evidence);
    }
    if (fresh != null) {
      fresh.add(value, sighting);
    }
    return fresh != null;
  }

  private void settle(OrderEvidence evidence) {
    endStretch(evidence);
    if (fresh != null && fresh.endBelow(first, highest, evidence)) {
      first = fresh.lowest();
      highest = fresh.highest();
      secondHighest = highest;
    }
    fresh = null;
  }

  private void endStretch(OrderEvidence evidence) {
    if (stretch != null) {
      stretch.end(evidence);
      stretch = null;
    }
  }
}
