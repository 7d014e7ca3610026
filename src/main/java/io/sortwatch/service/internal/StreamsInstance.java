package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Application;
import io.sortwatch.text.internal.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;

/** One Kafka Streams client, from its start to its close. Any thread's failure ends it. */
final class StreamsInstance implements AutoCloseable {
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(15);

  /** A healthy commit seldom takes longer, and breaking one off only means redoing its work. */
  private static final Duration HURRIED_CLOSE_TIMEOUT = Duration.ofSeconds(3);

  /** How many times to break off commits, a second apart, since a thread may start another. */
  private static final int BREAK_OFFS = 10;

  private final StreamsClients clients;
  private final KafkaStreams streams;
  private final StallWatch stalls;
  private final boolean staticMember;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private boolean hurried;

  /** Takes the lock on the state directory. */
  StreamsInstance(Job job, Topology topology, Map<String, Object> config) {
    StreamsConfig streamsConfig = new StreamsConfig(config);
    clients = new StreamsClients(streamsConfig.getKafkaClientSupplier(), job.hasNamedMonitors());
    streams = open(topology, streamsConfig, clients, job.application());
    stalls = new StallWatch(streams);
    staticMember =
        config.keySet().stream()
            .anyMatch(name -> name.endsWith(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG));
  }

  KafkaStreams streams() {
    return streams;
  }

  void start(ServiceHealth health) {
    streams.setStateListener((next, previous) -> health.set(next));
    streams.setUncaughtExceptionHandler(
        thrown -> {
          failure.compareAndSet(null, thrown);
          return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    streams.setGlobalStateRestoreListener(new RestoreLog());
    streams.start();
  }

  boolean isStalled() {
    return stalls.isStalled(System.nanoTime());
  }

  /** Returns what ended it, or null while it runs. */
  @Nullable Throwable failure() {
    Throwable thrown = failure.get();
    return thrown == null && hasStopped()
        ? Failure.failed("Kafka Streams stopped by itself; --verbose shows its log.")
        : thrown;
  }

  /** Makes {@link #close} give up early on a commit, which probably cannot succeed. */
  void hurry() {
    hurried = true;
  }

  /** Returns whether its threads have ended. Until then it holds the state directory's lock. */
  boolean hasStopped() {
    return streams.state().hasCompletedShutdown();
  }

  /** Commits if it can, and leaves the group so that the partitions move at once. */
  @Override
  public void close() {
    close(hurried || failure.get() != null ? HURRIED_CLOSE_TIMEOUT : CLOSE_TIMEOUT);
    for (int i = 0; i < BREAK_OFFS && !hasStopped(); i++) {
      clients.breakOffCommits();
      close(Duration.ofSeconds(1));
    }
  }

  private void close(Duration timeout) {
    streams.close(
        CloseOptions.timeout(timeout)
            .withGroupMembershipOperation(
                staticMember
                    ? GroupMembershipOperation.REMAIN_IN_GROUP
                    : GroupMembershipOperation.LEAVE_GROUP));
  }

  private static KafkaStreams open(
      Topology topology, StreamsConfig config, StreamsClients clients, Application application) {
    Path stateDir = application.stateDir();
    try {
      Files.createDirectories(stateDir);
      return new KafkaStreams(topology, config, clients);
    } catch (IOException e) {
      throw Failure.failed("Cannot create " + stateDir + ": choose a writable --state-dir.");
    } catch (StreamsException e) {
      // Streams gives no cause for a refused lock. After any other failure, we may hold it.
      if (e.getCause() == null && LocalState.isLocked(application)) {
        throw Failure.failed(
            "Another process has locked the state directory %s: give each its own --state-dir."
                .formatted(stateDir));
      }
      throw e;
    }
  }
}
