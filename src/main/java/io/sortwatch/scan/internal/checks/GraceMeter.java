package io.sortwatch.scan.internal.checks;

import io.sortwatch.engine.internal.LatenessHistogram;
import io.sortwatch.input.Reading;
import io.sortwatch.report.Lateness;
import io.sortwatch.scan.internal.checks.Grace.GracePoint;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;

/** Measures the {@link Grace} that one time needs. */
final class GraceMeter {
  /**
   * A partition that begins and ends early by this many of its longest pauses is not just quiet.
   */
  private static final int PAUSES = 3;

  private final class PartitionTimes {
    final ScanClock clock =
        new ScanClock((reading, stampMs, nowMs) -> add(reading.timeMs(), stampMs, nowMs));
    final LongSummaryStatistics times = new LongSummaryStatistics();
    final LongSummaryStatistics delays = new LongSummaryStatistics();

    long longestPauseMs;

    void add(long timeMs, long stampMs, long nowMs) {
      if (timeMs > nowMs) {
        timesAhead++;
      } else if (timeMs >= 0) {
        lateness.add(nowMs - timeMs);
        longestPauseMs =
            times.getCount() == 0 ? 0 : Math.max(longestPauseMs, timeMs - times.getMax());
        times.accept(timeMs);
        delays.accept(stampMs < 0 ? 0 : stampMs - nowMs);
      }
    }
  }

  private final LatenessHistogram lateness = new LatenessHistogram();
  private final PerPartition<PartitionTimes> seen = new PerPartition<>(p -> new PartitionTimes());
  private long timesAhead;

  /** Takes a reading for its time, and the record's timestamp. */
  void accept(int partition, Reading timed, long timestampMs) {
    seen.get(partition).clock.offer(timed, timestampMs);
  }

  Grace finish() {
    Map<Integer, PartitionTimes> partitions = new TreeMap<>(seen.all());
    partitions.values().forEach(partition -> partition.clock.finish());
    partitions.values().removeIf(partition -> partition.times.getCount() == 0);
    Lateness overall = lateness.lateness();
    List<GracePoint> curve = new ArrayList<>();
    for (int perThousand = 1; overall != null && perThousand <= 1_000; perThousand++) {
      long graceMs = lateness.graceMs(perThousand);
      if (!curve.isEmpty() && curve.get(curve.size() - 1).graceMs() == graceMs) {
        curve.remove(curve.size() - 1);
      }
      curve.add(new GracePoint(graceMs, perThousand / 1_000.0));
    }
    LongSummaryStatistics firsts = all(partitions, partition -> partition.times.getMin());
    LongSummaryStatistics lasts = all(partitions, partition -> partition.times.getMax());
    long leastDelayMs = all(partitions, partition -> (long) partition.delays.getAverage()).getMin();
    int slowest = 0;
    long mostMs = 0;
    for (Map.Entry<Integer, PartitionTimes> entry : partitions.entrySet()) {
      // Its timestamps show the lag if they are stamped on arrival, and otherwise its ends do.
      LongSummaryStatistics times = entry.getValue().times;
      long earlyStartMs = firsts.getMax() - times.getMin();
      long earlyEndMs = lasts.getMax() - times.getMax();
      long noiseMs = PAUSES * entry.getValue().longestPauseMs;
      boolean shifted =
          noiseMs > 0
              && Math.abs(earlyStartMs - earlyEndMs) <= noiseMs
              && Math.min(earlyStartMs, earlyEndMs) > noiseMs;
      long behindMs =
          Math.max(
              (long) entry.getValue().delays.getAverage() - leastDelayMs, shifted ? earlyEndMs : 0);
      if (behindMs > mostMs) {
        slowest = entry.getKey();
        mostMs = behindMs;
      }
    }
    return new Grace(overall, curve, firsts.getMin(), lasts.getMax(), timesAhead, slowest, mostMs);
  }

  private static LongSummaryStatistics all(
      Map<Integer, PartitionTimes> partitions, ToLongFunction<PartitionTimes> figure) {
    return partitions.values().stream().mapToLong(figure).summaryStatistics();
  }
}
