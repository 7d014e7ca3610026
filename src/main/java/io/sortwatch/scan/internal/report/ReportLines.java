package io.sortwatch.scan.internal.report;

import io.sortwatch.input.internal.SelectionView;
import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.Reject;
import io.sortwatch.report.internal.Totals;
import io.sortwatch.scan.internal.checks.Grace;
import io.sortwatch.scan.internal.checks.ScanFigures;
import io.sortwatch.scan.internal.checks.ScanFigures.SeriesSums;
import io.sortwatch.scan.internal.discovery.Check;
import io.sortwatch.scan.internal.discovery.Check.Basis;
import io.sortwatch.scan.internal.discovery.Check.CounterTraits;
import io.sortwatch.scan.internal.discovery.Entity.Standing;
import io.sortwatch.scan.internal.findings.Finding;
import io.sortwatch.scan.internal.findings.Finding.Cause;
import io.sortwatch.scan.internal.findings.Finding.Example;
import io.sortwatch.sequence.SequenceFigures;
import io.sortwatch.text.internal.Escaping;
import io.sortwatch.text.internal.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A report's content as labelled lines of text, safe to show. */
final class ReportLines {
  private static final int NAMES_SHOWN = 3;
  private static final int NAME_LENGTH = 64;

  /** One line. An empty label continues the line above. */
  record ReportLine(String label, String text) {}

  private final ScanReport report;
  private final ScanFigures figures;
  private final List<ReportLine> lines = new ArrayList<>();

  private ReportLines(ScanReport report) {
    this.report = report;
    figures = report.figures();
  }

  /** Returns what the reader should do. */
  static List<ReportLine> actions(ScanReport report) {
    ReportLines writer = new ReportLines(report);
    writer.addAll("To do", report.faults().stream().map(Finding::advice).toList());
    writer.addAll("Hint", report.plan().advice());
    return writer.lines;
  }

  /** Returns a finding's evidence, whom it blames, and where to look. */
  static List<ReportLine> finding(ScanReport report, Finding finding, int mostGroups) {
    ReportLines writer = new ReportLines(report);
    writer.add(
        finding.kind().word(), finding.isFault() ? finding.evidence() : finding.explanation());
    if (!finding.groups().isEmpty()) {
      boolean keys =
          report.plan().entity().blamesKeys()
              || (finding.kind() == Cause.SPLIT_KEYS
                  && report.plan().entity().standing() != Standing.NEEDS_KEY);
      writer.add(
          "",
          (keys ? "Keys: " : "Groups: ")
              + list(finding.groups().stream().map(ReportLines::name).toList(), mostGroups));
    }
    if (!finding.examples().isEmpty()) {
      writer.add("", "Look at " + writer.places(finding.examples()));
    }
    return writer.lines;
  }

  /** Returns what was read and measured, the alerts that would have fired, and the notes. */
  static List<ReportLine> figures(ScanReport report) {
    ReportLines writer = new ReportLines(report);
    if (report.range().records() > 0) {
      writer.addRange();
      writer.addLeading();
      writer.addOtherChecks();
      writer.addGrace();
      writer.addRejects();
      writer.addAlerts();
    }
    writer.addAll("Note", report.notes());
    return writer.lines;
  }

  /** Returns such as "a counter". */
  static String basis(Check check) {
    CounterTraits counter = check.counter();
    return switch (check.basis()) {
      case LAYOUT -> "a change feed's position";
      case COUNTER ->
          counter != null && counter.rangeStart() != null
              ? "a counter of ranges, with " + counter.rangeStart()
              : check.isShared() ? "a shared counter" : "a counter";
      case NAME -> "a position";
      case TIME -> "a time";
      case TREND -> "a trend";
    };
  }

  private void add(String label, String text) {
    lines.add(new ReportLine(label, Escaping.forTerminal(text)));
  }

  private void addAll(String label, List<String> texts) {
    IntStream.range(0, texts.size()).forEach(i -> add(i == 0 ? label : "", texts.get(i)));
  }

