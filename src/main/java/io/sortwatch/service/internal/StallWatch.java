package io.sortwatch.service.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.apache.kafka.common.Metric;
import org.apache.kafka.streams.KafkaStreams;

/**
 * Notices a stream thread that has stopped making progress, which Streams still calls RUNNING. A
 * healthy thread polls or commits several times a second, even with no input.
 */
final class StallWatch {
  /** A third of the default transaction timeout, so that a stall shows before it aborts work. */
  static final Duration LIMIT = Duration.ofSeconds(10);

  private static final Set<String> PROGRESS_METRICS = Set.of("poll-total", "commit-total");

  private final List<DoubleSupplier> progress;
  private final double[] seen;
  private final long[] changedNanos;

  /** Takes a count for each thread, which rises for as long as the thread works. */
  StallWatch(List<DoubleSupplier> progress) {
    this.progress = progress;
    this.seen = new double[progress.size()];
    this.changedNanos = new long[progress.size()];
    Arrays.fill(seen, -1);
  }

  static StallWatch of(KafkaStreams streams) {
    Map<String, List<Metric>> byThread = new HashMap<>();
    streams
        .metrics()
        .forEach(
            (name, metric) -> {
              if (name.group().equals("stream-thread-metrics")
                  && PROGRESS_METRICS.contains(name.name())) {
                String thread = String.valueOf(name.tags().get("thread-id"));
                byThread.computeIfAbsent(thread, key -> new ArrayList<>()).add(metric);
              }
            });
    return new StallWatch(byThread.values().stream().map(StallWatch::sum).toList());
  }

  /** Looks at every thread, and returns whether one has stood still for longer than the limit. */
  boolean isStalled(long nowNanos) {
    boolean stalled = false;
    for (int thread = 0; thread < seen.length; thread++) {
      double count = progress.get(thread).getAsDouble();
      if (count != seen[thread]) {
        seen[thread] = count;
        changedNanos[thread] = nowNanos;
      }
      stalled |= nowNanos - changedNanos[thread] > LIMIT.toNanos();
    }
    return stalled;
  }

  private static DoubleSupplier sum(List<Metric> metrics) {
    return () -> metrics.stream().mapToDouble(m -> ((Number) m.metricValue()).doubleValue()).sum();
  }
}
