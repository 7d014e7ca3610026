package io.sortwatch.cli;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps Kafka Streams running until it is asked to stop. Streams fails when the widest input grows
 * or is deleted, so after a failure it is started again if the inputs have changed. It is also
 * started again to drop local state that has expired.
 */
final class Supervisor {
  private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
  private static final Duration BEAT = Duration.ofMillis(200);
  private static final int BEATS_PER_BROKER_CHECK = 10;

  private final Job job;
  private final Cluster cluster;
  private final StopSignal stop;
  private final ServiceHealth health;
  private final Listener listener;
  private final InternalTopics internalTopics;

  /** Follows the lives of Streams. */
  interface Listener {
    /** May add to the configuration, from which Streams is about to be built. */
    void configuring(InputLayout layout, Map<String, Object> config);

    void started(KafkaStreams streams);

    /** Is called again and again while records are being processed. */
    void ready();
  }

  Supervisor(Job job, Cluster cluster, StopSignal stop, ServiceHealth health, Listener listener) {
    this.job = job;
    this.cluster = cluster;
    this.stop = stop;
    this.health = health;
    this.listener = listener;
    this.internalTopics = new InternalTopics(cluster, job.application());
  }

  /** Returns once stopped, and throws any failure that a new start would not fix. */
  void run(InputLayout first) {
    InputLayout layout = first;
    while (true) {
      Throwable failure = live(layout);
      if (stop.isRequested() && failure == null) {
        return;
      }
      if (failure != null) {
        layout = layoutThatExplains(failure, layout);
        LOG.info("The input topics have changed, so processing starts again.");
      } else if (awaitBroker()) {
        layout = InputLayout.survey(cluster, job);
      } else {
        return;
      }
    }
  }

  /** Returns the failure that ended this life, or null if it was stopped or its state expired. */
  private @Nullable Throwable live(InputLayout layout) {
    health.set(KafkaStreams.State.CREATED);
    String origin = SettingsTopic.claim(cluster, job);
    Optional<String> padding = internalTopics.fit(layout);
    Map<String, Object> config = cluster.settings().streams(job.application());
    StateAgeLimits limits = StateAgeLimits.of(internalTopics.tombstoneLifeMs(), config);
    config.put(StreamsConfig.STATE_CLEANUP_DIR_MAX_AGE_MS_CONFIG, limits.atStartMs());
    listener.configuring(layout, config);
    try (Processing processing = new Processing(job, padding, config);
        LocalState state =
            new LocalState(processing.streams(), job.application(), origin, limits)) {
      new LostOffsets(cluster, job, stop).restore(layout);
      if (stop.isRequested()) {
        return null;
      }
      new StartOffsets(cluster, job).pin(layout, config);
      processing.start(health);
      state.follow();
      listener.started(processing.streams());
      for (long beat = 1; !stop.await(BEAT) && processing.failure() == null; beat++) {
        if (state.hasExpired()) {
          LOG.warn("The local state has been behind its changelog for too long to be trusted.");
          break;
        }
        health.setStalled(processing.isStalled());
        if (beat % BEATS_PER_BROKER_CHECK == 0) {
          health.checkBroker(cluster);
        }
        if (health.notReady().isEmpty()) {
          listener.ready();
        }
      }
      return processing.failure();
    }
  }

  /** Returns the present layout if its change can explain the failure, and otherwise throws. */
  private InputLayout layoutThatExplains(Throwable failure, InputLayout earlier) {
    IllegalStateException fatal = new IllegalStateException(failure);
    if (stop.isRequested() || Diagnosis.isPermanent(failure)) {
      throw fatal;
    }
    InputLayout now;
    try {
      now = InputLayout.survey(cluster, job);
    } catch (KafkaException e) {
      fatal.addSuppressed(e);
      throw fatal;
    }
    if (!now.differsFrom(earlier) || now.missing(job.inputs()).isPresent()) {
      throw fatal;
    }
    return now;
  }

  /** Returns false if a stop comes first. */
  private boolean awaitBroker() {
    while (!health.checkBroker(cluster)) {
      if (stop.await(BEAT)) {
        return false;
      }
    }
    return true;
  }
}
