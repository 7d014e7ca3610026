package io.sortwatch.scan.internal.checks;

import io.sortwatch.scan.internal.checks.DecodedRecord.RowKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Finds the few entities whose times stand steadily apart from those of the rest.
 *
 * <p>Each entity is probed at up to 31 records, and its offset is their median. The offsets are
 * sorted by their distance from the middle one, and those beyond a wide gap are apart. So a fleet
 * whose delays merely vary has none. Offsets are first taken against the record timestamps, and
 * then, since those may come from the same clock, against the neighbours in the partition.
 */
final class ClockOffsets {
  /** Smaller offsets are the ordinary difference between two paths to the broker. */
  private static final long MIN_OFFSET_MS = 100;

  private static final int MIN_PROBES = 5;
  private static final int MAX_PROBES = 31;

  /** An entity that lives through less of the stretch may just have been in a slow spell. */
  private static final double LASTING = 0.25;

  /** The entities that last stand for the topic only if they have this share of its records. */
  private static final double COVERED = 0.25;

  /** An entity with more falls than this is disordered itself, which is another fault. */
  private static final double OWN_FALLS = 0.05;

  /** Those apart are this many times as far from the middle as any of the rest. */
  private static final int GAP = 4;

  /** They are at most this share of the entities, or one of two. */
  private static final double FEW = 1 / 3.0;

  /** The middle half of a steady entity's probes spans no more than this share of its offset. */
  private static final double STEADY = 0.4;

  /** The chance of blaming any entity by luck, where the records of the rest are often off too. */
  private static final double CHANCE = 0.001;

  /** Wide neighbourhoods outvote a group of skewed entities, and narrow ones see small offsets. */
  private static final int[] NEIGHBOURS = {15, 3};

  /** The whole range, and its last quarter, for a clock that drifts or went wrong on the way. */
  private static final double[] STRETCH_STARTS = {0, 0.75};

  /** An entity's offset, which is negative if it is behind. */
  record EntityOffset(int series, long row, double offsetMs, double spreadMs) {}

  /** The entities that are apart, and whether by the record timestamp or else the event time. */
  record Skew(List<EntityOffset> apart, boolean inTimestamp) {}

  private final RecordLog log;
  private final SeriesIndex entities;
  private final long leastMs;
  private final long oldest;

  /** Each partition's rows that have a time, from the oldest, and each row's place among them. */
  private final PerPartition<int[]> partitions;

  private final int[] places;

  ClockOffsets(RecordLog log, long toleranceMs, LongPredicate ignore) {
    this.log = log;
    entities = log.blamed;
    leastMs = Math.max(toleranceMs, MIN_OFFSET_MS);
    oldest = log.oldest();
    places = new int[(int) (log.size() - oldest)];
    PerPartition<int[]> sizes = new PerPartition<>(partition -> new int[1]);
    for (int i = 0; i < places.length; i++) {
      boolean timed =
          log.kind(oldest + i) == RowKind.EVENT && log.timeMs(oldest + i) != RecordLog.ABSENT;
      places[i] =
          timed && !ignore.test(oldest + i) ? sizes.get(log.partition(oldest + i))[0]++ : -1;
    }
    partitions = new PerPartition<>(partition -> new int[sizes.get(partition)[0]]);
    for (int i = 0; i < places.length; i++) {
      if (places[i] >= 0) {
        rowsBeside(oldest + i)[places[i]] = i;
      }
    }
  }

  /** Takes whether the event time is one that may accuse. */
  Skew find(boolean byEventTime) {
    for (double start : STRETCH_STARTS) {
      for (boolean inTimestamp : byEventTime ? List.of(false, true) : List.of(true)) {
        List<EntityOffset> apart = find(start, inTimestamp);
        if (!apart.isEmpty()) {
          return new Skew(apart, inTimestamp);
        }
      }
    }
    return new Skew(List.of(), false);
  }

  private List<EntityOffset> find(double start, boolean inTimestamp) {
    LongUnaryOperator time = inTimestamp ? log::timestampMs : log::timeMs;
    boolean byDelay = !inTimestamp && delaysVary();
    boolean byNeighbours =
        !partitions.all().values().stream().allMatch(rows -> isSorted(rows, time));
    List<long[]> probes = byDelay || byNeighbours ? probes(start, time) : List.of();
    List<EntityOffset> apart =
        byDelay ? apart(probes, row -> (double) log.timeMs(row) - log.timestampMs(row)) : List.of();
    for (int i = 0; byNeighbours && i < NEIGHBOURS.length && apart.isEmpty(); i++) {
      int neighbours = NEIGHBOURS[i];
      apart = apart(probes, row -> displacement(row, time, neighbours));
    }
    return apart;
  }

  private boolean delaysVary() {
    LongSummaryStatistics delays = new LongSummaryStatistics();
    for (long row = oldest; row < log.size(); row++) {
      if (place(row) >= 0 && log.timestampMs(row) != RecordLog.ABSENT) {
        delays.accept(log.timestampMs(row) - log.timeMs(row));
      }
    }
    return delays.getCount() > 0 && delays.getMax() - delays.getMin() > leastMs;
  }

  private boolean isSorted(int[] rows, LongUnaryOperator time) {
    long highest = Long.MIN_VALUE;
    for (int row : rows) {
      long timeMs = time.applyAsLong(oldest + row);
      if (highest > timeMs && highest - timeMs > leastMs) {
        return false;
      }
      highest = Math.max(highest, timeMs);
    }
    return true;
  }

