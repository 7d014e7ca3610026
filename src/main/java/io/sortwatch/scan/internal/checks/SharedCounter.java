package io.sortwatch.scan.internal.checks;

import io.sortwatch.scan.internal.checks.RowFault.FaultKind;
import io.sortwatch.scan.internal.checks.RowFault.FaultSink;
import io.sortwatch.scan.internal.checks.RowFault.Place;
import io.sortwatch.scan.internal.checks.SeriesOrder.Move;
import io.sortwatch.scan.internal.discovery.Check;
import io.sortwatch.scan.internal.discovery.Check.CounterScope;
import io.sortwatch.scan.internal.source.Hashes;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A counter or a position that several series take their numbers from. Each sees only some, so
 * restarts are told in each partition's share of it, and a counter's gaps in all of it.
 */
final class SharedCounter {
  /** Numbers are kept as bits, in pages of 4,096. Partitions are read in no order. */
  private static final int PAGE_BITS = 12;

  private static final int BYTES_PER_PAGE = (1 << PAGE_BITS) / Byte.SIZE + 120;

  /** Where not every partition reaches, gaps this dense are the others' numbers, cut off. */
  private static final double RAGGED = 0.02;

  private record SharedEpoch(long scope, long epoch) {}

  /** The numbers of one counter between two restarts. */
  private static final class SeenNumbers {
    final TreeMap<Long, BitSet> pages = new TreeMap<>();

    /** The lowest and the highest in each partition. */
    final Map<Integer, LongSummaryStatistics> spans = new HashMap<>();
  }

  private final Check check;
  private final RecordLog log;
  private final HeapLimit heap;
  private final CopyCheck copies;
  private final int column;
  private final CounterScope scope;
  private final SeriesIndex shares;
  private final SeriesOrder order;
  private final LongColumn epochs;
  private double maxLag;
  private final Map<SharedEpoch, SeenNumbers> counters = new LinkedHashMap<>();

  SharedCounter(
      Check check, RecordLog log, PositionIndex positions, CopyCheck copies, HeapLimit heap) {
    this.check = check;
    this.log = log;
    this.heap = heap;
    this.copies = copies;
    column = log.column(check);
    scope = check.scope();
    shares = new SeriesIndex(log.capacity, heap);
    order = new SeriesOrder(check, log, shares, true, positions, copies, heap);
    epochs = new LongColumn(heap);
  }

  /** Takes the log's newest row, and returns what tells its counter from others. */
  long admit(long row, byte @Nullable [] producer) {
    shares.link(
        row, shares.find(log.partition(row), scope == CounterScope.TOPIC ? producer : null, true));
    return scope(row);
  }

  /** Returns the row at which this row's counter last began, in its partition. */
  long epochStart(long row) {
    return order.epochStart(shares.seriesOf(row));
  }

  /** Follows a row. A restart shows in every partition, and only the first returns it. */
  Move follow(long row) {
    int share = shares.seriesOf(row);
    Move move = order.move(row);
    if (move == Move.FALL && copies.copyKind(row) == null) {
      maxLag = Math.max(maxLag, (double) order.highest(share) - log.value(column, row));
    }
    order.apply(row, move);
    if (move == Move.OUTLIER) {
      return move;
    }
    boolean begins = move == Move.RESTART || move == Move.WRAP;
    epochs.add(share, begins ? 1 : 0);
    SharedEpoch epoch = new SharedEpoch(scope(row), epochs.get(share));
    boolean known = counters.containsKey(epoch);
    SeenNumbers numbers = counters.computeIfAbsent(epoch, unseen -> new SeenNumbers());
    if (check.counter() != null) {
      add(numbers, log.partition(row), log.value(column, row));
    }
    return begins && known ? Move.FIRST : move;
  }

  /** Returns how far a number has been seen to lag in its partition. */
  double maxLag() {
    return maxLag;
  }

  private void add(SeenNumbers numbers, int partition, long value) {
    BitSet page = numbers.pages.get(value >> PAGE_BITS);
    if (page == null) {
      page = new BitSet();
      numbers.pages.put(value >> PAGE_BITS, page);
      heap.add(BYTES_PER_PAGE);
    }
    page.set((int) value & ((1 << PAGE_BITS) - 1));
    numbers.spans.computeIfAbsent(partition, p -> new LongSummaryStatistics()).accept(value);
  }

