package io.sortwatch.http.internal.page;

import io.sortwatch.http.internal.page.PageView.AlertEpisode;
import io.sortwatch.report.internal.Totals;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One topic of one monitor, in a line. It is part of {@link PageView}, and follows its conventions.
 *
 * @param topic null for a monitor that has no topic
 * @param inputs for such a monitor, the topics that it waits for
 * @param alert the one that has fired longest, if the page has read any
 * @param lastValues when values were last counted; 0 if the page knows of none
 * @param local whether the figures are of this instance's partitions only
 * @param lost sequence numbers skipped and not filled, in the windows of the trend
 * @param rejects those of the last {@code period} milliseconds
 * @param trend the stale share of the last windows, oldest first, or their grace if the alert is on
 *     lateness
 */
public record OverviewRow(
    @Nullable String monitor,
    @Nullable String topic,
    @Nullable String inputs,
    String measured,
    Condition condition,
    long firing,
    @Nullable AlertEpisode alert,
    long lastValues,
    @Nullable Totals latest,
    boolean local,
    @Nullable Long grace,
    long lost,
    long duplicates,
    long period,
    RecentRejects rejects,
    List<Float> trend) {

  /** Rows move only when their condition changes, so that one can be found and clicked. */
  static final Comparator<OverviewRow> WORST_FIRST =
      Comparator.comparing((OverviewRow row) -> row.firing() == 0)
          .thenComparing(OverviewRow::condition);

  /** What a row can say of its topic, alerts aside. The worst is first. */
  public enum Condition {
    DENIED,
    MISSING,
    REJECTING,
    BROKER_TIME,
    /** Only disordered results can be read, so silence and order look alike. */
    CANNOT_TELL,
    /** Values were counted, but none lately. */
    SILENT,
    NOTHING_SEEN,
    /** Recent windows had stale values, loss or duplicates. That may be normal for the topic. */
    DISORDERED,
    IN_ORDER
  }

  /**
   * The rejects of a period.
   *
   * @param share of all records; null if that cannot be told
   * @param reason that of the newest, as is the detail
   */
  public record RecentRejects(
      long count, @Nullable Double share, @Nullable String reason, @Nullable String detail) {}
}