  /** Returns the rows to probe, for each entity that lasts and is in order itself. */
  private List<long[]> probes(double start, LongUnaryOperator time) {
    List<long[]> all = new ArrayList<>();
    BitSet seen = new BitSet();
    long covered = 0;
    for (long first = oldest; first < log.size(); first++) {
      int series = entities.seriesOf(first);
      if (!entities.isNamed(series) || seen.get(series)) {
        continue;
      }
      seen.set(series);
      int size = rowsBeside(first).length;
      long[] rows =
          LongStream.iterate(first, row -> row >= 0, entities::next)
              .filter(row -> place(row) >= start * size)
              .toArray();
      if (rows.length >= MIN_PROBES
          && place(rows[rows.length - 1]) - place(rows[0]) >= LASTING * (1 - start) * size
          && IntStream.range(1, rows.length)
                  .filter(i -> time.applyAsLong(rows[i]) < time.applyAsLong(rows[i - 1]))
                  .count()
              <= OWN_FALLS * rows.length) {
        covered += rows.length;
        int count = Math.min(rows.length, MAX_PROBES);
        all.add(
            IntStream.range(0, count)
                .mapToLong(i -> rows[(int) ((long) i * rows.length / count)])
                .toArray());
      }
    }
    return covered >= COVERED * (1 - start) * places.length ? all : List.of();
  }

  private List<EntityOffset> apart(List<long[]> probes, LongToDoubleFunction offsetMs) {
    List<EntityOffset> all = new ArrayList<>();
    Map<Integer, double[]> probed = new HashMap<>();
    for (long[] rows : probes) {
      double[] offsets = Arrays.stream(rows).mapToDouble(offsetMs).sorted().toArray();
      probed.put(entities.seriesOf(rows[0]), offsets);
      double spread =
          offsets[offsets.length - 1 - offsets.length / 4] - offsets[offsets.length / 4];
      long last = rows[rows.length - 1];
      all.add(new EntityOffset(entities.seriesOf(last), last, offsets[offsets.length / 2], spread));
    }
    if (all.size() < 2) {
      return List.of();
    }
    // Of two in the middle, the one that is nearer to 0 is right, and else the one that is ahead.
    double[] sorted = all.stream().mapToDouble(EntityOffset::offsetMs).sorted().toArray();
    double low = sorted[(sorted.length - 1) / 2];
    double high = sorted[sorted.length / 2];
    double middle = Math.abs(low) < Math.abs(high) / 2 ? low : high;
    all.replaceAll(e -> new EntityOffset(e.series, e.row, e.offsetMs - middle, e.spreadMs));
    all.sort(Comparator.comparingDouble(e -> Math.abs(e.offsetMs)));
    int rest = all.size() - Math.max(1, (int) (FEW * all.size()));
    while (rest < all.size()
        && Math.abs(all.get(rest).offsetMs)
            <= Math.max((double) leastMs, GAP * Math.abs(all.get(rest - 1).offsetMs))) {
      rest++;
    }
    if (rest == all.size()) {
      return List.of();
    }
    double halfway = Math.abs(all.get(rest).offsetMs) / 2;
    double luck =
        all.stream()
            .limit(rest)
            .flatMapToDouble(e -> Arrays.stream(probed.get(e.series)))
            .map(ms -> Math.abs(ms - middle) > halfway ? 1 : 0)
            .average()
            .orElse(0);
    // Where all of a partition's entities are off, it is the partition that runs behind.
    Set<Integer> withRest =
        all.stream().limit(rest).map(e -> entities.partition(e.series)).collect(Collectors.toSet());
    return all.stream()
        .skip(rest)
        .filter(
            e ->
                all.size()
                        * Math.pow(luck, Objects.requireNonNull(probed.get(e.series)).length / 2.0)
                    < CHANCE)
        .filter(
            e ->
                e.spreadMs <= STEADY * Math.abs(e.offsetMs)
                    && withRest.contains(entities.partition(e.series)))
        .toList();
  }

  /** Returns how far a row's time is from the middle of its neighbours'. */
  private double displacement(long row, LongUnaryOperator time, int neighbours) {
    double middle = (sideMs(row, -1, time, neighbours) + sideMs(row, 1, time, neighbours)) / 2;
    return Double.isNaN(middle) ? 0 : time.applyAsLong(row) - middle;
  }

  /** Returns the median time of other entities' records on one side, or NaN if there are none. */
  private double sideMs(long row, int step, LongUnaryOperator time, int neighbours) {
    int[] rows = rowsBeside(row);
    long[] times = new long[neighbours];
    int count = 0;
    int at = place(row) + step;
    for (int left = MAX_PROBES * neighbours;
        at >= 0 && at < rows.length && count < neighbours && left > 0;
        at += step, left--) {
      int entity = entities.seriesOf(oldest + rows[at]);
      // A burst counts once, so that a busy entity does not outvote the others.
      if (entity != entities.seriesOf(row)
          && (entity != entities.seriesOf(oldest + rows[at - step]) || !entities.isNamed(entity))) {
        times[count++] = time.applyAsLong(oldest + rows[at]);
      }
    }
    Arrays.sort(times, 0, count);
    return count == 0 ? Double.NaN : (double) times[count / 2];
  }

  private int place(long row) {
    return places[(int) (row - oldest)];
  }

  private int[] rowsBeside(long row) {
    return partitions.get(log.partition(row));
  }
}
