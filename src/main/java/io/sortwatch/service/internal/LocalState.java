package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Application;
import io.sortwatch.service.internal.CatchUpTimes.TaskPosition;
import io.sortwatch.text.internal.Failure;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.LagInfo;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The state directory of one {@link StreamsInstance}. It drops what can no longer be trusted. */
final class LocalState implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LocalState.class);

  private static final long SHORTEST_PERIOD_MS = 500;
  private static final long LONGEST_PERIOD_MS = 30_000;

  private final KafkaStreams streams;
  private final CatchUpTimes times;
  private final StateAgeLimits limits;
  private final ScheduledExecutorService recorder =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread thread = new Thread(work, "sortwatch-catch-up");
            thread.setDaemon(true);
            return thread;
          });

  /**
   * Drops state that came from another cluster or from before a reset, and state that is too old.
   *
   * @param streams has locked the directory, and has not started
   * @param origin what {@link SettingsTopic#claim} returned
   */
  LocalState(KafkaStreams streams, Application application, String origin, StateAgeLimits limits) {
    this.streams = streams;
    this.limits = limits;
    Path originFile = application.originFile();
    try {
      if (!Files.exists(originFile) || !Files.readString(originFile).equals(origin)) {
        streams.cleanUp();
        Files.writeString(originFile, origin);
      }
      times = new CatchUpTimes(application);
      times.dropOlderThan(limits.atStartMs(), System.currentTimeMillis());
    } catch (IOException e) {
      throw Failure.failed(
          "Cannot write in " + application.stateDir() + ": choose a writable --state-dir.");
    }
  }

  /** Returns whether another process holds the lock that Streams takes. */
  static boolean isLocked(Application application) {
    Path lock = application.tasksDir().resolve(".lock");
    try (FileChannel channel = FileChannel.open(lock, StandardOpenOption.WRITE)) {
      return channel.tryLock() == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Starts to note the tasks' positions, on its own thread: asking blocks during an outage. */
  @SuppressWarnings("FutureReturnValueIgnored") // Closing the executor ends it.
  void follow() {
    long periodMs =
        Math.max(SHORTEST_PERIOD_MS, Math.min(limits.atStartMs() / 10, LONGEST_PERIOD_MS));
    recorder.scheduleWithFixedDelay(this::record, periodMs, periodMs, TimeUnit.MILLISECONDS);
  }

  /** Returns whether a task has fallen too far behind while running, as after a long outage. */
  boolean hasExpired() {
    return !times.olderThan(limits.runningMs(), System.currentTimeMillis()).isEmpty();
  }

  @Override
  public void close() {
    recorder.shutdownNow();
  }

  private void record() {
    long askedMs = System.currentTimeMillis();
    try {
      Map<Integer, TaskPosition> positions = new HashMap<>();
      for (Map<Integer, LagInfo> store : streams.allLocalStorePartitionLags().values()) {
        store.forEach(
            (task, lag) ->
                positions.put(
                    task, new TaskPosition(lag.currentOffsetPosition(), lag.endOffsetPosition())));
      }
      // A task that has expired stays so, even if it has since read on past the gap.
      if (!hasExpired()) {
        times.record(positions, askedMs);
      }
    } catch (IOException | RuntimeException e) {
      // The times stay as they were, which errs towards a restore.
      LOG.debug("Cannot note how far the local state has come.", e);
    }
  }
}
