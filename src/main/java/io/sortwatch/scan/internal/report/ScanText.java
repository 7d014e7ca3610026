package io.sortwatch.scan.internal.report;

import io.sortwatch.scan.internal.report.ReportLines.ReportLine;
import io.sortwatch.text.internal.Escaping;
import io.sortwatch.text.internal.Figures;
import io.sortwatch.text.internal.Table;
import io.sortwatch.text.internal.Table.Column;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reports for a terminal, each of about one screen. */
public final class ScanText {
  private static final int WIDTH = 100;
  private static final int INDENT = 15;
  private static final int GROUPS_SHOWN = 5;

  /** The table of several topics. */
  static final Table<ScanReport> TOPICS =
      new Table<>(
          List.of(
              Column.left("TOPIC", report -> report.range().name()),
              Column.left(
                  "VERDICT",
                  report ->
                      Verdict.of(report).outcome().words()
                          + (report.isPartial() ? " (partial)" : "")),
              Column.left("FINDINGS", ScanText::findings),
              Column.right("RECORDS", report -> Figures.number(report.range().records())),
              Column.right(
                  "STALE",
                  report ->
                      report.totals().n() == 0
                          ? "-"
                          : Figures.percent(report.totals().staleShare())),
              Column.left(
                  "MEASURED",
                  report ->
                      report.totals().n() == 0
                          ? "-"
                          : report.value() + " by " + report.groupBy())));

  private ScanText() {}

  /** Takes the command that monitors what was scanned, if there is one. */
  public static String of(ScanReport report, @Nullable String run) {
    StringBuilder text = new StringBuilder();
    Verdict verdict = Verdict.of(report);
    String name = Escaping.forTerminal(report.range().name());
    wrap(
        text,
        name
            + ": "
            + capitals(verdict)
            + (report.isPartial() ? " so far. " : ". ")
            + Escaping.forTerminal(verdict.reason()),
        "",
        0);
    if (report.isPartial()) {
      wrap(
          text,
          "PARTIAL: this covers only part of the range. " + report.range().stoppedBecause(),
          "",
          0);
    }
    paragraph(text, ReportLines.actions(report));
    report.findings().forEach(f -> paragraph(text, ReportLines.finding(report, f, GROUPS_SHOWN)));
    paragraph(text, ReportLines.figures(report));
    if (run != null) {
      text.append(
          report.range().isFile()
              ? "\nTo watch a topic of such records:\n  "
              : "\nTo keep watching:\n  ");
      text.append(Escaping.forTerminal(run)).append('\n');
    }
    return text.toString();
  }

  /** Returns a table of several reports, in the order given. */
  public static String ranking(List<ScanReport> reports) {
    return TOPICS.lines(reports).collect(Collectors.joining("\n", "", "\n"));
  }

  private static String findings(ScanReport report) {
    return report.findings().stream()
        .map(f -> f.kind().word() + (f.isFault() ? " " + Figures.number(f.count()) : ""))
        .collect(Collectors.joining(", "));
  }

  private static String capitals(Verdict verdict) {
    return verdict.outcome().words().toUpperCase(Locale.ROOT);
  }

  private static void paragraph(StringBuilder text, List<ReportLine> lines) {
    text.append(lines.isEmpty() ? "" : "\n");
    lines.forEach(line -> wrap(text, line.text(), "  " + line.label(), INDENT));
  }

  private static void wrap(StringBuilder text, String words, String label, int indent) {
    StringBuilder line = new StringBuilder(label).append(" ".repeat(indent - label.length()));
    for (String word : words.split(" ", -1)) {
      if (line.length() > indent && line.length() + word.length() > WIDTH) {
        text.append(line.toString().stripTrailing()).append('\n');
        line = new StringBuilder(" ".repeat(indent));
      }
      line.append(word).append(' ');
    }
    text.append(line.toString().stripTrailing()).append('\n');
  }
}
