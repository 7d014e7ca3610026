package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.findings.SeenRecords.Recall;
import org.jspecify.annotations.Nullable;

/** One value, and what its record adds to it. A partition fills in the same object each time. */
final class Sighting {
  long value;

  /** With {@code --compare}, the value's sort key. {@link #value} is then its hash. */
  byte[] sortKey = {};

  long offset;

  /** The time in the record, or else its timestamp. Its unit is the same throughout a scan. */
  long time;

  Recall recall = Recall.NEW;

  /** The offsets of this partition so far that held no record, modulo 2^32. */
  int absentOffsets;

  /** The series' group or, in a series that is a whole partition, the record's key. */
  @Nullable KeyTrail blamed;

  boolean isRepeat() {
    return recall != Recall.NEW;
  }

  boolean isCopy() {
    return recall == Recall.SAME_PAYLOAD;
  }
}
