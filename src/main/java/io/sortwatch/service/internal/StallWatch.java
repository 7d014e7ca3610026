package io.sortwatch.service.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.streams.KafkaStreams;

/**
 * Notices a stream thread that has stopped making progress, which Streams still calls RUNNING. A
 * healthy thread polls or commits several times a second, even with no input.
 */
final class StallWatch {
  /** A third of the default transaction timeout, so that a stall shows before it aborts work. */
  static final Duration LIMIT = Duration.ofSeconds(10);

  private static final Set<String> PROGRESS_METRICS = Set.of("poll-total", "commit-total");

  private final Map<String, ThreadProgress> threads = new HashMap<>();

  StallWatch(KafkaStreams streams) {
    for (Metric metric : streams.metrics().values()) {
      MetricName name = metric.metricName();
      if (name.group().equals("stream-thread-metrics") && PROGRESS_METRICS.contains(name.name())) {
        String thread = String.valueOf(name.tags().get("thread-id"));
        threads.computeIfAbsent(thread, key -> new ThreadProgress()).counts.add(metric);
      }
    }
  }

  /** Looks at every thread, and returns whether one has stood still for longer than the limit. */
  boolean isStalled(long nowNanos) {
    boolean stalled = false;
    for (ThreadProgress thread : threads.values()) {
      stalled |= thread.stillForNanos(nowNanos) > LIMIT.toNanos();
    }
    return stalled;
  }

  private static final class ThreadProgress {
    final List<Metric> counts = new ArrayList<>();
    private double seen = -1;
    private long changedNanos;

    long stillForNanos(long nowNanos) {
      double sum = counts.stream().mapToDouble(m -> ((Number) m.metricValue()).doubleValue()).sum();
      if (sum != seen) {
        seen = sum;
        changedNanos = nowNanos;
      }
      return nowNanos - changedNanos;
    }
  }
}
