package io.sortwatch.http.internal.metrics;

import static io.sortwatch.report.ReportJson.word;

import io.prometheus.metrics.model.snapshots.Labels;
import io.sortwatch.count.Measures;
import io.sortwatch.http.internal.GroupLabel;
import io.sortwatch.http.internal.metrics.TopicSnapshot.PartitionSnapshot;
import io.sortwatch.http.internal.metrics.TopicSnapshot.SeriesRule;
import io.sortwatch.report.Alert.Rule;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Result;
import io.sortwatch.report.Series;
import io.sortwatch.sequence.SequenceFigures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Names the metrics of single series and alerts, and shares their cap among the topics. */
public final class SeriesSamples {
  /** The most series that one scrape names, over all topics. */
  static final int MAX_SERIES = 200;

  private final Samples samples;

  private SeriesSamples(Samples samples) {
    this.samples = samples;
  }

  public static void add(Samples samples, List<TopicSnapshot> topics) {
    SeriesSamples out = new SeriesSamples(samples);
    inTurns(topics, TopicSnapshot::worst, out::series);
    inTurns(
        topics, TopicSnapshot::firing, (topic, r) -> out.alert(labels(r.series()), r.rule(), true));
    topics.forEach(out::partitionAlerts);
  }

  /** Takes each topic's first item, then each one's second, so that none crowds out the rest. */
  private static <T> void inTurns(
      List<TopicSnapshot> topics,
      Function<TopicSnapshot, List<T>> items,
      BiConsumer<TopicSnapshot, T> action) {
    List<TopicSnapshot> left = new ArrayList<>(topics);
    int room = MAX_SERIES;
    for (int turn = 0; room > 0 && !left.isEmpty(); turn++) {
      int rank = turn;
      left.removeIf(topic -> items.apply(topic).size() <= rank);
      for (TopicSnapshot topic : left.subList(0, Math.min(room, left.size()))) {
        action.accept(topic, items.apply(topic).get(rank));
        room--;
      }
    }
  }

  private void series(TopicSnapshot topic, DetailedResult detailed) {
    Result result = detailed.result();
    Labels labels = labels(result.series());
    Measures last = result.measures();
    samples.own(
        "inv_per_n", labels, last.invPerN(), "Inversions for each value in the last window.");
    samples.count("values", labels, last.n(), "Values in the last window.");
    samples.count("inversions", labels, last.inversions(), "Inversions in the last window.");
    samples.own(
        "normalized", labels, last.normalized(), "Share of the last window's pairs inverted.");
    samples.count("runs", labels, last.runs(), "Ascending runs in the last window.");
    samples.count(
        "out_of_order", labels, last.outOfOrder(), "Values below an earlier one in the window.");
    Long behind = result.behindPrevious();
    if (behind != null) {
      samples.count("behind_previous", labels, behind, "Values below the previous window's top.");
    }
    detailed
        .stale()
        .ifPresent(n -> samples.count("stale", labels, n, "Stale values in the last window."));
    detailed
        .worstOffset()
        .ifPresent(at -> samples.count("worst_offset", labels, at, "A record to look at first."));
    lags(labels, result);
    SequenceFigures sequence = detailed.sequence();
    if (sequence != null) {
      sequence(labels, sequence);
    }
    for (Rule rule : Rule.values()) {
      if (topic.calm().contains(new SeriesRule(result.series(), rule))) {
        alert(labels, rule, false);
      }
    }
  }

  private void lags(Labels labels, Result result) {
    String unit = result.lagUnit();
    boolean times = "ms".equals(unit) || "ns".equals(unit);
    String suffix = times ? "_seconds" : "";
    double divisor = !times ? 1 : "ms".equals(unit) ? 1e3 : 1e9;
    Measures last = result.measures();
    samples.own(
        "max_lag" + suffix, labels, last.maxLag() / divisor, "Largest lag in the last window.");
    samples.own(
        "lag_p99" + suffix,
        labels,
        last.lagP99() / divisor,
        "99th percentile of lag in the last window.");
  }

  private void sequence(Labels labels, SequenceFigures last) {
    samples.count("duplicates", labels, last.duplicates(), "Duplicates in the last window.");
    samples.count("skipped", labels, last.skipped(), "Numbers that the last window passed over.");
    samples.count("filled", labels, last.filled(), "Earlier holes that the last window filled.");
    samples.count("restarts", labels, last.restarts(), "Counter restarts in the last window.");
  }

  /** Only these have a scope, which keeps them apart from the alerts of a group named "*". */
  private void partitionAlerts(TopicSnapshot topic) {
    for (PartitionSnapshot partition : topic.partitions()) {
      Series all = new Series(topic.topic(), partition.number(), DetailedAlert.ALL_GROUPS);
      partition
          .alerts()
          .forEach(
              (rule, firing) ->
                  alert(labels(all).add("scope", DetailedAlert.PARTITION), rule, firing));
    }
  }

  private void alert(Labels labels, Rule rule, boolean firing) {
    samples.count(
        "alert_firing",
        labels.add("rule", word(rule)),
        firing ? 1 : 0,
        "1 while the rule fires for the series or the partition.");
  }

  private static Labels labels(Series series) {
    return Labels.of(
        "topic", series.topic(),
        "partition", Integer.toString(series.partition()),
        "group", GroupLabel.of(series.group()));
  }
}
