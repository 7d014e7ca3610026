package io.sortwatch.scan.internal.findings;

import java.util.ArrayList;
import java.util.List;

/** What the series of one partition have seen out of place. {@link OrderCauses} interprets it. */
final class OrderEvidence {
  final int partition;
  final ValueProfile profile;
  final HeapLimit heap;
  final int wrapBits;
  final boolean payloadHasTime;
  final boolean groupedByKey;
  final boolean groupedByPartition;

  /** Whether an absent offset may be a record that compaction or retention removed. */
  final Removal removal;

  /** Values that came after a larger one, for the first time. */
  final Evidence late = new Evidence();

  /** Values below a series' first: late, or a replay of what came before the range. */
  final Evidence earlier = new Evidence();

  /** Values that were certainly sent before. */
  final Evidence resent = new Evidence();

  /** Late values that equal an earlier one, which times can do by chance. */
  final Evidence repeats = new Evidence();

  /** Copies of the record with the highest value so far. */
  final Evidence doubled = new Evidence();

  final Evidence restarts = new Evidence();

  /** Short counts that came twice from 0 or 1 with the same payloads, and their values. */
  final Evidence doubtfulRestarts = new Evidence();

  final Evidence doubtfulValues = new Evidence();

  long values;
  long repeatedValues;

  /** Values that were not below the highest before them, and those of them that equalled it. */
  long leadingValues;

  long leadingTies;

  /** The furthest that a late value was below the highest before it. */
  double maxLag;

  /** The most late values that came in a row, in order among themselves. */
  long longestLateStretch;

  /** Whether a re-sent number came with another payload. */
  boolean resentDiffers;

  /** Whether a restart repeated the earlier payloads as well, as a replay would. */
  boolean restartRepeatsPayloads;

  /** The width of a counter that began again from its very top, or 0. */
  int suspectedWrapBits;

  long restartsAfterTombstones;

  /** The past lives of counters, and the present ones once the scan has ended. */
  final List<NumberSpan> spans = new ArrayList<>();

  OrderEvidence(int partition, ValueProfile profile, HeapLimit heap, Removal removal) {
    this.partition = partition;
    this.profile = profile;
    this.heap = heap;
    this.removal = removal;
    wrapBits = profile.selection().wrapBits();
    payloadHasTime = profile.payloadHasTime();
    groupedByKey = profile.groupBy().equals("key");
    groupedByPartition = profile.groupBy().equals("partition");
  }

  void file(Evidence evidence, Sighting sighting) {
    evidence.add(sighting.blamed, partition, sighting.offset, 1);
  }

  /** Returns the number that a value stands for, given the highest so far. */
  long unwrap(long value, long highest) {
    int spare = wrapBits == 0 ? 0 : Long.SIZE - wrapBits;
    return highest + ((value - highest) << spare >> spare);
  }
}
