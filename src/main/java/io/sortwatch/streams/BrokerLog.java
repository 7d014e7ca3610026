package io.sortwatch.streams;

import io.sortwatch.engine.internal.InputLog;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Asks the broker about the watched partitions, over one connection that lasts as long as any is
 * watched. Its thread asks whether those that stand still are idle, and now and then for the ids of
 * their topics.
 */
final class BrokerLog {
  private static final Logger LOG = LoggerFactory.getLogger(BrokerLog.class);

  /** An answer this much later than planned means an outage or a pause, and starts a new streak. */
  private static final long BREAK_MS = 1_500;

  private static final long TOPIC_ID_PERIOD_MS = 5_000;

  private static final long LONGEST_PERIOD_MS = 1_000;

  private final Set<BrokerPartition> watches = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean refusalLogged = new AtomicBoolean();
  private @Nullable LogEnds connection;
  private long shortestPeriodMs = LONGEST_PERIOD_MS;

  /** An unbroken run of answers that there is nothing from {@code offset} on. */
  private record Streak(long offset, long sinceMs, long latestMs) {}

  /** Returns how often to ask about a partition whose windows close after this much quiet. */
  static long periodMs(long idleCloseMs) {
    return Math.max(100, Math.min(idleCloseMs / 20, LONGEST_PERIOD_MS));
  }

  /** Returns the log as one monitor of an application with this configuration sees it. */
  InputLog of(Map<String, Object> appConfigs, long idleCloseMs) {
    return (topic, partition) ->
        topic.equals(MonitorProcessor.NO_TOPIC)
            ? InputLog.NONE.watch(topic, partition)
            : watch(new TopicPartition(topic, partition), appConfigs, periodMs(idleCloseMs));
  }

  private synchronized BrokerPartition watch(
      TopicPartition partition, Map<String, Object> config, long periodMs) {
    if (connection == null) {
      LogEnds ends = new LogEnds(config);
      connection = ends;
      refusalLogged.set(false);
      Thread thread = new Thread(() -> run(ends), "sortwatch-backlog");
      thread.setDaemon(true);
      thread.start();
    }
    BrokerPartition watch = new BrokerPartition(partition, connection, periodMs);
    shortestPeriodMs = Math.min(shortestPeriodMs, periodMs);
    watches.add(watch);
    return watch;
  }

  private synchronized boolean isNeeded() {
    if (watches.isEmpty()) {
      connection = null;
    }
    return connection != null;
  }

  private synchronized long pauseMs() {
    return shortestPeriodMs;
  }

  private void run(LogEnds ends) {
    boolean warned = false;
    long nextIdsMs = nowMs() + TOPIC_ID_PERIOD_MS;
    try (ends) {
      while (isNeeded()) {
        try {
          askIfIdle(ends);
          if (nowMs() >= nextIdsMs) {
            nextIdsMs = nowMs() + TOPIC_ID_PERIOD_MS;
            askForIds(ends);
          }
        } catch (KafkaException e) {
          if (!warned) {
            LOG.warn(
                "Cannot tell if the input is idle, so its windows stay open: {}", e.toString());
          }
          warned = true;
        }
        Thread.sleep(pauseMs());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void askIfIdle(LogEnds ends) throws InterruptedException {
    Map<BrokerPartition, Long> still = new HashMap<>();
    Map<TopicPartition, Long> offsets = new HashMap<>();
    long now = nowMs();
    for (BrokerPartition watch : watches) {
      // Those with one period are due together, and a short period does not hurry the others.
      if (now / watch.periodMs == watch.lastRoundMs / watch.periodMs) {
        continue;
      }
      watch.lastRoundMs = now;
      long offset = watch.offset;
      if (offset >= 0 && offset == watch.offsetLastRound) {
        still.put(watch, offset);
        offsets.merge(watch.partition, offset, Math::min);
      }
      watch.offsetLastRound = offset;
    }
    if (!still.isEmpty()) {
      Set<TopicPartition> drained = ends.withNothingFrom(offsets);
      still.forEach((watch, offset) -> watch.answer(offset, drained.contains(watch.partition)));
    }
  }

  private void askForIds(LogEnds ends) throws InterruptedException {
    Map<String, String> ids =
        ends.topicIds(
            watches.stream().map(watch -> watch.partition.topic()).collect(Collectors.toSet()));
    watches.forEach(watch -> watch.recentTopicId = ids.get(watch.partition.topic()));
  }

  private static long nowMs() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  /** Adds the answers that the thread gathers, which never block. */
  private final class BrokerPartition extends LogLookups {
    private final TopicPartition partition;

    private final long periodMs;
    private volatile long offset = -1;
    private volatile @Nullable Streak streak;
    private volatile @Nullable String recentTopicId;
    private long offsetLastRound = -1;
    private long lastRoundMs;

    BrokerPartition(TopicPartition partition, LogEnds broker, long periodMs) {
      super(partition, broker, refusalLogged);
      this.partition = partition;
      this.periodMs = periodMs;
    }

    @Override
    public long quietMs(long nextOffset) {
      offset = nextOffset;
      Streak current = unbroken(nextOffset, nowMs());
      return current == null ? 0 : current.latestMs - current.sinceMs;
    }

    @Override
    public @Nullable String recentTopicId() {
      return recentTopicId;
    }

    @Override
    public @Nullable String topicId() {
      recentTopicId = null;
      return super.topicId();
    }

    @Override
    public void close() {
      watches.remove(this);
    }

    void answer(long asked, boolean drained) {
      long now = nowMs();
      Streak current = unbroken(asked, now);
      streak = drained ? new Streak(asked, current == null ? now : current.sinceMs, now) : null;
    }

    private @Nullable Streak unbroken(long at, long now) {
      Streak current = streak;
      return current != null && current.offset == at && now - current.latestMs < periodMs + BREAK_MS
          ? current
          : null;
    }
  }
}
