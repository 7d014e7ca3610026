package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.text.internal.Failure;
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
 * started again when {@link DeletedInputs} says so, after a commit that timed out, and to drop
 * local state that has expired.
 */
final class Supervisor {
  private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
  private static final Duration BEAT = Duration.ofMillis(200);
  private static final int BEATS_PER_BROKER_CHECK = 10;
  private static final int BEATS_PER_INPUT_CHECK = 2 * BEATS_PER_BROKER_CHECK;

  /** How long a topic that {@code --input} names may take to be created again: 10 s. */
  private static final int BEATS_TO_RECREATE = 50;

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

  /**
   * Why one life ended.
   *
   * @param failure null unless Streams failed
   */
  private record Ending(String reason, @Nullable Throwable failure) {}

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
      Ending ending = live(layout);
      if (ending == null) {
        return;
      }
      if (ending.failure() != null) {
        requireExplained(ending.failure(), layout);
        LOG.info("The input topics have changed, so processing starts again.");
      }
      health.set(KafkaStreams.State.CREATED);
      InputLayout next = awaitInputs();
      if (next == null) {
        return;
      }
      layout = next;
    }
  }

  /** Returns null if it was asked to stop, and did not fail. */
  private @Nullable Ending live(InputLayout layout) {
    health.set(KafkaStreams.State.CREATED);
    String origin = SettingsTopic.claim(cluster, job);
    Optional<String> padding = internalTopics.fit(layout);
    Map<String, Object> config = cluster.settings().streams(job.application());
    StateAgeLimits limits = StateAgeLimits.of(internalTopics.tombstoneLifeMs(), config);
    config.put(StreamsConfig.STATE_CLEANUP_DIR_MAX_AGE_MS_CONFIG, limits.atStartMs());
    listener.configuring(layout, config);
    StreamsInstance processing = new StreamsInstance(job, padding, config);
    Ending ending;
    try (processing;
        LocalState state =
            new LocalState(processing.streams(), job.application(), origin, limits)) {
      new OffsetRestorer(cluster, job, stop).restore(layout);
      if (stop.isRequested()) {
        return null;
      }
      new StartOffsets(cluster, job).pin(layout, config);
      processing.start(health);
      state.follow();
      listener.started(processing.streams());
      ending = awaitEnding(processing, state, new DeletedInputs(layout));
    }
    if (ending != null && !processing.hasStopped()) {
      health.set(KafkaStreams.State.ERROR);
      if (ending.failure() != null) {
        throw new IllegalStateException(ending.failure());
      }
      throw Failure.failed(
          ending.reason() + ", but Kafka Streams did not stop for a new start: restart Sortwatch.");
    }
    return ending;
  }

  private @Nullable Ending awaitEnding(
      StreamsInstance processing, LocalState state, DeletedInputs deleted) {
    for (long beat = 1; !stop.await(BEAT) && processing.failure() == null; beat++) {
      if (state.hasExpired()) {
        return restart("The local state has been behind its changelog for too long to be trusted");
      }
      boolean stalled = processing.isStalled();
      health.setStalled(stalled);
      boolean answered = beat % BEATS_PER_BROKER_CHECK == 0 && health.checkBroker(cluster);
      if (answered && beat % BEATS_PER_INPUT_CHECK == 0) {
        Optional<String> reason =
            survey().flatMap(now -> deleted.restartReason(now, stalled, System.nanoTime()));
        if (reason.isPresent()) {
          processing.hurry();
          return restart(reason.get());
        }
      }
      if (health.notReady().isEmpty()) {
        listener.ready();
      }
    }
    Throwable failure = processing.failure();
    if (failure != null && !stop.isRequested() && Diagnosis.isTimedOutCommit(failure)) {
      return restart("A transaction timed out as it was being committed");
    }
    return failure == null ? null : new Ending("Kafka Streams has failed", failure);
  }

  private static Ending restart(String reason) {
    LOG.warn("{}, so processing starts again.", reason);
    return new Ending(reason, null);
  }

  /** Returns nothing if the broker does not say. Streams reports what that means for the input. */
  private Optional<InputLayout> survey() {
    try {
      return Optional.of(InputLayout.survey(cluster, job));
    } catch (KafkaException | Failure e) {
      LOG.debug("Cannot tell if an input topic was deleted.", e);
      return Optional.empty();
    }
  }

  /** Throws the failure, unless a change of the inputs can explain it. */
  private void requireExplained(Throwable failure, InputLayout earlier) {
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
    if (!now.differsFrom(earlier)) {
      throw fatal;
    }
  }

  /** Returns the layout once it has every named input, or null if a stop comes first. */
  private @Nullable InputLayout awaitInputs() {
    for (int beat = 0; awaitBroker() && !stop.await(BEAT); beat++) {
      InputLayout now = InputLayout.survey(cluster, job);
      Optional<String> missing = now.missing(job.inputs());
      if (missing.isEmpty()) {
        return now;
      }
      if (beat == BEATS_TO_RECREATE) {
        throw Failure.failed(
            "Input topic %s was deleted: create it again, or change --input."
                .formatted(missing.get()));
      }
    }
    return null;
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
