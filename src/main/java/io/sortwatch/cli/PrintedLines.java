package io.sortwatch.cli;

import io.sortwatch.count.Measures;
import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.Publication;
import io.sortwatch.report.Result;
import io.sortwatch.report.Summary;
import io.sortwatch.report.internal.Totals;
import io.sortwatch.sequence.SequenceFigures;
import io.sortwatch.text.internal.Escaping;
import io.sortwatch.text.internal.Figures;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The lines of {@code --print}. Each starts with a window's end, its monitor's name and a
 * partition.
 */
final class PrintedLines {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss'Z'").withZone(ZoneOffset.UTC);
  private static final int NAMED_GROUPS = 3;

  private PrintedLines() {}

  static String of(DetailedResult detailed) {
    Result result = detailed.result();
    Measures measures = result.measures();
    String stale = detailed.stale().isPresent() ? "" + detailed.stale().getAsLong() : "?";
    String figures =
        String.format(
            Locale.ROOT,
            "n=%-6d inversions=%-7d Inv/n=%-8.3f stale=%-5s runs=%-5d lagP99=%d%s",
            measures.n(),
            measures.inversions(),
            measures.invPerN(),
            stale,
            measures.runs(),
            measures.lagP99(),
            Objects.requireNonNullElse(result.lagUnit(), ""));
    String details = sequence(detailed.sequence()) + offset(detailed.worstOffset());
    return line(result.windowEnd(), detailed, result.group(), figures + details);
  }

  static String of(Summary summary) {
    String order =
        summary.n() == 0
            ? "n=0"
            : String.format(
                Locale.ROOT,
                "Inv/n=%s stale=%s (%d of %d) series=%d",
                Figures.decimal(summary.invPerN()),
                Figures.percent(summary.staleShare()),
                summary.stale(),
                summary.n(),
                summary.series());
    Lateness lateness = summary.lateness();
    String grace =
        lateness == null
            ? "unknown"
            : "%s (%s for 99%%)"
                .formatted(
                    Figures.duration((double) lateness.maxMs()),
                    Figures.duration((double) lateness.p99Ms()));
    String text = "SUMMARY " + order + " grace=" + grace + sequence(summary.sequence());
    return line(summary.windowEnd(), summary, null, text);
  }

  static String of(DetailedAlert detailed) {
    Alert alert = detailed.alert();
    String scope = detailed.scope();
    String text =
        "ALERT %s %s%s: %s%s%s"
            .formatted(
                detailed.rule(),
                detailed.state(),
                scope.equals(DetailedAlert.SERIES) ? "" : " for the " + scope,
                levels(detailed),
                offset(detailed.worstOffset()),
                worstGroups(detailed));
    String group = scope.equals(DetailedAlert.PARTITION) ? null : alert.group();
    return line(alert.windowEnd(), detailed, group, text);
  }

  /** Sums up one or more results of one partition that are not printed. */
  static String leftOut(List<DetailedResult> results) {
    DetailedResult last = results.get(results.size() - 1);
    Totals totals = Totals.NONE;
    SequenceFigures sequence = null;
    for (DetailedResult result : results) {
      totals = totals.plus(Totals.of(result));
      sequence = Totals.sum(sequence, result.sequence());
    }
    String stale = totals.staleOf() == totals.n() ? "" + totals.stale() : "?";
    String text =
        "and %s more small results: n=%s inversions=%s stale=%s%s"
            .formatted(results.size(), totals.n(), totals.inversions(), stale, sequence(sequence));
    return line(last.result().windowEnd(), last, null, text);
  }

  static String lost(DetailedResult last, long numbers) {
    String text = "lost=" + numbers + " since printing began, unless they come late";
    return line(last.result().windowEnd(), last, null, text);
  }

  private static String line(long end, Publication record, @Nullable String group, String text) {
    String monitor = record.monitor() == null ? "" : record.monitor() + ":";
    String name =
        monitor + record.topic() + "-" + record.partition() + (group == null ? "" : " " + group);
    return "%s  %-22s %s"
        .formatted(
            TIME.format(Instant.ofEpochMilli(end)),
            Escaping.forTerminal(name),
            Escaping.forTerminal(text));
  }

  private static String levels(DetailedAlert alert) {
    double baseline = alert.alert().baseline();
    if (alert.measure().equals(DetailedAlert.STALE)) {
      return "stale=" + Figures.percent(alert.value()) + ", baseline=" + Figures.percent(baseline);
    }
    if (alert.measure().equals(DetailedAlert.LATENESS)) {
      return "lateness="
          + Figures.duration(alert.value())
          + ", grace="
          + Figures.duration(baseline);
    }
    String measure = alert.measure().equals(DetailedAlert.INV_PER_N) ? "Inv/n" : alert.measure();
    return String.format(Locale.ROOT, "%s=%.3f, baseline=%.3f", measure, alert.value(), baseline);
  }

  private static String worstGroups(DetailedAlert alert) {
    return alert.worstGroups().isEmpty()
        ? ""
        : alert.worstGroups().stream()
            .limit(NAMED_GROUPS)
            .map(worst -> Objects.requireNonNullElse(worst.group(), "(no group)"))
            .collect(Collectors.joining(",", " worstGroups=", ""));
  }

  private static String sequence(@Nullable SequenceFigures figures) {
    return figures == null
        ? ""
        : " duplicates=%s skipped=%s filled=%s restarts=%s"
            .formatted(
                figures.duplicates(), figures.skipped(), figures.filled(), figures.restarts());
  }

  private static String offset(OptionalLong offset) {
    return offset.isPresent() ? " worstOffset=" + offset.getAsLong() : "";
  }
}
