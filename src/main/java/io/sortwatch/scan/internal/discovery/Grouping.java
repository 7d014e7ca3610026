package io.sortwatch.scan.internal.discovery;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One way to cut the sampled records into series. */
final class Grouping {
  private static final int LEFT_OUT = -1;

  /** As {@code --group-by} takes it. */
  final String groupBy;

  private final int[] seriesOfRow;
  private final int[] partitionOfRow;
  private final Map<List<Object>, Integer> numbers = new HashMap<>();

  /** Begins with every row left out. */
  Grouping(String groupBy, int[] partitionOfRow) {
    this.groupBy = groupBy;
    this.partitionOfRow = partitionOfRow;
    seriesOfRow = new int[partitionOfRow.length];
    Arrays.fill(seriesOfRow, LEFT_OUT);
  }

  /** Puts a row in the series of its partition and this group. */
  void put(int row, Object group) {
    seriesOfRow[row] =
        numbers.computeIfAbsent(List.of(partitionOfRow[row], group), series -> numbers.size());
  }

  int seriesCount() {
    return numbers.size();
  }

  /** Returns a negative number for a row that is left out. */
  int seriesOf(int row) {
    return seriesOfRow[row];
  }

  /** Returns each series' values, in order. */
  List<long[]> split(SampleValues column) {
    int[] lengths = new int[seriesCount()];
    for (int i = 0; i < column.size; i++) {
      if (seriesOf(column.rows[i]) != LEFT_OUT) {
        lengths[seriesOf(column.rows[i])]++;
      }
    }
    long[][] series = Arrays.stream(lengths).mapToObj(long[]::new).toArray(long[][]::new);
    for (int i = column.size - 1; i >= 0; i--) {
      int number = seriesOf(column.rows[i]);
      if (number != LEFT_OUT) {
        series[number][--lengths[number]] = column.values[i];
      }
    }
    return Arrays.stream(series).filter(values -> values.length > 0).toList();
  }
}
