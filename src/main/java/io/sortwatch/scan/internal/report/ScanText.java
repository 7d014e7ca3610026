package io.sortwatch.scan.internal.report;

import io.sortwatch.input.Printable;
import io.sortwatch.scan.internal.findings.Wording;
import io.sortwatch.scan.internal.report.ReportLines.ReportLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reports for a terminal, each of about one screen. */
public final class ScanText {
  private static final int WIDTH = 100;
  private static final int INDENT = 15;
  private static final int GROUPS_SHOWN = 5;

  private ScanText() {}

  /** Takes the command that monitors what was scanned, if there is one. */
  public static String of(ScanReport report, @Nullable String run) {
    StringBuilder text = new StringBuilder();
    Verdict verdict = Verdict.of(report);
    String name = Printable.of(report.range().name());
    wrap(
        text,
        name
            + ": "
            + capitals(verdict)
            + (report.isPartial() ? " so far. " : ". ")
            + verdict.reason(),
        "",
        0);
    if (report.isPartial()) {
      wrap(
          text,
          "PARTIAL: this covers only part of the range. " + report.range().stoppedBecause(),
          "",
          0);
    }
    paragraph(text, ReportLines.figures(report));
    report.findings().forEach(f -> paragraph(text, ReportLines.finding(report, f, GROUPS_SHOWN)));
    paragraph(text, ReportLines.closing(report));
    if (run != null) {
      text.append(
          report.range().isFile()
              ? "\nTo watch a topic of such records:\n  "
              : "\nTo keep watching:\n  ");
      text.append(Printable.of(run)).append('\n');
    }
    return text.toString();
  }

  /** Returns a table of several reports, in the order given. */
  public static String ranking(List<ScanReport> reports) {
    List<List<String>> rows = rankingRows(reports);
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(row -> Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length() + 2));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  /** Returns the headings, and then a row for each report. */
  static List<List<String>> rankingRows(List<ScanReport> reports) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("TOPIC", "VERDICT", "RECORDS", "STALE", "FINDINGS"));
    for (ScanReport report : reports) {
      rows.add(
          List.of(
              Printable.of(report.range().name()),
              Verdict.of(report).outcome().words() + (report.isPartial() ? " (partial)" : ""),
              Wording.number(report.range().records()),
              report.figures().n() == 0 ? "-" : Wording.percent(report.figures().staleShare()),
              report.findings().stream()
                  .map(f -> f.kind().word())
                  .collect(Collectors.joining(", "))));
    }
    return rows;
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
