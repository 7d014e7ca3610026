package io.sortwatch.scan.internal.report;

import io.sortwatch.input.Printable;
import io.sortwatch.input.internal.PathSpelling;
import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.Reject;
import io.sortwatch.scan.internal.findings.Finding;
import io.sortwatch.scan.internal.findings.Finding.Example;
import io.sortwatch.scan.internal.findings.TopicFindings.SeriesSums;
import io.sortwatch.scan.internal.findings.ValueProfile;
import io.sortwatch.scan.internal.findings.ValueProfile.ValueKind;
import io.sortwatch.scan.internal.findings.Wording;
import io.sortwatch.sequence.SequenceFigures;
import io.sortwatch.text.internal.Figures;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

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

  /** Returns what was read and measured. */
  static List<ReportLine> figures(ScanReport report) {
    ReportLines writer = new ReportLines(report);
    if (report.range().records() > 0) {
      writer.addRange();
      writer.addValue();
      writer.addFigures();
      writer.addGrace();
      writer.addRejects();
    }
    return writer.lines;
  }

  /** Returns a finding's sentence, whom it blames, and where to look. */
  static List<ReportLine> finding(ScanReport report, Finding finding, int mostGroups) {
    ReportLines writer = new ReportLines(report);
    writer.add(
        finding.kind().word(),
        Wording.count(finding.count(), finding.kind().counted()) + ". " + finding.explanation());
    if (!finding.groups().isEmpty()) {
      boolean keys = finding.kind() == Finding.Cause.SPLIT_KEYS || !report.groupBy().contains(":");
      List<String> names = finding.groups().stream().map(ReportLines::name).toList();
      writer.add("", (keys ? "Keys: " : "Groups: ") + list(names, mostGroups));
    }
    writer.add("", "Look at " + writer.places(finding.examples()));
    return writer.lines;
  }

  /** Returns the alerts that would have fired, and the notes. */
  static List<ReportLine> closing(ScanReport report) {
    ReportLines writer = new ReportLines(report);
    writer.addAlerts();
    report.notes().forEach(note -> writer.add("Note", note));
    return writer.lines;
  }

  private void add(String label, String text) {
    lines.add(new ReportLine(label, Printable.of(text)));
  }

  private void addRange() {
    ScanRange range = report.range();
    boolean whole = range.coverage().fromBeginning() && range.coverage().toEnd();
    String what =
        range.isFile()
            ? Wording.count(range.records(), "row")
            : Wording.count(range.records(), "record")
                + " of "
                + Wording.count(range.partitions(), "partition");
    String when =
        figures.lateness() == null
            ? ""
            : ", from " + instant(figures.firstMs()) + " to " + instant(figures.lastMs());
    add("Read", (whole && range.records() > 1 ? "all " : "") + what + when);
  }

  private void addValue() {
    String value = report.value();
    if (value != null) {
      add(
          "Measured",
          value + grouping(report.groupBy()) + kind(report.discovery().profile().kind()));
    }
    List<String> others =
        report.discovery().candidates().stream()
            .filter(
                other -> !other.value().equals(value) || !other.groupBy().equals(report.groupBy()))
            .map(
                other ->
                    other.value()
                        + grouping(other.groupBy())
                        + (other.staleShare() == 0
                            ? ""
                            : " (" + Wording.percent(other.staleShare()) + " stale)"))
            .toList();
    if (!others.isEmpty()) {
      add("Also rising", list(others, NAMES_SHOWN));
    }
    report.discovery().advice().forEach(advice -> add("Hint", advice));
  }

  private void addFigures() {
    if (figures.n() == 0) {
      return;
    }
    add(
        "Disorder",
        "%s in %s (Inv/n %s), %s stale"
            .formatted(
                Wording.count(figures.inversions(), "inversion"),
                Wording.count(figures.n(), "value"),
                Wording.decimal(figures.invPerN()),
                Wording.number(figures.stale())));
    SequenceFigures sequence = figures.sequence();
    if (sequence != null) {
      add(
          "Sequence",
          "%s, %s, %s skipped and not filled"
              .formatted(
                  Wording.count(sequence.duplicates(), "duplicate"),
                  Wording.count(sequence.restarts(), "restart"),
                  Wording.number(Math.max(0, sequence.skipped() - sequence.filled()))));
    }
    List<SeriesSums> worst = report.conclusions().worstSeries();
    if (!worst.isEmpty() && report.conclusions().series() > 1) {
      add("Most stale", list(worst.stream().map(ReportLines::describe).toList(), NAMES_SHOWN));
    }
  }

  private void addGrace() {
    Lateness lateness = figures.lateness();
    ValueProfile profile = report.discovery().profile();
    String time = profile.selection().describe().get("time");
    String grace =
        lateness == null
            ? "not known, as there is no time to go by"
            : lateness.maxMs() == 0
                ? "none needed, by " + time
                : "%s admits 99%%, %s admits 99.9%% and %s admits all, by %s"
                    .formatted(
                        Wording.duration((double) lateness.p99Ms()),
                        Wording.duration((double) lateness.p999Ms()),
                        Wording.duration((double) lateness.maxMs()),
                        time);
    ValueProfile.RecordClock clock = profile.clock();
    boolean otherTime = clock != null && "timestamp".equals(time);
    add(
        "Grace",
        clock != null && otherTime
            ? grace
                + "; for the time in the record, add --time "
                + PathSpelling.forShell(clock.source())
            : grace);
  }

  private void addRejects() {
    Reject first = figures.firstReject();
    if (first != null) {
      add(
          "Rejected",
          figures.rejects().entrySet().stream()
                  .map(reason -> Wording.number(reason.getValue()) + " " + reason.getKey())
                  .collect(Collectors.joining(", "))
              + ". At "
              + places(List.of(new Example(first.partition(), first.offset())))
              + ": "
              + first.detail());
    }
  }

  private void addAlerts() {
    if (figures.n() == 0) {
      return;
    }
    if (figures.alerts().isEmpty()) {
      add("Alerts", "none would have fired");
      return;
    }
    add(
        "Alerts",
        Wording.number(figures.alertCount())
            + " would have fired"
            + (figures.alertCount() > NAMES_SHOWN ? ", first:" : ":"));
    for (DetailedAlert detailed : figures.alerts().stream().limit(NAMES_SHOWN).toList()) {
      Alert alert = detailed.alert();
      add(
          "",
          "%s %s, %s: %s"
              .formatted(
                  instant(alert.windowEnd()),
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
          Wording.percent(value) + " stale against " + Wording.percent(baseline);
      case DetailedAlert.LATENESS ->
          Figures.duration(value) + " late against " + Figures.duration(baseline);
      default -> "Inv/n " + Wording.decimal(value) + " against " + Wording.decimal(baseline);
    };
  }

  private String places(List<Example> examples) {
    Map<Integer, List<Long>> byPartition = new TreeMap<>();
    examples.forEach(
        e -> byPartition.computeIfAbsent(e.partition(), p -> new ArrayList<>()).add(e.offset()));
    List<String> places = new ArrayList<>();
    byPartition.forEach(
        (partition, offsets) ->
            places.add(
                (report.range().isFile() ? "line" : "partition " + partition + " offset")
                    + (offsets.size() == 1 ? " " : "s ")
                    + offsets.stream()
                        .sorted()
                        .map(String::valueOf)
                        .collect(Collectors.joining(", "))));
    return String.join("; ", places);
  }

  private String grouping(String groupBy) {
    return report.range().isFile() && !groupBy.contains(":") ? "" : " by " + groupBy;
  }

  private static String kind(ValueKind kind) {
    return switch (kind) {
      case COUNTER -> ", a counter";
      case TIME -> ", a time";
      case NUMBER, TEXT -> "";
    };
  }

  private static String describe(SeriesSums series) {
    String group = series.figures().group();
    return "%s (%s of %s)"
        .formatted(
            group == null ? "partition " + series.partition() : name(group),
            Wording.number(series.figures().stale()),
            Wording.number(series.figures().n()));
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

  private static String instant(long epochMs) {
    return Instant.ofEpochSecond(Math.floorDiv(epochMs, 1_000)).toString();
  }
}
