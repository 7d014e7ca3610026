package io.sortwatch.http.internal;

import io.sortwatch.report.internal.Totals;
import org.jspecify.annotations.Nullable;

/**
 * What this instance knows of its own partitions of one monitor's topic. The page reads only the
 * newest published records, which busy topics can fill, so the overview falls back on these.
 *
 * @param firing the alerts that fire, of every kind
 * @param lastResultMs 0 if there has been no result
 * @param latest the latest window of each partition
 * @param graceMs the largest lateness in those
 */
public record InstanceFigures(
    long firing, long lastResultMs, Totals latest, @Nullable Long graceMs) {
  public static final InstanceFigures NONE = new InstanceFigures(0, 0, Totals.NONE, null);
}
