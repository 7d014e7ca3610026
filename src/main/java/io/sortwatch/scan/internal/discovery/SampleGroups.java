package io.sortwatch.scan.internal.discovery;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One way to group the sampled records. A group may lie on several partitions. */
final class SampleGroups {
  private static final int LEFT_OUT = -1;

  /** As {@code --group-by} takes each part. */
  final List<String> groupBy;

  final int count;

  /** How many rows are in a group. */
  final int rows;

  private final int[] groupOfRow;

  /** Takes each row's label, which is null for a row that is left out. */
  SampleGroups(List<String> groupBy, int rowCount, IntFunction<@Nullable Object> labels) {
    this.groupBy = groupBy;
    groupOfRow = new int[rowCount];
    Map<Object, Integer> numbers = new HashMap<>();
    for (int row = 0; row < rowCount; row++) {
      Object label = labels.apply(row);
      groupOfRow[row] =
          label == null ? LEFT_OUT : numbers.computeIfAbsent(label, unseen -> numbers.size());
    }
    count = numbers.size();
    rows = (int) Arrays.stream(groupOfRow).filter(group -> group != LEFT_OUT).count();
  }

  FieldName name() {
    return FieldName.of(groupBy.get(0));
  }

  /** Returns a negative number for a row that is left out. */
  int of(int row) {
    return groupOfRow[row];
  }

  /** Returns a group for each combination. */
  SampleGroups and(SampleGroups other) {
    return new SampleGroups(
        Stream.concat(groupBy.stream(), other.groupBy.stream()).toList(),
        groupOfRow.length,
        row ->
            of(row) < 0 || other.of(row) < 0 ? null : (long) of(row) * other.count + other.of(row));
  }

  /** Returns groups of the same sizes whose rows are drawn at random, the same each time. */
  SampleGroups shuffled() {
    List<Integer> labels = Arrays.stream(groupOfRow).boxed().collect(Collectors.toList());
    Collections.shuffle(labels, new Random(0));
    return new SampleGroups(
        groupBy, labels.size(), row -> labels.get(row) < 0 ? null : labels.get(row));
  }

  /** Takes the row of each cell, and returns each group's cells, in order. */
  List<int[]> split(int[] rowOfCell) {
    int[] lengths = new int[count];
    Arrays.stream(rowOfCell).filter(row -> of(row) >= 0).forEach(row -> lengths[of(row)]++);
    int[][] cells = Arrays.stream(lengths).mapToObj(int[]::new).toArray(int[][]::new);
    for (int cell = rowOfCell.length - 1; cell >= 0; cell--) {
      int group = of(rowOfCell[cell]);
      if (group >= 0) {
        cells[group][--lengths[group]] = cell;
      }
    }
    return Arrays.stream(cells).filter(group -> group.length > 0).toList();
  }
}
