package io.sortwatch.cli;

import io.sortwatch.http.Feed;
import io.sortwatch.http.HttpService;
import io.sortwatch.http.Metrics;
import io.sortwatch.streams.Settings;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a job, with its HTTP side, until it is asked to stop or fails. */
final class Service {
  private static final Logger LOG = LoggerFactory.getLogger(Service.class);
  private static final Duration BEAT = Duration.ofMillis(200);
  private static final int BEATS_PER_BROKER_CHECK = 10;

  private final Job job;
  private final Cluster cluster;
  private final Terminal terminal;
  private final StopSignal stop;
  private final Map<String, Object> config;
  private final Preflight preflight;
  private final ServiceHealth status = new ServiceHealth();

  Service(Job job, Cluster cluster, Terminal terminal, StopSignal stop) {
    this.job = job;
    this.cluster = cluster;
    this.terminal = terminal;
    this.stop = stop;
    this.config = job.streamsConfig(cluster.clientConfig());
    this.preflight = new Preflight(cluster, job);
  }

  /**
   * Returns once stopped, and throws whatever else ends it.
   *
   * @param print whether to show results and alerts on standard output
   */
  @SuppressWarnings("try") // The printer works in the background for as long as it is open.
  void run(@Nullable HttpService http, boolean print) {
    String guarantee =
        new StreamsConfig(config).getString(StreamsConfig.PROCESSING_GUARANTEE_CONFIG);
    int partitions = preflight.checkInputs();
    preflight.checkCoordinators(guarantee.equals(StreamsConfig.EXACTLY_ONCE_V2));
    preflight.ensureOutputs();
    if (partitions == 0) {
      LOG.warn("There are no {} yet. Any that appears will be watched.", job.inputs());
    }
    try (Metrics metrics = http == null ? null : new Metrics();
        Feed feed = http == null ? null : feed();
        Printer printer = print ? new Printer(cluster, job, terminal.out()) : null) {
      if (http != null && metrics != null && feed != null) {
        http.start(metrics, status, feed);
      }
      Throwable failure = process(partitions, metrics, http);
      // Streams fails when an input gains partitions. Go on, for as long as that is the cause.
      for (int now; failure != null && (now = partitionsAfter(failure)) > partitions; ) {
        partitions = now;
        failure = process(partitions, metrics, http);
      }
      if (failure != null) {
        throw new IllegalStateException(failure);
      }
    }
  }

  /** Returns what ended this life of Streams, or null if it was stopped. */
  private @Nullable Throwable process(
      int partitions, @Nullable Metrics metrics, @Nullable HttpService http) {
    try (Processing processing = new Processing(job, config, metrics)) {
      processing.adoptOrigin(job.application().originFile(), SettingsTopic.claim(cluster, job));
      preflight.fitChangelog(partitions);
      processing.start(status);
      if (http != null) {
        terminal.err().println("The live page is at " + http.address());
      }
      boolean announced = false;
      for (long beat = 1; !stop.await(BEAT) && processing.failure() == null; beat++) {
        if (beat % BEATS_PER_BROKER_CHECK == 0) {
          status.checkBroker(cluster);
        }
        if (!announced && status.notReady().isEmpty()) {
          announced = true;
          terminal
              .err()
              .printf(
                  "Watching %s. Results go to %s.%n", job.inputs(), job.settings().resultsTopic());
        }
      }
      return processing.failure();
    }
  }

  private int partitionsAfter(Throwable failure) {
    return String.valueOf(Diagnosis.of(failure).getMessage()).contains("has invalid partitions")
        ? preflight.checkInputs()
        : 0;
  }

  private Feed feed() {
    Settings settings = job.settings();
    return Feed.start(
        cluster.clientConfig(),
        settings.resultsTopic(),
        settings.rejectsTopic(),
        settings.alertsTopic());
  }
}
