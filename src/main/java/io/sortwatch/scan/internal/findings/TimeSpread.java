package io.sortwatch.scan.internal.findings;

import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Counts events over time, in buckets that widen as needed. */
final class TimeSpread {
  private static final int MAX_BUCKETS = 1_024;

  private TreeMap<Long, long[]> buckets = new TreeMap<>();
  private int shift;
  private long lastBucket;
  private long @Nullable [] lastCount;

  void add(long timeMs, long events) {
    long[] count = lastCount;
    if (count == null || timeMs >> shift != lastBucket) {
      lastBucket = timeMs >> shift;
      count = buckets.computeIfAbsent(lastBucket, bucket -> new long[1]);
      lastCount = count;
    }
    count[0] += events;
    while (buckets.size() > MAX_BUCKETS) {
      TreeMap<Long, long[]> finer = buckets;
      buckets = new TreeMap<>();
      finer.forEach(
          (bucket, each) -> buckets.computeIfAbsent(bucket >> 1, b -> new long[1])[0] += each[0]);
      shift++;
      lastCount = null;
    }
  }

  void addAll(TimeSpread other) {
    other.buckets.forEach((bucket, count) -> add(bucket << other.shift, count[0]));
  }

  /** Returns, for each of its buckets in order, the share of other events that came before it. */
  double[] placesAmong(TimeSpread all) {
    double total = all.buckets.values().stream().mapToLong(count -> count[0]).sum();
    return buckets.keySet().stream()
        .mapToDouble(
            bucket ->
                all.buckets.headMap(bucket << shift >> all.shift).values().stream()
                        .mapToLong(count -> count[0])
                        .sum()
                    / total)
        .toArray();
  }
}
