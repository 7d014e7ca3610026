package io.sortwatch.scan.internal.report;

import io.sortwatch.input.Selection;
import io.sortwatch.report.Reject;
import io.sortwatch.scan.internal.findings.Finding;
import io.sortwatch.scan.internal.findings.Finding.Cause;
import io.sortwatch.scan.internal.findings.Wording;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The answer to "is this topic in order?", and the reason in a sentence. */
public record Verdict(Outcome outcome, String reason) {
  /** The answers, worst first. */
  public enum Outcome {
    OUT_OF_ORDER("out of order"),
    /** Each series is in order, and yet something was found. */
    AT_RISK("in order, with a problem"),
    UNKNOWN("cannot tell"),
    IN_ORDER("in order"),
    EMPTY("empty");

    private final String words;

    Outcome(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }

  public static Verdict of(ScanReport report) {
    ScanFigures figures = report.figures();
    List<Cause> causes = report.findings().stream().map(Finding::kind).toList();
    List<String> faults =
        causes.stream().filter(cause -> cause != Cause.APPEND_TIME).map(Cause::word).toList();
    String found = String.join(", ", faults) + ".";
    String blind = whyBlind(report);
    if (report.range().records() == 0 && blind == null) {
      return new Verdict(Outcome.EMPTY, "There are no records in this range.");
    }
    if (figures.stale() > 0) {
      String stale =
          "%s of values (%s) came after a larger one in the same %s."
              .formatted(
                  Wording.percent(figures.staleShare()),
                  Wording.number(figures.stale()),
                  series(report));
      return new Verdict(
          Outcome.OUT_OF_ORDER, faults.isEmpty() ? stale : stale + " Found: " + found);
    }
    if (!faults.isEmpty()) {
      String order =
          blind != null
              ? blind
              : "No value came after a larger one in the same " + series(report) + ".";
      return new Verdict(
          blind != null ? Outcome.UNKNOWN : Outcome.AT_RISK, order + " But it shows " + found);
    }
    if (blind != null) {
      return new Verdict(Outcome.UNKNOWN, blind);
    }
    String what = report.discovery().advice().isEmpty() ? "value" : "record timestamp";
    return new Verdict(
        Outcome.IN_ORDER,
        "None of %s came after a larger one in the same %s.%s"
            .formatted(
                Wording.count(figures.n(), what),
                series(report),
                report.discovery().advice().isEmpty()
                    ? ""
                    : " No field in the records looks ordered."));
  }

  /** Returns why a low stale count is inconclusive, or null. */
  public static @Nullable String whyBlind(ScanReport report) {
    if (report.range().records() == 0) {
      return report.isPartial() ? "No record was read." : null;
    }

    Selection selection = report.selection();
    ScanFigures figures = report.figures();
    if (selection == null) {
      return Objects.requireNonNullElse(
          report.discovery().undecodable(), "Nothing in the records looks ordered.");
    }
    Reject first = figures.firstReject();
    String cause = first == null ? "" : " The first reject: " + first.detail();
    if (figures.n() == 0) {
      return "No record had a usable value." + cause;
    }
    if (selection.isTimestamp()
        && report.findings().stream().anyMatch(finding -> finding.kind() == Cause.APPEND_TIME)) {
      return "Only the broker's own timestamps were measured, and they are always sorted.";
    }
    if (2 * figures.rejected() > report.range().records()) {
      return "Most records were rejected." + cause;
    }
    return report.conclusions().series() >= figures.n()
        ? "No %s has a second value to compare.".formatted(series(report))
        : null;
  }

  private static String series(ScanReport report) {
    return switch (report.groupBy()) {
      case "key" -> "key";
      case "partition" -> report.range().isFile() ? "file" : "partition";
      default -> "group";
    };
  }
}