  /**
   * Reports the numbers that no partition has.
   *
   * @param reach how far a number has been seen to lag
   * @param unread how many records are gone or could not be read
   */
  void report(double reach, long unread, FaultSink sink) {
    Map<Long, Long> rows = new HashMap<>();
    double[] missing = {0};
    counters.forEach(
        (epoch, numbers) ->
            forEachGap(
                numbers,
                (before, after) -> {
                  missing[0] += (double) after - before - 1;
                  if (heap.hasRoomToSpare() && rows.size() < log.capacity / 16) {
                    rows.put(Hashes.of(epoch.scope, before), log.oldest());
                    rows.put(Hashes.of(epoch.scope, after), log.oldest());
                  }
                }));
    for (long row = log.oldest(); row < log.size() && !rows.isEmpty(); row++) {
      rows.replace(Hashes.of(scope(row), log.value(column, row)), row);
    }
    counters.forEach(
        (epoch, numbers) -> report(epoch.scope, numbers, reach, missing[0] <= unread, rows, sink));
  }

  private void report(
      long counter,
      SeenNumbers numbers,
      double reach,
      boolean unread,
      Map<Long, Long> rows,
      FaultSink sink) {
    LongSummaryStatistics firsts =
        numbers.spans.values().stream()
            .mapToLong(LongSummaryStatistics::getMin)
            .summaryStatistics();
    LongSummaryStatistics lasts =
        numbers.spans.values().stream()
            .mapToLong(LongSummaryStatistics::getMax)
            .summaryStatistics();
    double[] missingAtEnds = {0, 0};
    forEachGap(
        numbers,
        (before, after) -> {
          missingAtEnds[0] += before < firsts.getMax() ? (double) after - before - 1 : 0;
          missingAtEnds[1] += after > lasts.getMin() ? (double) after - before - 1 : 0;
        });
    boolean raggedStart = missingAtEnds[0] > RAGGED * ((double) firsts.getMax() - firsts.getMin());
    boolean raggedEnd = missingAtEnds[1] > RAGGED * ((double) lasts.getMax() - lasts.getMin());
    double from = (raggedStart ? firsts.getMax() : firsts.getMin()) + reach;
    double to = (raggedEnd ? lasts.getMin() : lasts.getMax()) - reach;
    forEachGap(
        numbers,
        (before, after) -> {
          long first = rows.getOrDefault(Hashes.of(counter, before), log.oldest());
          long row = rows.getOrDefault(Hashes.of(counter, after), log.oldest());
          FaultKind kind =
              unread
                  ? FaultKind.GAP_UNREAD
                  : before < from || after > to ? FaultKind.GAP_AT_END : FaultKind.GAP;
          boolean located = log.value(column, row) == after;
          boolean timed =
              located
                  && log.value(column, first) == before
                  && log.timeMs(first) >= 0
                  && log.timeMs(row) >= 0;
          sink.accept(
              new RowFault(
                  kind,
                  check,
                  false,
                  (double) after - before - 1,
                  timed ? Math.max(1, log.timeMs(row) - log.timeMs(first)) : 0),
              located
                  ? Place.of(log, row, log.timestampMs(row)).withNoOwner()
                  : new Place(-1, -1, -1, SeriesIndex.NONE, RecordLog.ABSENT));
        });
  }

  private long scope(long row) {
    return scope == CounterScope.TOPIC ? shares.ownerOf(row) : shares.seriesOf(row);
  }

  /** Gives the numbers on either side of each gap. */
  private static void forEachGap(SeenNumbers numbers, BiConsumer<Long, Long> gap) {
    long before = RecordLog.ABSENT;
    for (Map.Entry<Long, BitSet> page : numbers.pages.entrySet()) {
      long base = page.getKey() << PAGE_BITS;
      BitSet bits = page.getValue();
      for (int at = bits.nextSetBit(0); at >= 0; at = bits.nextSetBit(at)) {
        if (before != RecordLog.ABSENT && base + at != before + 1) {
          gap.accept(before, base + at);
        }
        at = bits.nextClearBit(at);
        before = base + at - 1;
      }
    }
  }
}
