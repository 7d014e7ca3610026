package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Application;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * When each task's local state was last level with the changelog, kept in a file.
 *
 * <p>The broker removes a tombstone {@code delete.retention.ms} after it was written, at the
 * earliest. Local state that is behind for longer can miss a deletion, and then publishes a closed
 * window again (KAFKA-19943). Streams' {@code state.cleanup.dir.max.age.ms} is not enough. It goes
 * by the time of the task's folder, which closing a task renews whether or not it had caught up,
 * and it is checked only at the start.
 */
final class CatchUpTimes {
  private static final Logger LOG = LoggerFactory.getLogger(CatchUpTimes.class);
  private static final Pattern TASK_FOLDER = Pattern.compile("0_(\\d{1,9})");

  private final Path tasksDir;
  private final Path file;
  private final Map<Integer, Long> timesMs = new TreeMap<>();
  private Map<Integer, TaskPosition> previous = Map.of();
  private long previousMs;

  /**
   * Where a task stands in its changelog partition.
   *
   * @param next the offset after the last record that it has applied
   */
  record TaskPosition(long next, long end) {
    /** The last offset is a transaction's marker, which is never applied. */
    boolean hasReached(long offset) {
      return next + 1 >= offset;
    }
  }

  /** The caller must hold the lock on the state directory. */
  CatchUpTimes(Application application) throws IOException {
    this.tasksDir = application.tasksDir();
    this.file = application.caughtUpFile();
    Properties stored = new Properties();
    if (Files.exists(file)) {
      try (Reader reader = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
        stored.load(reader);
        stored.forEach(
            (task, ms) -> timesMs.put(Integer.valueOf("" + task), Long.valueOf("" + ms)));
      } catch (IllegalArgumentException e) {
        // With a damaged file, treat every task's state as too old.
        taskFolders().keySet().forEach(task -> timesMs.put(task, 0L));
      }
    }
    save();
  }

  /** Deletes the state of the tasks that are too far behind. Call it before Streams starts. */
  synchronized void dropOlderThan(long maxAgeMs, long nowMs) throws IOException {
    Set<Integer> stale = olderThan(maxAgeMs, nowMs);
    for (int task : stale) {
      Utils.delete(tasksDir.resolve("0_" + task).toFile());
    }
    save();
    if (!stale.isEmpty()) {
      LOG.info(
          "The local state of partitions {} may have missed deletions, so it is rebuilt from the"
              + " changelog.",
          stale);
    }
  }

  synchronized Set<Integer> olderThan(long maxAgeMs, long nowMs) {
    Set<Integer> stale = new TreeSet<>();
    timesMs.forEach(
        (task, timeMs) -> {
          // A time far ahead means that the clock was wrong, so the true age is unknown.
          if (Math.abs(nowMs - timeMs) > maxAgeMs) {
            stale.add(task);
          }
        });
    return stale;
  }

  /**
   * Notes where the tasks stood. A task that follows a busy changelog is never quite at its end. If
   * it has reached the end that the previous call saw, it was level at the time of that call.
   */
  synchronized void record(Map<Integer, TaskPosition> positions, long askedMs) throws IOException {
    positions.forEach(
        (task, position) -> {
          TaskPosition earlier = previous.get(task);
          if (position.hasReached(position.end)) {
            timesMs.put(task, askedMs);
          } else if (earlier != null && position.hasReached(earlier.end)) {
            timesMs.put(task, previousMs);
          }
        });
    previous = Map.copyOf(positions);
    previousMs = askedMs;
    save();
  }

  /** An unlisted folder is new, or from a release without this file. It goes by its own time. */
  private void save() throws IOException {
    Map<Integer, Path> folders = taskFolders();
    timesMs.keySet().retainAll(folders.keySet());
    for (Map.Entry<Integer, Path> folder : folders.entrySet()) {
      if (!timesMs.containsKey(folder.getKey())) {
        timesMs.put(folder.getKey(), Files.getLastModifiedTime(folder.getValue()).toMillis());
      }
    }
    Properties stored = new Properties();
    timesMs.forEach((task, timeMs) -> stored.setProperty(task.toString(), timeMs.toString()));
    Path draft = file.resolveSibling(file.getFileName() + ".new");
    try (Writer writer = Files.newBufferedWriter(draft, StandardCharsets.ISO_8859_1)) {
      stored.store(writer, "When each partition was last level with the changelog, in epoch ms");
    }
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private Map<Integer, Path> taskFolders() throws IOException {
    Map<Integer, Path> folders = new TreeMap<>();
    try (Stream<Path> entries = Files.list(tasksDir)) {
      for (Path entry : entries.toList()) {
        Matcher name = TASK_FOLDER.matcher(entry.getFileName().toString());
        if (name.matches()) {
          folders.put(Integer.valueOf(name.group(1)), entry);
        }
      }
    }
    return folders;
  }
}
