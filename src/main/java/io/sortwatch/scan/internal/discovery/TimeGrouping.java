package io.sortwatch.scan.internal.discovery;

import io.sortwatch.scan.internal.findings.ClockSkew;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Decides whether a time is to be compared within each key or across a partition. A partition shows
 * more, so it is preferred unless the keys plainly keep clocks or queues of their own.
 */
final class TimeGrouping {
  /** If this many records were so late that a key's next one could have passed them, some would. */
  private static final int CHANCES_TO_PASS = 20;

  private final SampleTable table;
  private final SampleValues column;
  private final Grouping keys;

  TimeGrouping(SampleTable table, SampleValues column, Grouping keys) {
    this.table = table;
    this.column = column;
    this.keys = keys;
  }

  boolean hasSkewedKeys(double unitsPerMs) {
    for (int[] cells : cellsByPartition()) {
      int[] keyNumbers = Arrays.stream(cells).map(i -> keys.seriesOf(column.rows[i])).toArray();
      long[] times = Arrays.stream(cells).mapToLong(i -> column.values[i]).toArray();
      if (!ClockSkew.find(keyNumbers, times, keys.seriesCount(), unitsPerMs).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the keys stay in order under delays that would otherwise have mixed them. */
  boolean keysKeepTheirOrder(Trend byKey) {
    int chances = 0;
    long[] partitionTimeAtLast = new long[keys.seriesCount()];
    Arrays.fill(partitionTimeAtLast, Long.MIN_VALUE);
    for (int[] cells : cellsByPartition()) {
      long latest = Long.MIN_VALUE;
      for (int cell : cells) {
        int key = keys.seriesOf(column.rows[cell]);
        chances += column.values[cell] < partitionTimeAtLast[key] ? 1 : 0;
        latest = Math.max(latest, column.values[cell]);
        partitionTimeAtLast[key] = latest;
      }
    }
    return byKey.downs == 0 && chances >= CHANCES_TO_PASS;
  }

  private List<int[]> cellsByPartition() {
    return IntStream.range(0, column.size)
        .filter(i -> table.isHead(column.rows[i]) && keys.seriesOf(column.rows[i]) >= 0)
        .boxed()
        .collect(Collectors.groupingBy(i -> table.rows.get(column.rows[i]).partition()))
        .values()
        .stream()
        .map(cells -> cells.stream().mapToInt(Integer::intValue).toArray())
        .toList();
  }
}
