package io.sortwatch.http;

import static io.sortwatch.report.ReportJson.word;

import io.prometheus.metrics.model.snapshots.Labels;
import io.sortwatch.count.Measures;
import io.sortwatch.http.TopicFigures.Alarm;
import io.sortwatch.http.TopicFigures.Snapshot;
import io.sortwatch.report.Alert.Rule;
import io.sortwatch.report.Result;
import io.sortwatch.report.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Names the {@code sortwatch_} metrics, and shares the cap on series among the topics. */
final class TopicSamples {
  private final Samples samples;

  private TopicSamples(Samples samples) {
    this.samples = samples;
  }

  static void add(Samples samples, List<Snapshot> topics) {
    TopicSamples out = new TopicSamples(samples);
    topics.forEach(out::counters);
    topics.forEach(out::rollUp);
    inTurns(topics, Snapshot::worst, out::series);
    inTurns(topics, Snapshot::firing, (topic, alarm) -> out.alert(alarm, 1));
  }

  /** Takes each topic's first item, then each one's second, so that none crowds out the rest. */
  private static <T> void inTurns(
      List<Snapshot> topics, Function<Snapshot, List<T>> items, BiConsumer<Snapshot, T> action) {
    List<Snapshot> left = new ArrayList<>(topics);
    int room = Metrics.MAX_SERIES;
    for (int turn = 0; room > 0 && !left.isEmpty(); turn++) {
      int rank = turn;
      left.removeIf(topic -> items.apply(topic).size() <= rank);
      for (Snapshot topic : left.subList(0, Math.min(room, left.size()))) {
        action.accept(topic, items.apply(topic).get(rank));
        room--;
      }
    }
  }

  private void counters(Snapshot topic) {
    Labels labels = Labels.of("topic", topic.topic());
    topic
        .records()
        .forEach(
            (outcome, count) ->
                count(
                    "records_total", labels.add("outcome", word(outcome)), count, "Records read."));
    count("times_ahead_total", labels, topic.timesAhead(), "Records with a time in the future.");
    WindowTotals published = topic.published();
    count("results_total", labels, published.windows(), "Results published.");
    add("result_values_total", labels, published.n(), "Values in all results.");
    add("result_inversions_total", labels, published.inversions(), "Inversions in all results.");
  }

  private void rollUp(Snapshot topic) {
    Labels labels = Labels.of("topic", topic.topic());
    count("partitions", labels, topic.partitions(), "Input partitions on this instance.");
    count("open_windows", labels, topic.openWindows(), "Windows that are open.");
    topic
        .firingCounts()
        .forEach(
            (rule, count) ->
                count(
                    "topic_alerts_firing",
                    labels.add("rule", word(rule)),
                    count,
                    "Series that fire."));
    if (topic.lastResultMs() > 0) {
      double seconds = topic.lastResultMs() / 1e3;
      add("last_result_timestamp_seconds", labels, seconds, "When the last result was published.");
    }
    WindowTotals latest = topic.latest();
    if (latest.windows() > 0) {
      add(
          "topic_inv_per_n",
          labels,
          latest.invPerN(),
          "Inv/n of the latest windows of all groups.");
    }
  }

  private void series(Snapshot topic, Result result) {
    Labels labels = labels(result.series());
    Measures last = result.measures();
    add("inv_per_n", labels, last.invPerN(), "Inversions for each value in the last window.");
    count("values", labels, last.n(), "Values in the last window.");
    count("inversions", labels, last.inversions(), "Inversions in the last window.");
    add("normalized", labels, last.normalized(), "Share of the last window's pairs inverted.");
    count("runs", labels, last.runs(), "Ascending runs in the last window.");
    count("out_of_order", labels, last.outOfOrder(), "Values below an earlier one in the window.");
    Long behindPrevious = result.behindPrevious();
    if (behindPrevious != null) {
      count("behind_previous", labels, behindPrevious, "Values below the previous window's top.");
    }
    if (result.lagUnit() == null) {
      count("max_lag", labels, last.maxLag(), "Largest lag in the last window.");
      count("lag_p99", labels, last.lagP99(), "99th percentile of lag in the last window.");
    } else {
      double perSecond = result.lagUnit().equals("ns") ? 1e9 : 1e3;
      add("max_lag_seconds", labels, last.maxLag() / perSecond, "Grace that admits every value.");
      add("lag_p99_seconds", labels, last.lagP99() / perSecond, "Grace that admits 99% of values.");
    }
    for (Rule rule : Rule.values()) {
      Alarm alarm = new Alarm(result.series(), rule);
      if (topic.calm().contains(alarm)) {
        alert(alarm, 0);
      }
    }
  }

  private void alert(Alarm alarm, long firing) {
    Labels labels = labels(alarm.series()).add("rule", word(alarm.rule()));
    count("alert_firing", labels, firing, "1 while the rule fires for the series.");
  }

  private static Labels labels(Series series) {
    return Labels.of(
        "topic", series.topic(),
        "partition", Integer.toString(series.partition()),
        "group", GroupLabel.of(series.group()));
  }

  private void count(String name, Labels labels, long value, String help) {
    add(name, labels, (double) value, help);
  }

  private void add(String name, Labels labels, double value, String help) {
    samples.add("sortwatch_" + name, labels, value, help);
  }
}
