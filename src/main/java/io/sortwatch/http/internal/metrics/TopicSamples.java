package io.sortwatch.http.internal.metrics;

import static io.sortwatch.report.ReportJson.word;

import io.prometheus.metrics.model.snapshots.Labels;
import io.sortwatch.http.internal.InputAccess;
import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.report.Alert.Rule;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.internal.Totals;
import io.sortwatch.sequence.SequenceFigures;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Names the metrics of a whole topic. One whose figure is not known is left out. */
public final class TopicSamples {
  private final Samples samples;
  private final TopicFigures topic;
  private final Labels labels;

  private TopicSamples(Samples samples, TopicFigures topic) {
    this.samples = samples;
    this.topic = topic;
    this.labels = labels(topic.monitor, topic.topic);
  }

  /** The unnamed monitor has no label of its own. */
  static Labels labels(@Nullable String monitor, String topic) {
    return monitor == null
        ? Labels.of("topic", topic)
        : Labels.of("monitor", monitor, "topic", topic);
  }

  /** Marks the inputs that cannot be read. Those have no partition, and so no other metric. */
  public static void addUnavailable(Samples samples, Map<MonitoredTopic, InputAccess> inputs) {
    inputs.forEach(
        (id, access) -> {
          if (access != InputAccess.READABLE) {
            Labels labels = labels(id.monitor(), id.topic()).add("reason", word(access));
            samples.count("topic_unavailable", labels, 1, "1 if the topic cannot be read.");
          }
        });
  }

  /** Adds every metric of these topics and of their series. */
  public static void add(
      Samples samples, List<TopicFigures> topics, Set<MonitoredTopic> appendTime) {
    SeriesSamples series = new SeriesSamples(samples);
    for (TopicFigures topic : topics) {
      synchronized (topic) {
        new TopicSamples(samples, topic).addAll(appendTime.contains(topic.id()));
        series.take(topic);
      }
    }
    series.addInTurns();
  }

  private void addAll(boolean appendTime) {
    counters();
    state();
    latestWindows();
    lateness("max", Lateness::maxMs, "every record");
    lateness("p50", Lateness::p50Ms, "half of the records");
    lateness("p99", Lateness::p99Ms, "99% of the records");
    lateness("p999", Lateness::p999Ms, "99.9% of the records");
    if (topic.sequence != null) {
      sequence(topic.sequence);
    }
    if (appendTime) {
      count("topic_append_time", 1, "1 if the measured timestamps are the broker's own.");
    }
  }

  private void counters() {
    topic.records.forEach(
        (outcome, count) ->
            samples.count(
                "records_total",
                labels.add("outcome", word(outcome)),
                count.sum(),
                "Records read."));
    count("times_ahead_total", topic.timesAhead.sum(), "Records with a time in the future.");
    count("results_total", topic.results, "Results, published or not.");
    count("result_values_total", topic.measured.n(), "Values in all results.");
    add("result_inversions_total", topic.inversions, "Inversions in all results.");
    count("result_stale_total", topic.measured.stale(), "Stale values in all results.");
  }

  private void state() {
    count("partitions", topic.partitions.size(), "Input partitions on this instance.");
    long open = topic.partitions.values().stream().mapToLong(each -> each.openWindows).sum();
    count("open_windows", open, "Windows that are open.");
    for (Rule rule : Rule.values()) {
      Labels ofRule = labels.add("rule", word(rule));
      long firing = topic.firingCount(rule);
      samples.count("topic_alerts_firing", ofRule, firing, "Series and partitions that fire.");
    }
    if (topic.lastResultMs > 0) {
      double seconds = topic.lastResultMs / 1e3;
      add("last_result_timestamp_seconds", seconds, "When the last window was counted.");
    }
  }

  private void latestWindows() {
    Totals latest = topic.latest();
    if (latest.n() > 0) {
      count("topic_values", latest.n(), "Values in the latest windows of all groups.");
      add("topic_inv_per_n", latest.invPerN(), "Inv/n of the latest windows.");
    }
    if (latest.staleOf() > 0) {
      double share = latest.staleShare();
      add("topic_stale_share", share, "Share of the latest windows' values that were stale.");
    }
  }

  private void lateness(String name, ToLongFunction<Lateness> figureMs, String admitted) {
    topic
        .lateness(figureMs)
        .ifPresent(
            ms ->
                add(
                    "topic_lateness_" + name + "_seconds",
                    ms / 1e3,
                    "Grace that admits " + admitted + " of each partition's latest window."));
  }

  private void sequence(SequenceFigures sums) {
    count("sequence_duplicates_total", sums.duplicates(), "Values that a series had had before.");
    count("sequence_skipped_total", sums.skipped(), "Numbers still absent at their window's end.");
    count("sequence_filled_total", sums.filled(), "Skipped numbers that came in a later window.");
    count("sequence_restarts_total", sums.restarts(), "Times that a counter began again.");
    count("sequence_lost", sums.skipped() - sums.filled(), "Skipped numbers less filled ones.");
  }

  private void count(String name, long value, String help) {
    samples.count(name, labels, value, help);
  }

  private void add(String name, double value, String help) {
    samples.own(name, labels, value, help);
  }
}
