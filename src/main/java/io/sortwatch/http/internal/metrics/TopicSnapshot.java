package io.sortwatch.http.internal.metrics;

import io.sortwatch.http.internal.WindowTotals;
import io.sortwatch.report.Alert.Rule;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.PartitionObserver.Outcome;
import io.sortwatch.report.Series;
import io.sortwatch.sequence.SequenceFigures;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A copy of one topic's figures, for one scrape.
 *
 * @param measured all results so far, published or not
 * @param sequence the same results' sums; null unless the values are sequence numbers
 * @param lastResultMs 0 before the first result
 * @param firingCounts alerts on series and on partitions, named or not
 * @param calm the rules of the worst series that are known not to fire
 */
public record TopicSnapshot(
    String topic,
    Map<Outcome, Long> records,
    long timesAhead,
    WindowTotals measured,
    @Nullable SequenceFigures sequence,
    long lastResultMs,
    List<PartitionSnapshot> partitions,
    Map<Rule, Long> firingCounts,
    List<DetailedResult> worst,
    List<SeriesRule> firing,
    Set<SeriesRule> calm) {

  /** One rule of one series. */
  record SeriesRule(Series series, Rule rule) {}

  /**
   * One partition.
   *
   * @param latest its latest windows, over all groups
   * @param alerts whether each rule on its stale share fires, for those that ever have
   */
  record PartitionSnapshot(
      int number,
      long openWindows,
      WindowTotals latest,
      @Nullable Lateness lateness,
      Map<Rule, Boolean> alerts) {}
}
