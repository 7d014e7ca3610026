package io.sortwatch.scan.internal.discovery;

import io.sortwatch.input.internal.PathSpelling;
import io.sortwatch.scan.internal.findings.Wording;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Says what a sample held, and which option to try, when no field in it looks ordered. */
final class Advice {
  private static final int SOURCES_NAMED = 5;

  private Advice() {}

  static List<String> of(SampleTable table, List<SampleValues> numeric) {
    if (!table.undecodable.isEmpty()) {
      return List.of(table.undecodable.get(0));
    }
    Grouping grouping = table.byKey != null ? table.byKey : table.byPartition;
    Map<String, String> seen = new LinkedHashMap<>();
    for (SampleValues column : numeric) {
      Trend trend = Trend.of(grouping.split(column), 0);
      trend = trend.pairs() > 0 ? trend : Trend.of(table.byPartition.split(column), 0);
      seen.put(
          column.source,
          trend.ups + trend.downs == 0
              ? "never changes"
              : "rises in " + Wording.percent((double) trend.ups / trend.pairs()) + " of steps");
    }
    List<SampleColumn> texts =
        table.columns.stream().filter(column -> !seen.containsKey(column.source)).toList();
    texts.forEach(column -> seen.put(column.source, "text or fractions"));
    String saw =
        seen.entrySet().stream()
            .limit(SOURCES_NAMED)
            .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
            .collect(Collectors.joining(", "));
    int more = seen.size() - SOURCES_NAMED;
    return List.of(
        seen.isEmpty()
            ? "The sampled records have no payload."
            : "The sample has " + saw + (more > 0 ? ", and " + more + " more." : "."),
        suggestion(table, texts, grouping));
  }

  private static String suggestion(SampleTable table, List<SampleColumn> texts, Grouping grouping) {
    for (SampleColumn column : texts) {
      if (sortsAsText(column, grouping) || sortsAsText(column, table.byPartition)) {
        return "%s rises as text: try --value %s --compare natural, or --scale if it is a number."
            .formatted(column.source, PathSpelling.forShell(column.source));
      }
    }
    return texts.stream().anyMatch(column -> column.source.equals("payload"))
        ? "To take the order from a line of text, try --value match:REGEX, with --time-format for a"
            + " time."
        : "Name the order with --value, and with --group-by if it holds only within some field.";
  }

  private static boolean sortsAsText(SampleColumn column, Grouping grouping) {
    Map<Integer, String> last = new HashMap<>();
    int pairs = 0;
    int ups = 0;
    for (int i = 0; i < column.texts.size(); i++) {
      int series = grouping.seriesOf(column.rows[i]);
      String before = series < 0 ? null : last.put(series, column.texts.get(i));
      if (before != null) {
        pairs++;
        ups += column.texts.get(i).compareTo(before) > 0 ? 1 : 0;
      }
    }
    return pairs >= 10 && ups >= 0.9 * pairs;
  }
}
