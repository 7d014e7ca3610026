package io.sortwatch.scan.internal.findings;

import java.util.Arrays;

/** A series of ordered text. It has no distances, so a value can only be late or re-sent. */
final class TextSeries extends SeriesOrder {
  private byte[] highest = {};

  @Override
  boolean isNew(long value, OrderEvidence evidence) {
    return false;
  }

  @Override
  boolean accept(Sighting sighting, OrderEvidence evidence) {
    int order = Arrays.compareUnsigned(sighting.sortKey, highest);
    if (order >= 0) {
      evidence.heap.add(sighting.sortKey.length - highest.length);
      highest = sighting.sortKey;
      if (sighting.isCopy()) {
        evidence.file(evidence.doubled, sighting);
      }
      return false;
    }
    evidence.file(sighting.isRepeat() ? evidence.repeats : evidence.late, sighting);
    return true;
  }

  @Override
  void acceptBlank(boolean tombstone) {}

  @Override
  void finish(KeyTrail group, OrderEvidence evidence) {}
}