  private void addRange() {
    ScanRange range = report.range();
    Grace times = report.measured().byWindowTime();
    boolean whole = range.coverage().fromBeginning() && range.coverage().toEnd();
    String what =
        range.isFile()
            ? Figures.count(range.records(), "row")
            : Figures.count(range.records(), "record")
                + " of "
                + Figures.count(range.partitions(), "partition");
    String when =
        times.lateness() == null
            ? ""
            : ", from "
                + Finding.instant(times.firstMs())
                + " to "
                + Finding.instant(times.lastMs());
    add("Read", (whole && range.records() > 1 ? "all " : "") + what + when);
  }

  private void addLeading() {
    Check leading = report.plan().leading();
    Totals totals = figures.totals();
    if (leading != null) {
      boolean wholeFile = report.range().isFile() && !report.hasEntity();
      add(
          "Measured",
          leading.value() + (wholeFile ? "" : " by " + report.groupBy()) + ", " + basis(leading));
    }
    if (totals.n() == 0) {
      return;
    }
    add(
        "Disorder",
        "%s in %s (Inv/n %s), %s stale"
            .formatted(
                Figures.count(totals.inversions(), "inversion"),
                Figures.count(totals.n(), "value"),
                Figures.decimal(totals.invPerN()),
                Figures.number(totals.stale())));
    SequenceFigures sequence = report.sequence();
    if (sequence != null && report.plan().given().value()) {
      add(
          "Sequence",
          "%s, %s, %s skipped and not filled"
              .formatted(
                  Figures.count(sequence.duplicates(), "duplicate"),
                  Figures.count(sequence.restarts(), "restart"),
                  Figures.number(Math.max(0, sequence.skipped() - sequence.filled()))));
    }
    if (!figures.worstSeries().isEmpty() && figures.series() > 1 && report.plan().given().value()) {
      add(
          "Most stale",
          list(figures.worstSeries().stream().map(ReportLines::describe).toList(), NAMES_SHOWN));
    }
  }

  private void addOtherChecks() {
    List<String> checked =
        report.measured().checks().stream()
            .skip(1)
            .filter(other -> other.check().basis() != Basis.TREND)
            .map(
                other ->
                    "%s (%s%s stale)"
                        .formatted(
                            other.check().value(),
                            other.check().isTime() ? "" : basis(other.check()) + ", ",
                            Figures.number(other.stale())))
            .toList();
    if (!checked.isEmpty()) {
      add("Also checked", String.join(", ", checked));
    }
    boolean noneChosen = report.plan().given().value() || report.plan().leading() == null;
    List<String> others =
        report.plan().candidates().stream()
            .filter(
                other ->
                    noneChosen
                        ? !other.value().equals(report.value())
                        : other.basis() == Basis.TREND && !other.isTime())
            .map(
                other ->
                    "--value " + Escaping.forShell(other.value()) + spelled(other.readingOptions()))
            .toList();
    boolean layout =
        report.plan().checks().stream().anyMatch(check -> check.basis() == Basis.LAYOUT);
    if (!others.isEmpty() && !layout) {
      add(
          "Also rising",
          "not judged; to measure, pass "
              + list(others, NAMES_SHOWN).replace(", --value", " or --value"));
    }
  }

  private static String spelled(Map<String, String> options) {
    return options.entrySet().stream()
        .map(option -> " --" + option.getKey() + " " + option.getValue())
        .collect(Collectors.joining());
  }

  private void addGrace() {
    Lateness lateness = report.measured().grace().lateness();
    Check eventTime = report.plan().eventTime();
    String windowTime = SelectionView.of(report.plan().given().selection()).time().toString();
    boolean byEvent = eventTime != null && report.measured().byEventTime() != null;
    String by =
        "by "
            + (eventTime != null && byEvent ? eventTime.value() : windowTime)
            + (report.range().isFile() ? "" : ", for each partition");
    String grace = "not known, as there is no time to go by";
    if (lateness != null && lateness.maxMs() == 0) {
      grace = "none needed, " + by;
    } else if (lateness != null) {
      grace =
          "%s admits 99%%, %s admits 99.9%% and %s admits all, %s"
              .formatted(
                  Figures.duration((double) lateness.p99Ms()),
                  Figures.duration((double) lateness.p999Ms()),
                  Figures.duration((double) lateness.maxMs()),
                  by);
    }
    boolean otherTime = !byEvent && windowTime.equals("timestamp");
    add(
        "Grace",
        eventTime != null && otherTime
            ? grace
                + "; for the time in the record, add --time "
                + Escaping.forShell(eventTime.value())
            : grace);
  }

