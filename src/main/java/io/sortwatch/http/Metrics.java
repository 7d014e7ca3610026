package io.sortwatch.http;

import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.binder.jvm.ClassLoaderMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import io.sortwatch.http.internal.InputAccess;
import io.sortwatch.http.internal.InstanceFigures;
import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.http.internal.metrics.Samples;
import io.sortwatch.http.internal.metrics.StreamsSamples;
import io.sortwatch.http.internal.metrics.TopicFigures;
import io.sortwatch.http.internal.metrics.TopicSamples;
import io.sortwatch.report.PartitionObserver;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;

/**
 * What this instance tells Prometheus. Thread-safe.
 *
 * <p>Series come and go with every window, so they are not meters. Stream threads only note the
 * latest figures, and a collector in Micrometer's registry turns those into samples at each scrape.
 */
public final class Metrics implements PartitionObserver.Factory, AutoCloseable {
  /** These names break Prometheus' conventions, so its linter would refuse the scrape. */
  private static final Set<String> MISNAMED =
      Set.of("system.cpu.count", "process.cpu.time", "jvm.classes.loaded.count");

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final JvmGcMetrics collections = new JvmGcMetrics();
  private final Map<MonitoredTopic, TopicFigures> topics = new TreeMap<>();
  private volatile @Nullable KafkaStreams streams;
  private volatile Set<MonitoredTopic> appendTimeTopics = Set.of();
  private volatile Map<MonitoredTopic, InputAccess> inputs = Map.of();

  public Metrics() {
    registry.config().meterFilter(MeterFilter.deny(id -> MISNAMED.contains(id.getName())));
    List<MeterBinder> jvm =
        List.of(
            collections,
            new JvmMemoryMetrics(),
            new JvmThreadMetrics(),
            new ClassLoaderMetrics(),
            new ProcessorMetrics(),
            new FileDescriptorMetrics(),
            new UptimeMetrics());
    jvm.forEach(binder -> binder.bindTo(registry));
    registry.getPrometheusRegistry().register((MultiCollector) this::collect);
  }

  @Override
  public PartitionObserver assigned(String topic, int partition) {
    return assigned(null, topic, partition);
  }

  /** Makes the observer of one monitor's partition. The unnamed monitor is null. */
  public synchronized PartitionObserver assigned(
      @Nullable String monitor, String topic, int partition) {
    MonitoredTopic id = new MonitoredTopic(monitor, topic);
    TopicFigures figures = topics.get(id);
    if (figures == null) {
      figures = new TopicFigures(id);
      topics.put(id, figures);
      topics.values().forEach(each -> each.shareRoom(topics.size()));
    }
    return figures.assign(partition);
  }

  /** Takes every monitor's topics, and whether each can be read. For the command line only. */
  public void setInputs(Map<MonitoredTopic, InputAccess> all) {
    inputs = Map.copyOf(all);
  }

  /** Adds the metrics of this Streams instance, in place of those of any earlier one. */
  public void bind(KafkaStreams streams) {
    this.streams = streams;
  }

  /** Adds meters that another part of the process keeps. */
  public void add(MeterBinder meters) {
    meters.bindTo(registry);
  }

  /** Marks the topics whose timestamps are measured although the broker writes them. */
  public void setAppendTimeTopics(Set<String> names) {
    setAppendTimeInputs(MonitoredTopic.unnamed(names));
  }

  /** Does the same for any monitor's topics. For the command line only. */
  public void setAppendTimeInputs(Set<MonitoredTopic> stamped) {
    appendTimeTopics = Set.copyOf(stamped);
  }

  Map<MonitoredTopic, InstanceFigures> figures() {
    return assignedTopics().stream()
        .collect(Collectors.toMap(TopicFigures::id, TopicFigures::inBrief));
  }

  /** Returns the Prometheus text format. */
  String scrape() {
    return registry.scrape();
  }

  private MetricSnapshots collect() {
    Samples samples = new Samples();
    TopicSamples.add(samples, assignedTopics(), appendTimeTopics);
    TopicSamples.addUnavailable(samples, inputs);
    KafkaStreams current = streams;
    if (current != null) {
      StreamsSamples.add(samples, current.state(), current.metrics().values());
    }
    return samples.build();
  }

  private synchronized List<TopicFigures> assignedTopics() {
    topics.values().removeIf(TopicFigures::unassigned);
    return List.copyOf(topics.values());
  }

  @Override
  public void close() {
    streams = null;
    collections.close();
    registry.close();
  }
}
