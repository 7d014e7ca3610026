package io.sortwatch.http.internal.metrics;

import io.prometheus.metrics.model.snapshots.Labels;
import io.sortwatch.report.ReportJson;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.streams.KafkaStreams.State;

/**
 * Kafka Streams' own metrics, each merged over the instance's threads and tasks.
 *
 * <p>Micrometer's binder for Streams copies every metric of every task, store and partition, under
 * names that Prometheus' linter refuses. This takes those that an operator acts on, in base units.
 */
public final class StreamsSamples {
  private static final String CLIENT = "stream-metrics";
  private static final String THREAD = "stream-thread-metrics";
  private static final String TASK = "stream-task-metrics";
  private static final String STORE = "stream-state-metrics";
  private static final String UPDATER = "stream-state-updater-metrics";
  private static final String FETCH = "consumer-fetch-manager-metrics";
  private static final String GROUP = "consumer-coordinator-metrics";
  private static final String PRODUCER = "producer-metrics";

  private record StreamsMetric(
      String group, String metric, String name, BinaryOperator<Double> merge, double scale) {}

  private static final Map<List<String>, StreamsMetric> SOURCES =
      List.of(
              sum(CLIENT, "alive-stream-threads", "alive_threads"),
              sum(CLIENT, "failed-stream-threads", "failed_threads_total"),
              sum(THREAD, "process-total", "processed_records_total"),
              sum(THREAD, "commit-total", "commits_total"),
              sum(THREAD, "task-created-total", "tasks_created_total"),
              sum(THREAD, "task-closed-total", "tasks_closed_total"),
              max(THREAD, "process-ratio", "process_ratio", 1),
              max(THREAD, "punctuate-ratio", "punctuate_ratio", 1),
              max(THREAD, "commit-ratio", "commit_ratio", 1),
              max(THREAD, "poll-ratio", "poll_ratio", 1),
              max(THREAD, "commit-latency-max", "commit_latency_max_seconds", 1e-3),
              sum(TASK, "dropped-records-total", "dropped_records_total"),
              sum(UPDATER, "active-restoring-tasks", "restoring_tasks"),
              sum(STORE, "total-sst-files-size", "store_disk_bytes"),
              sum(STORE, "size-all-mem-tables", "store_memtable_bytes"),
              max(FETCH, "records-lag", "records_lag_max", 1),
              sum(FETCH, "bytes-consumed-total", "consumed_bytes_total"),
              sum(GROUP, "rebalance-total", "rebalances_total"),
              sum(PRODUCER, "record-send-total", "sent_records_total"),
              sum(PRODUCER, "record-error-total", "send_errors_total"))
          .stream()
          .collect(Collectors.toMap(source -> List.of(source.group(), source.metric()), s -> s));

  /** The records that Streams' own count leaves out, as they came in bundles. */
  private static final List<String> BUNDLED = List.of("sortwatch-metrics", "bundled-total");

  private StreamsSamples() {}

  public static void add(Samples samples, State state, Collection<? extends Metric> metrics) {
    for (State each : State.values()) {
      Labels labels = Labels.of("state", ReportJson.word(each));
      samples.add("kafka_streams_state", labels, each == state ? 1 : 0, "1 for the current state.");
    }
    Map<StreamsMetric, Double> merged = new HashMap<>();
    for (Metric metric : metrics) {
      MetricName name = metric.metricName();
      List<String> key = List.of(name.group(), name.name());
      StreamsMetric source =
          SOURCES.get(key.equals(BUNDLED) ? List.of(THREAD, "process-total") : key);
      if (source != null
          && !repeats(name)
          && metric.metricValue() instanceof Number number
          && number.doubleValue() >= 0) {
        merged.merge(source, number.doubleValue() * source.scale(), source.merge());
      }
    }
    merged.forEach(
        (source, value) ->
            samples.add(
                "kafka_streams_" + source.name(),
                Labels.EMPTY,
                value,
                "Kafka's " + source.metric() + " of " + source.group() + ", over the instance."));
  }

  /** The consumer reports its bytes in all, and again for each topic. */
  private static boolean repeats(MetricName name) {
    return name.name().equals("bytes-consumed-total") && name.tags().containsKey("topic");
  }

  private static StreamsMetric sum(String group, String metric, String name) {
    return new StreamsMetric(group, metric, name, Double::sum, 1);
  }

  private static StreamsMetric max(String group, String metric, String name, double scale) {
    return new StreamsMetric(group, metric, name, Double::max, scale);
  }
}