  private void addRejects() {
    Reject first = figures.firstReject();
    if (first == null || report.plan().leading() == null) {
      return;
    }
    String place = places(List.of(new Example(first.partition(), first.offset())));
    if (!report.plan().given().value() && figures.rejects().keySet().equals(Set.of("missing"))) {
      add(
          "Rejected",
          "%s without that value, as at %s"
              .formatted(Figures.count(figures.rejected(), "record"), place));
    } else {
      String reasons =
          figures.rejects().entrySet().stream()
              .map(reason -> Figures.number(reason.getValue()) + " " + reason.getKey())
              .collect(Collectors.joining(", "));
      add("Rejected", "%s. At %s: %s".formatted(reasons, place, first.detail()));
    }
  }

  private void addAlerts() {
    if (figures.alerts().isEmpty()) {
      // A monitor with other windows or rules may well have fired.
      String none = "none would have fired with this scan's options";
      if (figures.totals().stale() > 0 && RunOption.alertsOnAnyStale(report)) {
        add("Alerts", none + ", so the command below adds --alert-stale-above 0");
      } else if (figures.totals().n() > 0) {
        add("Alerts", none);
      }
      return;
    }
    add(
        "Alerts",
        Figures.number(figures.alertCount())
            + " would have fired"
            + (figures.alertCount() > NAMES_SHOWN ? ", first:" : ":"));
    for (DetailedAlert detailed : figures.alerts().stream().limit(NAMES_SHOWN).toList()) {
      Alert alert = detailed.alert();
      add(
          "",
          "%s %s, %s: %s"
              .formatted(
                  Finding.instant(alert.windowEnd()),
                  detailed.rule(),
                  detailed.scope().equals(DetailedAlert.PARTITION) || alert.group() == null
                      ? "partition " + alert.partition()
                      : name(alert.group()),
                  levels(detailed.measure(), detailed.value(), alert.baseline())));
    }
  }

  private static String levels(String measure, double value, double baseline) {
    return switch (measure) {
      case DetailedAlert.STALE ->
          Figures.percent(value) + " stale against " + Figures.percent(baseline);
      case DetailedAlert.LATENESS ->
          Figures.duration(value) + " late against " + Figures.duration(baseline);
      default -> "Inv/n " + Figures.decimal(value) + " against " + Figures.decimal(baseline);
    };
  }

  private String places(List<Example> examples) {
    Map<Integer, TreeSet<Long>> byPartition = new TreeMap<>();
    examples.forEach(
        e -> byPartition.computeIfAbsent(e.partition(), p -> new TreeSet<>()).add(e.offset()));
    List<String> places = new ArrayList<>();
    byPartition.forEach(
        (partition, offsets) ->
            places.add(
                (report.range().isFile() ? "line" : "partition " + partition + " offset")
                    + (offsets.size() == 1 ? " " : "s ")
                    + offsets.stream().map(String::valueOf).collect(Collectors.joining(", "))));
    return String.join("; ", places);
  }

  private static String describe(SeriesSums series) {
    String group = series.figures().group();
    return "%s (%s of %s)"
        .formatted(
            group == null ? "partition " + series.partition() : name(group),
            Figures.number(series.figures().stale()),
            Figures.number(series.figures().n()));
  }

  private static String name(String group) {
    if (group.isBlank()) {
      return '"' + group + '"';
    }
    return group.codePointCount(0, group.length()) <= NAME_LENGTH
        ? group
        : group.substring(0, group.offsetByCodePoints(0, NAME_LENGTH)) + "...";
  }

  private static String list(List<String> items, int most) {
    String shown = items.stream().limit(most).collect(Collectors.joining(", "));
    return items.size() > most ? shown + " and more" : shown;
  }
}
