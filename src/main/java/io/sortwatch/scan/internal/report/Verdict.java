package io.sortwatch.scan.internal.report;

import io.sortwatch.report.Reject;
import io.sortwatch.report.internal.Totals;
import io.sortwatch.scan.internal.checks.CheckFigures;
import io.sortwatch.scan.internal.checks.ScanFigures;
import io.sortwatch.scan.internal.discovery.Check;
import io.sortwatch.scan.internal.discovery.Check.Basis;
import io.sortwatch.scan.internal.findings.Finding;
import io.sortwatch.scan.internal.findings.Finding.Cause;
import io.sortwatch.text.internal.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The answer to "is this topic in order?", and the reason in a sentence. */
public record Verdict(VerdictKind outcome, String reason) {
  /** A check speaks for the topic if this share of its records have the value. */
  private static final double MOST = 0.9;

  /** The answers, worst first. */
  public enum VerdictKind {
    OUT_OF_ORDER("out of order"),
    /** Each series is in order, and yet something was found. */
    AT_RISK("in order, with a problem"),
    UNKNOWN("cannot tell"),
    IN_ORDER("in order"),
    EMPTY("empty");

    private final String words;

    VerdictKind(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }

  public static Verdict of(ScanReport report) {
    String blind = whyBlind(report);
    if (report.range().records() == 0 && blind == null) {
      return new Verdict(VerdictKind.EMPTY, "There are no records in this range.");
    }
    String found =
        report.faults().stream().map(Verdict::describe).collect(Collectors.joining(", and "));
    Totals totals = report.totals();
    if (report.plan().given().value()
        && totals.stale() > 0
        && (report.toleranceMs() == 0 || !found.isEmpty())) {
      String stale =
          "%s of values (%s) came after a larger one in the same %s."
              .formatted(
                  Figures.percent(totals.staleShare()),
                  Figures.number(totals.stale()),
                  series(report));
      return new Verdict(
          VerdictKind.OUT_OF_ORDER, found.isEmpty() ? stale : stale + " Found: " + found + ".");
    }
    if (report.faults().stream().anyMatch(Finding::disorders)) {
      return new Verdict(VerdictKind.OUT_OF_ORDER, found + ".");
    }
    if (blind != null) {
      return new Verdict(
          VerdictKind.UNKNOWN, found.isEmpty() ? blind : blind + " But " + found + ".");
    }
    return found.isEmpty()
        ? new Verdict(VerdictKind.IN_ORDER, checked(report))
        : new Verdict(VerdictKind.AT_RISK, found + ".");
  }

  /** Returns why a low stale count is inconclusive, or null. */
  public static @Nullable String whyBlind(ScanReport report) {
    if (report.range().records() == 0) {
      return report.isPartial() ? "No record was read." : null;
    }
    Check leading = report.plan().leading();
    ScanFigures figures = report.figures();
    if (leading == null) {
      return Objects.requireNonNullElse(
          report.plan().undecodable(), "Nothing in the records is known to carry an order.");
    }
    Reject first = figures.firstReject();
    String cause = first == null ? "" : " The first reject: " + first.detail();
    if (figures.totals().n() == 0) {
      return first == null && leading.basis() == Basis.LAYOUT
          ? "The range holds only a snapshot, and no change."
          : "No record had a usable value." + cause;
    }
    if (leading.selection().isTimestamp() && report.has(Cause.APPEND_TIME)) {
      return "Only the broker's own timestamps were measured, and they are always sorted.";
    }
    if (2 * figures.rejected() > report.range().records()) {
      return "Most records were rejected." + cause;
    }
    // Where each row changes once, a change feed can still be checked for copies.
    return figures.series() >= figures.totals().n() && leading.basis() != Basis.LAYOUT
        ? "No %s has a second value to compare.".formatted(series(report))
        : null;
  }

  /** Returns such as "25 numbers were lost (loss)". */
  private static String describe(Finding finding) {
    boolean one = finding.count() == 1;
    String count = Figures.number(finding.count());
    String what =
        switch (finding.kind()) {
          case SPLIT_KEYS -> count + (one ? " key is" : " keys are") + " on several partitions";
          case LOSS -> count + (one ? " number" : " numbers") + " never came";
          case RESTART -> count + (one ? " sequence" : " sequences") + " began again";
          case REPLAY -> count + (one ? " record was" : " records were") + " sent again";
          case CLOCK_SKEW ->
              count + (one ? " key has" : " keys have") + " times from a wrong clock";
          case JITTER -> count + (one ? " record" : " records") + " came late";
          case APPEND_TIME -> count + " stamped by the broker";
        };
    return what + " (" + finding.kind().word() + ")";
  }

  /** Names what was checked, and what share of the records each check speaks for. */
  private static String checked(ScanReport report) {
    long events =
        Math.max(1, report.measured().checks().stream().mapToLong(CheckFigures::n).max().orElse(0));
    long offered = report.totals().n() + report.figures().rejected();
    List<String> checks = new ArrayList<>();
    for (CheckFigures figures : report.measured().checks()) {
      Check check = figures.check();
      double share =
          (double) figures.n()
              / (checks.isEmpty() ? offered : Math.min(events, report.range().records()));
      String name =
          check.selection().isTimestamp()
              ? "the record timestamp"
              : check.basis() == Basis.LAYOUT ? "the change feed's position" : check.value();
      if (check.basis() != Basis.TREND
          && !(check.selection().isTimestamp() && report.has(Cause.APPEND_TIME))) {
        checks.add(
            share < MOST ? "%s (in %s of records)".formatted(name, Figures.percent(share)) : name);
      }
    }
    String last = checks.remove(checks.size() - 1);
    return "No fault in %s within each %s, and no copies.%s"
        .formatted(
            checks.isEmpty() ? last : String.join(", ", checks) + " or " + last,
            series(report),
            report.plan().advice().isEmpty()
                ? ""
                : " No field in the records is known to carry an order.");
  }

  private static String series(ScanReport report) {
    return switch (report.groupBy()) {
      case "key" -> "key";
      case "partition" -> report.range().isFile() ? "file" : "partition";
      default -> report.plan().given().value() ? "group" : String.join(" and ", report.groups());
    };
  }
}
