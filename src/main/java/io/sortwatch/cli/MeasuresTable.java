package io.sortwatch.cli;

import io.sortwatch.count.Measures;
import io.sortwatch.sequence.SequenceFigures;
import io.sortwatch.text.internal.Figures;
import io.sortwatch.text.internal.Table;
import io.sortwatch.text.internal.Table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays out the measures of groups, under the names that the JSON has. */
final class MeasuresTable {
  /** One group's result. */
  record CountedGroup(
      @Nullable String name,
      Measures measures,
      long stale,
      @Nullable String lagUnit,
      @Nullable SequenceFigures sequence) {}

  private static final List<Column<CountedGroup>> MEASURES =
      List.of(
          Column.right("n", group -> group.measures().n()),
          Column.right("inversions", group -> group.measures().inversions()),
          Column.right("invPerN", group -> Figures.decimal(group.measures().invPerN())),
          Column.right("normalized", group -> Figures.decimal(group.measures().normalized())),
          Column.right("runs", group -> group.measures().runs()),
          Column.right("outOfOrder", group -> group.measures().outOfOrder()),
          Column.right("maxLag", group -> group.measures().maxLag()),
          Column.right("lagP99", group -> group.measures().lagP99()),
          Column.right("stale", CountedGroup::stale));

  private MeasuresTable() {}

  static Stream<String> lines(List<CountedGroup> groups) {
    List<Column<CountedGroup>> columns = new ArrayList<>(MEASURES);
    if (groups.stream().anyMatch(group -> group.name() != null)) {
      columns.add(0, Column.left("group", group -> group.name() == null ? "(none)" : group.name()));
    }
    if (groups.stream().anyMatch(group -> group.lagUnit() != null)) {
      columns.add(
          Column.right("lagUnit", group -> group.lagUnit() == null ? "-" : group.lagUnit()));
    }
    if (groups.stream().anyMatch(group -> group.sequence() != null)) {
      // A file is one window, so nothing is filled, and what is skipped is lost.
      columns.add(sequence("duplicates", SequenceFigures::duplicates));
      columns.add(sequence("skipped", SequenceFigures::skipped));
      columns.add(sequence("restarts", SequenceFigures::restarts));
    }
    return new Table<>(columns).lines(groups);
  }

  private static Column<CountedGroup> sequence(
      String heading, Function<SequenceFigures, Object> figure) {
    return Column.right(
        heading, group -> group.sequence() == null ? "-" : figure.apply(group.sequence()));
  }
}
