package io.sortwatch.scan.internal.report;

import io.sortwatch.input.Selection;
import io.sortwatch.scan.internal.discovery.Discovery;
import io.sortwatch.scan.internal.findings.Finding;
import io.sortwatch.scan.internal.findings.TopicFindings.Conclusions;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a scan of one topic or file found.
 *
 * @param sequence whether {@code --sequence} was on
 * @param notes sentences on what was not counted, or could not be seen
 */
public record ScanReport(
    ScanRange range,
    Discovery discovery,
    boolean sequence,
    ScanFigures figures,
    Conclusions conclusions,
    List<String> notes) {

  /** The topics that most need a look come first. */
  public static final Comparator<ScanReport> WORST_FIRST =
      Comparator.<ScanReport, Verdict.Outcome>comparing(report -> Verdict.of(report).outcome())
          .thenComparingDouble(report -> -report.figures.staleShare())
          .thenComparing(report -> report.range.name());

  public List<Finding> findings() {
    return conclusions.findings();
  }

  /** Returns null if there was nothing to measure. */
  public @Nullable Selection selection() {
    return discovery.ordered() ? discovery.profile().selection() : null;
  }

  /** Returns the value as {@code --value} takes it, or null if there was nothing to measure. */
  public @Nullable String value() {
    return discovery.ordered() ? String.join(",", discovery.profile().selection().values()) : null;
  }

  /** A file has no keys, so its default group is the whole of it. */
  public String groupBy() {
    String groupBy = discovery.profile().groupBy();
    return range.isFile() && groupBy.equals("key") ? "partition" : groupBy;
  }

  public boolean isPartial() {
    return range.stoppedBecause() != null;
  }
}
