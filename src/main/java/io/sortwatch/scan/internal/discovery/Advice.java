package io.sortwatch.scan.internal.discovery;

import io.sortwatch.input.internal.DateHints;
import io.sortwatch.input.internal.ValueHints;
import io.sortwatch.text.internal.Figures;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Says what a sample held, and which option to try, when no field in it can be checked. */
final class Advice {
  private static final int SOURCES_NAMED = 5;

  private Advice() {}

  static List<String> of(SampleTable table, SampleGroups series) {
    if (!table.undecodable.isEmpty()) {
      return List.of(table.undecodable.get(0));
    }
    String saw =
        table.columns.stream()
            .sorted(Comparator.comparing(column -> column.values == null))
            .limit(SOURCES_NAMED)
            .map(column -> column.source + " (" + describe(table, column, series) + ")")
            .collect(Collectors.joining(", "));
    int more = table.columns.size() - SOURCES_NAMED;
    return List.of(
        suggestion(table),
        saw.isEmpty()
            ? "The sampled records have no payload."
            : "The sample has " + saw + (more > 0 ? ", and " + more + " more." : "."));
  }

  private static String describe(SampleTable table, SampleColumn column, SampleGroups series) {
    if (column.values == null) {
      return "text or fractions";
    }
    Steps steps = new Steps(table, column.values, series);
    return steps.changes()
        ? "rises in " + Figures.percent(steps.riseShare()) + " of its changes"
        : "does not change";
  }

  private static String suggestion(SampleTable table) {
    List<String> cells = table.columns.stream().map(column -> column.texts.get(0)).toList();
    String both = DateHints.optionsForRow(cells, ',');
    if (both != null && table.timestamps[0] < 0) {
      return "Two columns hold a date and a time. To read them as one, pass " + both + ".";
    }
    for (SampleColumn column : table.columns) {
      String option =
          column.values == null ? ValueHints.timeFormatOption(column.texts.get(0)) : null;
      if (option != null) {
        return column.source + " is a time, but not in ISO-8601: pass " + option + ".";
      }
    }
    return table.columns.stream().anyMatch(c -> c.source.equals("payload") && c.values == null)
        ? "To take the order from a line of text, try --value match:REGEX, with --time-format for a"
            + " time."
        : "If a field carries the order, name it with --value, and its owner with --group-by.";
  }
}
