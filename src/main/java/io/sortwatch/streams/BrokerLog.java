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

  private final long periodMs;
  private final Set<BrokerPartition> watches = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean refusalLogged = new AtomicBoolean();
  private @Nullable LogEnds connection;

  /** An unbroken run of answers that there is nothing from {@code offset} on. */
  private record Streak(long offset, long sinceMs, long latestMs) {}

  BrokerLog(long idleCloseMs) {
    this.periodMs = Math.max(100, Math.min(idleCloseMs / 20, 1_000));
  }

  /** Returns the log as an application with this configuration sees it. */
  InputLog of(Map<String, Object> appConfigs) {
    return (topic, partition) ->
        topic.equals(MonitorProcessor.NO_TOPIC)
            ? InputLog.NONE.watch(topic, partition)
            : watch(new TopicPartition(topic, partition), appConfigs);
  }

  private synchronized BrokerPartition watch(TopicPartition partition, Map<String, Object> config) {
    if (connection == null) {
      LogEnds ends = new LogEnds(config);
      connection = ends;
      refusalLogged.set(false);
      Thread thread = new Thread(() -> run(ends), "sortwatch-backlog");
      thread.setDaemon(true);
      thread.start();
    }
    BrokerPartition watch = new BrokerPartition(partition, connection);
    watches.add(watch);
    return watch;
  }

  private synchronized boolean isNeeded() {
    if (watches.isEmpty()) {
      connection = null;
    }
    return connection != null;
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
        Thread.sleep(periodMs);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void askIfIdle(LogEnds ends) throws InterruptedException {
    Map<BrokerPartition, Long> still = new HashMap<>();
    Map<TopicPartition, Long> offsets = new HashMap<>();
    for (BrokerPartition watch : watches) {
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

    private volatile long offset = -1;
    private volatile @Nullable Streak streak;
    private volatile @Nullable String recentTopicId;
    private long offsetLastRound = -1;

    BrokerPartition(TopicPartition partition, LogEnds broker) {
      super(partition, broker, refusalLogged);
      this.partition = partition;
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
