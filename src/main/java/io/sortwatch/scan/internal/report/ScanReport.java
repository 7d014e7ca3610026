package io.sortwatch.scan.internal.report;

import io.sortwatch.report.Lateness;
import io.sortwatch.report.internal.Totals;
import io.sortwatch.scan.internal.checks.Grace;
import io.sortwatch.scan.internal.checks.Meters.Measured;
import io.sortwatch.scan.internal.checks.ScanFigures;
import io.sortwatch.scan.internal.discovery.Check;
import io.sortwatch.scan.internal.discovery.CheckPlan;
import io.sortwatch.scan.internal.discovery.Entity.Standing;
import io.sortwatch.scan.internal.findings.Finding;
import io.sortwatch.scan.internal.findings.Finding.Cause;
import io.sortwatch.scan.internal.findings.TopicFindings.Conclusions;
import io.sortwatch.scan.internal.report.Verdict.VerdictKind;
import io.sortwatch.sequence.SequenceFigures;
import io.sortwatch.text.internal.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a scan of one topic or file found.
 *
 * @param remarks sentences on what was not counted, or could not be seen
 */
public record ScanReport(
    ScanRange range,
    CheckPlan plan,
    long toleranceMs,
    Measured measured,
    Conclusions conclusions,
    List<String> remarks) {
  /** Partitions that are closer than this are in step. */
  private static final long NOTED_LAG_MS = 1_000;

  /**
   * Topics with faults come first: those whose data is lost or misrouted, then the most affected.
   */
  public static final Comparator<ScanReport> WORST_FIRST =
      Comparator.<ScanReport, Cause>comparing(
              report ->
                  report.faults().stream().map(Finding::kind).findFirst().orElse(Cause.APPEND_TIME))
          .thenComparing(
              report ->
                  report.faults().isEmpty()
                      ? Verdict.of(report).outcome()
                      : VerdictKind.OUT_OF_ORDER)
          .thenComparingDouble(
              report ->
                  -report.faults().stream().mapToDouble(Finding::count).sum()
                      / Math.max(1, report.range.records()))
          .thenComparing(report -> report.range.name());

  public List<Finding> findings() {
    return conclusions.findings();
  }

  /** Returns the findings other than {@code append-time}. */
  public List<Finding> faults() {
    return findings().stream().filter(Finding::isFault).toList();
  }

  public ScanFigures figures() {
    return measured.leading();
  }

  /** Returns the leading check's sums. */
  public Totals totals() {
    return figures().totals();
  }

  /** Returns the leading value as {@code --value} takes it, or null if nothing was measured. */
  public @Nullable String value() {
    Check leading = plan.leading();
    return leading == null ? null : leading.value();
  }

  /**
   * Returns each {@code --group-by}. A file has no keys, so its default group is the whole of it.
   */
  public List<String> groups() {
    return range.isFile() && plan.entity().isKey() ? List.of("partition") : plan.entity().groupBy();
  }

  public String groupBy() {
    return String.join(",", groups());
  }

  public boolean hasEntity() {
    return plan.entity().standing() != Standing.NONE;
  }

  public boolean isPartial() {
    return range.stoppedBecause() != null;
  }

  /**
   * Returns the leading counter's figures, or null if it is none. The engine goes by the numbers
   * alone, so duplicates and restarts are the checks' counts, as they are in the findings.
   */
  public @Nullable SequenceFigures sequence() {
    SequenceFigures engine = figures().sequence();
    long restarts =
        faults().stream().filter(f -> f.kind() == Cause.RESTART).mapToLong(Finding::count).sum();
    return engine == null
        ? null
        : SequenceFigures.of(conclusions.repeats(), engine.skipped(), engine.filled(), restarts);
  }

  /** Returns the remarks, and sentences on figures that would otherwise mislead. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(remarks);
    Grace grace = measured.grace();
    Lateness lateness = grace.lateness();
    if (lateness != null
        && grace.slowestBehindMs()
            > Math.max(Math.max(NOTED_LAG_MS, toleranceMs), lateness.maxMs())) {
      notes.add(
          "Partition %s runs about %s behind another. One watermark over the whole topic, as Spark has, needs a grace of %s."
              .formatted(
                  grace.slowest(),
                  Figures.duration((double) grace.slowestBehindMs()),
                  Figures.duration((double) grace.slowestBehindMs() + lateness.maxMs())));
    }
    if (grace.timesAhead() > 0) {
      notes.add(
          "%s had a time more than a day ahead of the records around, and moved no clock."
              .formatted(Figures.count(grace.timesAhead(), "record")));
    }
    if (totals().stale() != conclusions.staleFaults()) {
      notes.add(
          "Findings compare each value with its series' whole past. The %s counted as run does, within a window and the one before, restarts and all."
              .formatted(
                  Figures.number(totals().stale())
                      + " stale "
                      + (totals().stale() == 1 ? "value is" : "values are")));
    }
    SequenceFigures sequence = sequence();
    Check leading = plan.leading();
    if (sequence != null
        && leading != null
        && sequence.skipped() > sequence.filled()
        && (leading.isShared() || has(Cause.SPLIT_KEYS))) {
      notes.add(
          "The sequence figures count a number as skipped even if another key or partition has it. It is not lost.");
    }
    return notes;
  }

  boolean has(Cause kind) {
    return findings().stream().anyMatch(finding -> finding.kind() == kind);
  }
}
