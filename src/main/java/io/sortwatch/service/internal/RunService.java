package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.http.Feed;
import io.sortwatch.http.HttpService;
import io.sortwatch.http.Metrics;
import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.notify.internal.Notifier;
import io.sortwatch.notify.internal.Webhook;
import io.sortwatch.schema.SchemaSettings;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;

/** Checks and prepares the cluster for a job, then runs it with its HTTP side and its printer. */
public final class RunService {
  private final Job requested;
  private final Cluster cluster;
  private final PrintStream err;
  private final StopSignal stop;
  private @Nullable Webhook webhook;

  /** Work that goes on until it is closed. */
  public interface Background extends AutoCloseable {
    @Override
    void close();
  }

  public RunService(Job job, Cluster cluster, PrintStream err, StopSignal stop) {
    this.requested = job;
    this.cluster = cluster;
    this.err = err;
    this.stop = stop;
  }

  /** Also posts the alerts to this receiver, if there is one. */
  public RunService notifying(@Nullable Webhook receiver) {
    webhook = receiver;
    return this;
  }

  /**
   * Returns once stopped, and throws whatever else ends it.
   *
   * @param printers starts whatever shows results and alerts on standard output, if anything does
   */
  @SuppressWarnings("try") // The printer and the notifier work for as long as they are open.
  public void run(@Nullable HttpService http, Function<Job, @Nullable Background> printers) {
    InputLayout layout = new Preflight(cluster, requested).check();
    Job job = OutputTopics.prepare(cluster, requested);
    List<SchemaSettings> schemas = job.schemas();
    ServiceHealth health =
        new ServiceHealth(
            () -> schemas.stream().flatMap(each -> each.outage().stream()).findFirst());
    try (Metrics metrics = http == null ? null : new Metrics();
        Feed feed =
            http == null
                ? null
                : Feed.start(
                    cluster.settings().consumer(), LivePage.source(job, cluster.settings()));
        Notifier notifier = Notifications.start(cluster, job, webhook, metrics);
        Background printer = printers.apply(job)) {
      if (http != null && metrics != null && feed != null) {
        http.start(metrics, health, feed);
      }
      Job observed = metrics == null ? job : job.map(monitor -> observed(monitor, metrics));
      AppendTimeTopics appendTime =
          new AppendTimeTopics(
              job::measuresTimestampsOf,
              topics -> {
                if (metrics != null && feed != null) {
                  Set<MonitoredTopic> stamped = LivePage.withMeasuredTimestamps(job, topics);
                  metrics.setAppendTimeInputs(stamped);
                  feed.setAppendTimeInputs(stamped);
                }
              });
      InputConditions conditions =
          new InputConditions(
              job,
              inputs -> {
                if (metrics != null && feed != null) {
                  metrics.setInputs(inputs);
                  feed.setInputs(inputs);
                }
              });
      new Supervisor(
              observed, cluster, stop, health, new Announcer(http, metrics, appendTime, conditions))
          .run(layout);
    }
  }

  private static Monitor observed(Monitor monitor, Metrics metrics) {
    return monitor.with(
        monitor
            .settings()
            .withObservers(
                (topic, partition) -> metrics.assigned(monitor.name(), topic, partition)));
  }

  /** Connects each instance to what the user sees. Only the first is announced. */
  private final class Announcer implements Supervisor.InstanceListener {
    private final @Nullable HttpService http;
    private final @Nullable Metrics metrics;
    private final AppendTimeTopics appendTime;
    private final InputConditions conditions;
    private boolean started;
    private boolean ready;

    Announcer(
        @Nullable HttpService http,
        @Nullable Metrics metrics,
        AppendTimeTopics appendTime,
        InputConditions conditions) {
      this.conditions = conditions;
      this.http = http;
      this.metrics = metrics;
      this.appendTime = appendTime;
    }

    @Override
    public void configuring(InputLayout layout, Map<String, Object> config) {
      if (requested.monitors().stream().anyMatch(monitor -> monitor.selection().isTimestamp())) {
        appendTime.follow(cluster, layout, config);
      }
    }

    @Override
    public void surveyed(InputLayout layout) {
      conditions.update(layout);
    }

    @Override
    public void started(KafkaStreams streams) {
      if (metrics != null) {
        metrics.bind(streams);
      }
      if (http != null && !started) {
        err.println("The live page is at " + http.address());
      }
      started = true;
    }

    @Override
    public void ready() {
      if (!ready) {
        err.printf(
            "Watching %s. Results go to %s.%n",
            requested.describeInputs(),
            requested.monitors().stream()
                .map(monitor -> monitor.settings().resultsTopic())
                .distinct()
                .collect(Collectors.joining(", ")));
      }
      ready = true;
    }
  }
}
