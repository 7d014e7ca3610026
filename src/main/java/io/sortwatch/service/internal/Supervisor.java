package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.text.internal.Failure;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs one {@link StreamsInstance} after another, until it is asked to stop. A new one starts:
 *
 * <ul>
 *   <li>after a failure, if the inputs have changed: Streams fails when the widest grows or is
 *       deleted;
 *   <li>when {@link DeletedInputs} says so;
 *   <li>when an input that was left out may be read;
 *   <li>after a commit that timed out;
 *   <li>to drop local state that has expired.
 * </ul>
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
  private final InstanceListener listener;

  /** Whether named monitors' inputs have changed under this instance, even if they changed back. */
  private boolean inputsHaveChanged;

  /** Follows each instance. */
  interface InstanceListener {
    /** May add to the configuration, from which Streams is about to be built. */
    void configuring(InputLayout layout, Map<String, Object> config);

    /** Is called with each look at the inputs, every few seconds. */
    void surveyed(InputLayout layout);

    void started(KafkaStreams streams);

    /** Is called again and again while records are being processed. */
    void ready();
  }

  /** Why an instance ended. The failure is null unless Streams failed. */
  private record InstanceEnd(String reason, @Nullable Throwable failure) {}

  Supervisor(
      Job job, Cluster cluster, StopSignal stop, ServiceHealth health, InstanceListener listener) {
    this.job = job;
    this.cluster = cluster;
    this.stop = stop;
    this.health = health;
    this.listener = listener;
  }

  /** Returns once stopped, and throws any failure that a new start would not fix. */
  void run(InputLayout first) {
    InputLayout layout = first;
    while (layout != null) {
      InstanceEnd end = runInstance(layout);
      if (end == null) {
        return;
      }
      if (end.failure() != null) {
        requireChangedInputs(end.failure(), layout);
        LOG.info("The input topics have changed, so processing starts again.");
      }
      health.set(KafkaStreams.State.CREATED);
      layout = awaitInputs();
    }
  }

  /** Returns null if it was asked to stop, and did not fail. */
  private @Nullable InstanceEnd runInstance(InputLayout layout) {
    String origin = SettingsTopic.claim(cluster, job);
    listener.surveyed(layout);
    inputsHaveChanged = false;
    InternalTopics internalTopics = new InternalTopics(cluster, job.application());
    Optional<String> padding = internalTopics.fit(layout);
    Map<String, Object> config = cluster.settings().streams(job.application());
    StateAgeLimits limits = StateAgeLimits.of(internalTopics.tombstoneLifeMs(), config);
    config.put(StreamsConfig.STATE_CLEANUP_DIR_MAX_AGE_MS_CONFIG, limits.atStartMs());
    RocksDbMemory.bound(config, layout.tasks());
    listener.configuring(layout, config);
    Topology topology =
        Failure.checkingUsage(() -> Sources.topology(cluster, job, layout, padding));
    BundlingInterceptor.addTo(config, cluster.settings().isExactlyOnce());
    StreamsInstance instance = new StreamsInstance(job, topology, config);
    InstanceEnd end;
    try (instance;
        LocalState state = new LocalState(instance.streams(), job.application(), origin, limits)) {
      new OffsetRestorer(cluster, job, stop).restore(layout);
      if (stop.isRequested()) {
        return null;
      }
      StartOffsets.pin(cluster, job, layout, config);
      instance.start(health);
      state.follow();
      listener.started(instance.streams());
      end = awaitEnd(instance, state, layout);
    }
    if (end != null && !instance.hasStopped()) {
      health.set(KafkaStreams.State.ERROR);
      if (end.failure() != null) {
        throw new IllegalStateException(end.failure());
      }
      throw Failure.failed(
          end.reason() + ", but Kafka Streams did not stop for a new start: restart Sortwatch.");
    }
    return end;
  }

  private @Nullable InstanceEnd awaitEnd(
      StreamsInstance instance, LocalState state, InputLayout first) {
    DeletedInputs deleted = new DeletedInputs(first);
    for (long beat = 1; !stop.await(BEAT) && instance.failure() == null; beat++) {
      if (state.hasExpired()) {
        return restart("The local state has been behind its changelog for too long to be trusted");
      }
      boolean stalled = instance.isStalled();
      health.setStalled(stalled);
      boolean answered = beat % BEATS_PER_BROKER_CHECK == 0 && health.checkBroker(cluster);
      if (answered && beat % BEATS_PER_INPUT_CHECK == 0) {
        Optional<String> reason =
            survey()
                .flatMap(
                    now ->
                        compare(first, now)
                            .or(() -> deleted.restartReason(now, stalled, System.nanoTime())));
        if (reason.isPresent()) {
          instance.hurry();
          return restart(reason.get());
        }
      }
      if (health.notReady().isEmpty()) {
        listener.ready();
      }
    }
    Throwable failure = instance.failure();
    if (failure != null && !stop.isRequested() && Diagnosis.isTimedOutCommit(failure)) {
      return restart("A transaction timed out as it was being committed");
    }
    return failure == null ? null : new InstanceEnd("Kafka Streams has failed", failure);
  }

  /** Passes a later layout on. Returns why Streams must start again to read a topic, if it must. */
  private Optional<String> compare(InputLayout first, InputLayout now) {
    listener.surveyed(now);
    inputsHaveChanged |= job.hasNamedMonitors() && now.differsFrom(first);
    return first.denied().keySet().stream()
        .filter(now.topics()::containsKey)
        .findFirst()
        .map(topic -> "Input topic " + topic + " may now be read");
  }

  private static InstanceEnd restart(String reason) {
    LOG.warn("{}, so processing starts again.", reason);
    return new InstanceEnd(reason, null);
  }

  /** Returns nothing if the survey fails. Streams itself reports an input that it cannot read. */
  private Optional<InputLayout> survey() {
    try {
      return Optional.of(InputLayout.survey(cluster, job));
    } catch (KafkaException | Failure e) {
      LOG.debug("Cannot tell if an input topic was deleted.", e);
      return Optional.empty();
    }
  }

  /** Throws the failure, unless a change of the inputs can explain it. */
  private void requireChangedInputs(Throwable failure, InputLayout earlier) {
    IllegalStateException fatal = new IllegalStateException(failure);
    if (stop.isRequested() || Diagnosis.isPermanent(failure)) {
      throw fatal;
    }
    try {
      if (inputsHaveChanged || InputLayout.survey(cluster, job).differsFrom(earlier)) {
        return;
      }
    } catch (KafkaException e) {
      fatal.addSuppressed(e);
    }
    throw fatal;
  }

  /** Returns the layout once it has every named input, or null if a stop comes first. */
  private @Nullable InputLayout awaitInputs() {
    int beatsWaited = 0;
    while (!stop.await(BEAT)) {
      if (health.checkBroker(cluster)) {
        InputLayout now = InputLayout.survey(cluster, job);
        Optional<String> missing = now.missing(cluster, job);
        if (missing.isEmpty()) {
          return now;
        }
        if (beatsWaited++ == BEATS_TO_RECREATE) {
          throw Failure.failed(
              "Input topic %s was deleted: create it again, or change --input."
                  .formatted(missing.get()));
        }
      }
    }
    return null;
  }
}
