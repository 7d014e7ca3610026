package io.sortwatch.scan.internal.findings;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The numbers that a counter sent to one series between two restarts. */
final class NumberSpan {
  private static final int BYTES_PER_GAP = 104;

  /** Past this many gaps, the oldest is only counted. */
  private static final int MAX_GAPS = 50_000;

  /**
   * Numbers that were passed over, from and to inclusive.
   *
   * @param offset that of the record after them
   * @param excused whether records that are gone or unreadable may have held them
   */
  record Gap(long from, long to, long offset, boolean excused) {
    long size() {
      return to - from + 1 > 0 ? to - from + 1 : Long.MAX_VALUE;
    }
  }

  final @Nullable KeyTrail group;
  final int partition;

  /** How many restarts came before. */
  final int life;

  long first;
  long highest;

  /** The numbers in gaps that are no longer kept, and where the gaps that are kept begin. */
  long droppedNumbers;

  long keptFrom = Long.MIN_VALUE;
  private @Nullable NavigableMap<Long, Gap> gaps;

  NumberSpan(@Nullable KeyTrail group, int partition, int life, long first, long highest) {
    this.group = group;
    this.partition = partition;
    this.life = life;
    this.first = first;
    this.highest = highest;
  }

  /** Returns the gaps in ascending order. */
  Collection<Gap> gaps() {
    return gaps == null ? List.of() : gaps.values();
  }

  void addGap(Gap gap, HeapLimit heap) {
    if (gaps == null) {
      gaps = new TreeMap<>();
    }
    heap.add(gaps.put(gap.from, gap) == null ? BYTES_PER_GAP : 0);
    if (gaps.size() > MAX_GAPS) {
      Gap oldest = gaps.pollFirstEntry().getValue();
      heap.add(-BYTES_PER_GAP);
      droppedNumbers = Evidence.sum(droppedNumbers, oldest.excused ? 0 : oldest.size());
      keptFrom = oldest.to + 1;
    }
  }

  boolean lacks(long number) {
    Map.Entry<Long, Gap> below = gaps == null ? null : gaps.floorEntry(number);
    return below != null && below.getValue().to >= number;
  }

  /** Takes numbers out of the gap that holds the first of them. Returns false if none does. */
  boolean fill(long from, long to, HeapLimit heap) {
    Map.Entry<Long, Gap> below = gaps == null ? null : gaps.floorEntry(from);
    if (gaps == null || below == null || below.getValue().to < from) {
      return false;
    }
    Gap gap = below.getValue();
    gaps.remove(gap.from);
    heap.add(-BYTES_PER_GAP);
    if (gap.from < from) {
      addGap(new Gap(gap.from, from - 1, gap.offset, gap.excused), heap);
    }
    if (to < gap.to) {
      addGap(new Gap(to + 1, gap.to, gap.offset, gap.excused), heap);
    }
    return true;
  }
}
