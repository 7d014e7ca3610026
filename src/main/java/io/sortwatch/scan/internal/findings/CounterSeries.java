package io.sortwatch.scan.internal.findings;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A series that counts up by one. While it does just that, two numbers describe it. From the first
 * other step, a {@link CounterEvents} follows it.
 *
 * <p>Numbers alone cannot tell a replay from the beginning from a restart, but records can: a
 * replay carries the old payload or the old time. Such records are filed here, and go no further.
 */
final class CounterSeries extends SeriesOrder {
  /** A series this short goes back to two numbers when it can, as it is cheap to follow again. */
  private static final int SHORT_SERIES = 64;

  private boolean begun;
  private boolean deleted;

  /** Whether the next number needs no judging. The events hear of such numbers only later. */
  private boolean settled = true;

  /** The records without a usable value since the last one with. */
  private short blanks;

  private int absentOffsets;
  private long first;
  private long highest;
  private long latestTime = Long.MIN_VALUE;
  private @Nullable CounterEvents events;

  @Override
  boolean isNew(long value, OrderEvidence evidence) {
    if (evidence.wrapBits > 0) {
      return evidence.unwrap(value, highest) == highest + 1;
    }
    return (settled && value > highest) || (events != null && events.isNew(value, highest));
  }

  @Override
  boolean accept(Sighting sighting, OrderEvidence evidence) {
    long number = begun ? evidence.unwrap(sighting.value, highest) : sighting.value;
    boolean expected = !begun || number == highest + 1;
    if (!begun) {
      begin(number);
    } else if (expected && settled) {
      highest = number;
    } else if (!isOldRecord(number, sighting, evidence)) {
      follow(number, sighting, evidence);
    }
    latestTime = Math.max(latestTime, sighting.time);
    absentOffsets = sighting.absentOffsets;
    blanks = 0;
    deleted = false;
    return !expected;
  }

  @Override
  void acceptBlank(boolean tombstone) {
    deleted |= tombstone;
    blanks = (short) Math.min(blanks + 1, Short.MAX_VALUE);
  }

  @Override
  void finish(KeyTrail group, OrderEvidence evidence) {
    if (events != null) {
      events.finish(highest);
    }
  }

  /** Returns the numbers of a series that has no {@link CounterEvents} to give them. */
  Optional<NumberSpan> unbrokenSpan(KeyTrail group, int partition) {
    return begun && events == null
        ? Optional.of(new NumberSpan(group, partition, 0, first, highest))
        : Optional.empty();
  }

  private void begin(long number) {
    begun = true;
    first = number;
    highest = number;
  }

  /** Files the record if it is an old one, and returns whether it was. */
  private boolean isOldRecord(long number, Sighting sighting, OrderEvidence evidence) {
    boolean oldTime = sighting.time < latestTime;
    boolean behind = number <= highest || evidence.wrapBits > 0;
    if (behind
        && sighting.isCopy()
        && (evidence.payloadHasTime || (oldTime && number <= highest))) {
      evidence.file(evidence.resent, sighting);
      return true;
    }
    boolean restarted = events != null && events.hasRestarted();
    if (number < first && oldTime && !restarted && !sighting.isRepeat()) {
      evidence.file(evidence.earlier, sighting);
      return true;
    }
    return false;
  }

  private void follow(long number, Sighting sighting, OrderEvidence evidence) {
    if (deleted && number <= highest && number <= Math.max(first, 1)) {
      evidence.restartsAfterTombstones++;
      if (events != null) {
        events.finish(highest);
        events = null;
      }
      settled = true;
      begin(sighting.value);
      return;
    }
    if (events == null) {
      events = new CounterEvents(first, highest, sighting, evidence);
    }
    events.advanceTo(highest);
    events.accept(sighting, blanks + removedRecords(sighting, evidence));
    first = events.first();
    highest = events.highest();
    settled = events.isSettled();
    if (highest - first < SHORT_SERIES && events.releaseIfUnbroken()) {
      events = null;
    }
  }

  /** Returns how many records of this series compaction may have removed since its last value. */
  private long removedRecords(Sighting sighting, OrderEvidence evidence) {
    // Compaction leaves only a key's newest record, so a key's own gap follows its first sighting.
    boolean possible =
        switch (evidence.removal) {
          case NONE -> false;
          case COMPACTION -> true;
          case UNKNOWN -> !evidence.groupedByKey || highest == first;
        };
    return possible ? Integer.toUnsignedLong(sighting.absentOffsets - absentOffsets) : 0;
  }
}
