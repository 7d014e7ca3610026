package io.sortwatch.scan.internal.report;

import io.sortwatch.scan.internal.checks.ScanFigures.Period;
import io.sortwatch.scan.internal.discovery.Check;
import io.sortwatch.scan.internal.findings.Finding;
import io.sortwatch.scan.internal.findings.Finding.Cause;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One option of the {@code run} that keeps watching what a scan measured.
 *
 * @param name without its dashes, as a configuration key has it
 * @param value null for a switch
 * @param why a sentence, or null if the option speaks for itself
 */
public record RunOption(String name, @Nullable String value, @Nullable String why) {
  /**
   * A topic is steadily disordered if this share of its windows have stale values, and not just a
   * few.
   */
  private static final double STEADY = 0.5;

  /** Returns the options that the report decides, or none if it measured nothing. */
  public static List<RunOption> of(ScanReport report) {
    Check leading = report.plan().leading();
    if (leading == null || report.totals().n() == 0) {
      return List.of();
    }
    List<RunOption> options = new ArrayList<>();
    String basis =
        report.plan().given().value()
            ? "It was given."
            : "It is " + ReportLines.basis(leading) + ".";
    leading.selection().values().forEach(part -> options.add(new RunOption("value", part, basis)));
    String entity =
        report.hasEntity()
            ? "Order is kept within it, and not across."
            : "Nothing says whose record each is.";
    report.groups().forEach(group -> options.add(new RunOption("group-by", group, entity)));
    leading
        .readingOptions()
        .forEach((name, value) -> options.add(new RunOption(name, value, null)));
    if (report.sequence() != null && !leading.isShared() && !report.has(Cause.SPLIT_KEYS)) {
      options.add(
          new RunOption(
              "sequence", null, "Each series counts up by one, so loss and duplicates show."));
    }
    if (alertsOnAnyStale(report)) {
      options.add(
          new RunOption(
              "alert-stale-above",
              "0",
              "Stale values are rare here, so even a short incident matters."));
    }
    return options;
  }

  /**
   * Stale values that are no fault, such as those of a key that is created again, would cry wolf.
   */
  static boolean alertsOnAnyStale(ScanReport report) {
    List<Period> periods = report.figures().periods();
    long disordered = periods.stream().filter(period -> period.totals().stale() > 0).count();
    boolean steady = disordered >= STEADY * periods.size() && report.conclusions().steadilyLate();
    boolean harmless =
        report.totals().stale() > 0 && report.faults().stream().noneMatch(Finding::disorders);
    return report.hasEntity() && !steady && !harmless;
  }
}
