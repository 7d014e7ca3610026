package io.sortwatch.http.internal.metrics;

import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.Summary;
import io.sortwatch.report.internal.Totals;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The totals of one partition's latest window: those of its last summary, which never shows a
 * window half closed. Before the first summary, those of its latest results.
 */
final class LatestWindows {
  private Totals totals = Totals.NONE;
  private @Nullable Lateness lateness;
  private boolean summarized;

  /** A result that starts at or after this time starts the totals again. */
  private long end = Long.MIN_VALUE;

  private @Nullable String lastGroup;

  void add(DetailedResult result) {
    lastGroup = result.result().group();
    if (summarized) {
      return;
    }
    if (result.result().windowStart() >= end) {
      totals = Totals.NONE;
      end = result.result().windowEnd();
    }
    totals = totals.plus(Totals.of(result));
  }

  void add(Summary summary) {
    lateness = summary.lateness();
    // A minute in which no count window closed says nothing about order.
    if (summary.n() > 0) {
      totals = Totals.of(summary);
      summarized = true;
    }
  }

  /** If the series that had the last result has expired, so have all the others. */
  void expired(@Nullable String group) {
    if (Objects.equals(group, lastGroup)) {
      totals = Totals.NONE;
      lateness = null;
      summarized = false;
    }
  }

  Totals totals() {
    return totals;
  }

  @Nullable Lateness lateness() {
    return lateness;
  }
}
