package io.sortwatch.http.internal.metrics;

import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.HashMap;
import java.util.Map;

/** Gathers the samples of one scrape by name. A name that ends in {@code _total} is a counter. */
public final class Samples {
  private static final String COUNTER = "_total";

  private final Map<String, GaugeSnapshot.Builder> gauges = new HashMap<>();
  private final Map<String, CounterSnapshot.Builder> counters = new HashMap<>();

  /** Adds one of Sortwatch's own metrics, named without its prefix. */
  void own(String name, Labels labels, double value, String help) {
    add("sortwatch_" + name, labels, value, help);
  }

  /** Does the same for a whole number. */
  void count(String name, Labels labels, long value, String help) {
    own(name, labels, (double) value, help);
  }

  void add(String name, Labels labels, double value, String help) {
    if (name.endsWith(COUNTER)) {
      String family = name.substring(0, name.length() - COUNTER.length());
      counters
          .computeIfAbsent(name, unused -> CounterSnapshot.builder().name(family).help(help))
          .dataPoint(CounterDataPointSnapshot.builder().labels(labels).value(value).build());
    } else {
      gauges
          .computeIfAbsent(name, unused -> GaugeSnapshot.builder().name(name).help(help))
          .dataPoint(GaugeDataPointSnapshot.builder().labels(labels).value(value).build());
    }
  }

  public MetricSnapshots build() {
    MetricSnapshots.Builder all = MetricSnapshots.builder();
    gauges.values().forEach(gauge -> all.metricSnapshot(gauge.build()));
    counters.values().forEach(counter -> all.metricSnapshot(counter.build()));
    return all.build();
  }
}
