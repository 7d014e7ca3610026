package io.sortwatch.streams;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Asks the broker about the partitions whose offsets stand still, from one thread that lives as
 * long as any is watched. Busy partitions cost nothing.
 */
final class BrokerBacklog implements Backlog.Source {
  private static final Logger LOG = LoggerFactory.getLogger(BrokerBacklog.class);

  /** An answer this much later than planned means an outage or a pause, and starts a new streak. */
  private static final long BREAK_MS = 1_500;

  private final long periodMs;
  private final Set<Standing> watches = ConcurrentHashMap.newKeySet();
  private @Nullable Thread thread;

  /** An unbroken run of answers that there is nothing from {@code offset} on. */
  private record Streak(long offset, long sinceMs, long latestMs) {}

  BrokerBacklog(long idleCloseMs) {
    this.periodMs = Math.max(100, Math.min(idleCloseMs / 20, 1_000));
  }

  @Override
  public Backlog of(Map<String, Object> appConfigs) {
    return partition -> add(new Standing(partition), appConfigs);
  }

  private synchronized Standing add(Standing watch, Map<String, Object> appConfigs) {
    watches.add(watch);
    if (thread == null) {
      thread = new Thread(() -> run(appConfigs), "sortwatch-backlog");
      thread.setDaemon(true);
      thread.start();
    }
    return watch;
  }

  private synchronized boolean isNeeded() {
    if (watches.isEmpty()) {
      thread = null;
    }
    return thread != null;
  }

  private void run(Map<String, Object> appConfigs) {
    boolean warned = false;
    try (LogEnds ends = new LogEnds(appConfigs)) {
      while (isNeeded()) {
        try {
          ask(ends);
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

  private void ask(LogEnds ends) throws InterruptedException {
    Map<Standing, Long> still = new HashMap<>();
    Map<TopicPartition, Long> offsets = new HashMap<>();
    for (Standing watch : watches) {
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

  private static long nowMs() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  private final class Standing implements Backlog.Watch {
    private final TopicPartition partition;
    private volatile long offset = -1;
    private volatile @Nullable Streak streak;
    private long offsetLastRound = -1;

    Standing(TopicPartition partition) {
      this.partition = partition;
    }

    @Override
    public long quietMs(long nextOffset) {
      offset = nextOffset;
      Streak current = unbroken(nextOffset, nowMs());
      return current == null ? 0 : current.latestMs - current.sinceMs;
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
