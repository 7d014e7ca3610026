package io.sortwatch.http.internal.metrics;

import static io.sortwatch.report.ReportJson.word;

import io.prometheus.metrics.model.snapshots.Labels;
import io.sortwatch.http.internal.WindowTotals;
import io.sortwatch.http.internal.metrics.TopicSnapshot.PartitionSnapshot;
import io.sortwatch.report.Lateness;
import io.sortwatch.sequence.SequenceFigures;
import java.util.Objects;
import java.util.function.ToLongFunction;

/** Names the metrics of a whole topic. One whose figure is not known is left out. */
public final class TopicSamples {
  private final Samples samples;
  private final TopicSnapshot topic;
  private final Labels labels;

  private TopicSamples(Samples samples, TopicSnapshot topic) {
    this.samples = samples;
    this.topic = topic;
    this.labels = Labels.of("topic", topic.topic());
  }

  public static void add(Samples samples, TopicSnapshot topic, boolean appendTime) {
    TopicSamples out = new TopicSamples(samples, topic);
    out.counters();
    out.state();
    out.latestWindows();
    out.lateness("max", Lateness::maxMs, "every record");
    out.lateness("p50", Lateness::p50Ms, "half of the records");
    out.lateness("p99", Lateness::p99Ms, "99% of the records");
    out.lateness("p999", Lateness::p999Ms, "99.9% of the records");
    SequenceFigures sequence = topic.sequence();
    if (sequence != null) {
      out.sequence(sequence);
    }
    if (appendTime) {
      out.count("topic_append_time", 1, "1 if the measured timestamps are the broker's own.");
    }
  }

  private void counters() {
    topic
        .records()
        .forEach(
            (outcome, count) ->
                samples.count(
                    "records_total", labels.add("outcome", word(outcome)), count, "Records read."));
    count("times_ahead_total", topic.timesAhead(), "Records with a time in the future.");
    WindowTotals measured = topic.measured();
    count("results_total", measured.windows(), "Results, published or not.");
    add("result_values_total", measured.n(), "Values in all results.");
    add("result_inversions_total", measured.inversions(), "Inversions in all results.");
    add("result_stale_total", measured.stale(), "Stale values in all results.");
  }

  private void state() {
    count("partitions", topic.partitions().size(), "Input partitions on this instance.");
    long open = topic.partitions().stream().mapToLong(PartitionSnapshot::openWindows).sum();
    count("open_windows", open, "Windows that are open.");
    topic
        .firingCounts()
        .forEach(
            (rule, count) ->
                samples.count(
                    "topic_alerts_firing",
                    labels.add("rule", word(rule)),
                    count,
                    "Series and partitions that fire."));
    if (topic.lastResultMs() > 0) {
      double seconds = topic.lastResultMs() / 1e3;
      add("last_result_timestamp_seconds", seconds, "When the last window was counted.");
    }
  }

  private void latestWindows() {
    WindowTotals latest =
        topic.partitions().stream()
            .map(PartitionSnapshot::latest)
            .reduce(WindowTotals.NONE, WindowTotals::plus);
    if (latest.n() > 0) {
      add("topic_values", latest.n(), "Values in the latest windows of all groups.");
      add("topic_inv_per_n", latest.inversions() / latest.n(), "Inv/n of the latest windows.");
    }
    if (latest.staleOf() > 0) {
      double share = latest.stale() / latest.staleOf();
      add("topic_stale_share", share, "Share of the latest windows' values that were stale.");
    }
  }

  private void lateness(String name, ToLongFunction<Lateness> figureMs, String admitted) {
    topic.partitions().stream()
        .map(PartitionSnapshot::lateness)
        .filter(Objects::nonNull)
        .mapToLong(figureMs)
        .max()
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
