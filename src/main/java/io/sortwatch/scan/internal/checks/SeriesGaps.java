package io.sortwatch.scan.internal.checks;

import io.sortwatch.scan.internal.checks.RowFault.FaultKind;
import io.sortwatch.scan.internal.checks.RowFault.FaultSink;
import io.sortwatch.scan.internal.checks.RowFault.Place;
import io.sortwatch.scan.internal.discovery.Check;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** The numbers that each series' own counter has passed over, and that have not come since. */
final class SeriesGaps {
  private static final int BYTES_PER_GAP = 200;

  /** A counter with more open gaps than this does not count. They would take 40 MB. */
  private static final int MAX_GAPS = 200_000;

  private record GapStart(int series, long epoch, long from) {}

  /** From and to are inclusive. The place is that of the record after the gap. */
  private record Gap(long to, long lowest, boolean unread, long lastedMs, Place place) {}

  private final HeapLimit heap;
  private final TreeMap<GapStart, Gap> gaps =
      new TreeMap<>(
          Comparator.comparingInt(GapStart::series)
              .thenComparingLong(GapStart::epoch)
              .thenComparingLong(GapStart::from));
  private boolean overflowed;

  SeriesGaps(HeapLimit heap) {
    this.heap = heap;
  }

  /** Returns whether there were too many gaps to follow. */
  boolean hasOverflowed() {
    return overflowed;
  }

  /** Adds the gap between a series' highest and a number above it. */
  void open(
      SeriesOrder order, int series, long number, boolean unread, long lastedMs, Place place) {
    GapStart start = new GapStart(series, order.epochStart(series), order.highest(series) + 1);
    put(start, new Gap(number - 1, order.lowest(series), unread, lastedMs, place));
  }

  /** Takes a range of numbers out of the gap that holds its first, if one does. */
  void fill(SeriesOrder order, int series, long from, long to) {
    long epoch = order.epochStart(series);
    Map.Entry<GapStart, Gap> below = gaps.floorEntry(new GapStart(series, epoch, from));
    if (below == null
        || below.getKey().series != series
        || below.getKey().epoch != epoch
        || below.getValue().to < from) {
      return;
    }
    Gap gap = below.getValue();
    gaps.remove(below.getKey());
    heap.add(-BYTES_PER_GAP);
    if (below.getKey().from < from) {
      put(below.getKey(), new Gap(from - 1, gap.lowest, gap.unread, gap.lastedMs, gap.place));
    }
    if (to < gap.to) {
      put(new GapStart(series, epoch, to + 1), gap);
    }
  }

  /**
   * Reports the gaps that are left, but for those of series that are to be ignored.
   *
   * @param reach how far a number has been seen to lag. So near an end, one may lie beyond it.
   */
  void report(Check check, SeriesOrder order, double reach, IntPredicate ignore, FaultSink sink) {
    gaps.forEach(
        (start, gap) -> {
          boolean current = order.epochStart(start.series) == start.epoch;
          boolean atEnd =
              (gap.lowest > 1 && (double) gap.to - gap.lowest <= reach)
                  || (current && (double) order.highest(start.series) - start.from <= reach);
          FaultKind kind =
              gap.unread ? FaultKind.GAP_UNREAD : atEnd ? FaultKind.GAP_AT_END : FaultKind.GAP;
          if (!ignore.test(start.series)) {
            sink.accept(
                new RowFault(kind, check, false, (double) gap.to - start.from + 1, gap.lastedMs),
                gap.place);
          }
        });
  }

  private void put(GapStart start, Gap gap) {
    overflowed |= gaps.size() >= MAX_GAPS;
    if (!overflowed && gaps.put(start, gap) == null) {
      heap.add(BYTES_PER_GAP);
    }
  }
}
