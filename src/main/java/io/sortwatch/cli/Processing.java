package io.sortwatch.cli;

import io.sortwatch.http.Metrics;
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
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;

/** One life of a Kafka Streams client. Any thread's failure ends it. */
final class Processing implements AutoCloseable {
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(15);

  private final KafkaStreams streams;
  private final boolean staticMember;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  /** Takes the lock on the state directory. */
  Processing(Job job, Map<String, Object> config, @Nullable Metrics metrics) {
    StreamsBuilder builder = new StreamsBuilder();
    job.inputs()
        .watch(
            builder,
            job.selection(),
            metrics == null ? job.settings() : job.settings().withObservers(metrics));
    streams = open(builder, new StreamsConfig(config), job.application().stateDir());
    staticMember =
        config.keySet().stream()
            .anyMatch(name -> name.endsWith(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG));
    if (metrics != null) {
      metrics.bind(streams);
    }
  }

  /** Drops local state that came from another cluster, or from before a reset. */
  void adoptOrigin(Path originFile, String origin) {
    try {
      if (!Files.exists(originFile) || !Files.readString(originFile).equals(origin)) {
        streams.cleanUp();
        Files.writeString(originFile, origin);
      }
    } catch (IOException e) {
      throw Failure.failed("Cannot write " + originFile + ": choose a writable --state-dir.");
    }
  }

  void start(ServiceHealth status) {
    streams.setStateListener((next, previous) -> status.set(next));
    streams.setUncaughtExceptionHandler(
        thrown -> {
          failure.compareAndSet(null, thrown);
          return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    streams.setGlobalStateRestoreListener(new RestoreLog());
    streams.start();
  }

  /** Returns what ended it, or null while it runs. */
  @Nullable Throwable failure() {
    Throwable thrown = failure.get();
    return thrown == null && streams.state().hasCompletedShutdown()
        ? Failure.failed("Kafka Streams stopped by itself; --verbose shows its log.")
        : thrown;
  }

  /** Commits, and leaves the group so that the partitions move at once. */
  @Override
  public void close() {
    streams.close(
        CloseOptions.timeout(CLOSE_TIMEOUT)
            .withGroupMembershipOperation(
                staticMember
                    ? GroupMembershipOperation.REMAIN_IN_GROUP
                    : GroupMembershipOperation.LEAVE_GROUP));
  }

  private static KafkaStreams open(StreamsBuilder builder, StreamsConfig config, Path stateDir) {
    try {
      Files.createDirectories(stateDir);
      return new KafkaStreams(builder.build(), config);
    } catch (IOException e) {
      throw Failure.failed("Cannot create " + stateDir + ": choose a writable --state-dir.");
    } catch (StreamsException e) {
      if (String.valueOf(e.getMessage()).contains("same state directory")) {
        throw Failure.failed(
            "Another process has locked the state directory %s: give each its own --state-dir."
                .formatted(stateDir));
      }
      throw e;
    }
  }
}
