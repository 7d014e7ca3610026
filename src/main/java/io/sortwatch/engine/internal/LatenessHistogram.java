package io.sortwatch.engine.internal;

import io.sortwatch.report.Lateness;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts records by lateness, in buckets that are at most 1/64 wider than their lower bound. Below
 * 128 ms each millisecond has its own. The layout is HdrHistogram's, but this one starts at a few
 * bytes, since a partition can have a thousand, and its stored form never changes.
 *
 * <pre>
 * maximum | buckets in use | for each: distance from the one before | count
 * </pre>
 */
public final class LatenessHistogram {
  /** Each doubling of the lateness is cut into 2^6 buckets. */
  private static final int PRECISION_BITS = 6;

  private long[] counts = new long[1];
  private long maxMs;

  static LatenessHistogram decode(StateReader in) {
    LatenessHistogram histogram = new LatenessHistogram();
    histogram.maxMs = in.number();
    histogram.counts = new long[bucket(histogram.maxMs) + 1];
    int bucket = 0;
    for (int left = in.smallNumber(); left > 0; left--) {
      bucket += in.smallNumber();
      histogram.counts[bucket] = in.number();
    }
    return histogram;
  }

  StateWriter encode(StateWriter out) {
    out.number(maxMs).number(Arrays.stream(counts).filter(count -> count > 0).count());
    int previous = 0;
    for (int bucket = 0; bucket < counts.length; bucket++) {
      if (counts[bucket] > 0) {
        out.number((long) bucket - previous).number(counts[bucket]);
        previous = bucket;
      }
    }
    return out;
  }

  /** Counts one record. Its lateness is not negative. */
  public void add(long latenessMs) {
    int bucket = bucket(latenessMs);
    if (latenessMs > maxMs) {
      maxMs = latenessMs;
      if (bucket >= counts.length) {
        counts = Arrays.copyOf(counts, Math.max(bucket + 1, counts.length * 3 / 2));
      }
    }
    counts[bucket]++;
  }

  public long count() {
    return Arrays.stream(counts).sum();
  }

  /** Returns the grace that admits this many of each thousand records: nearest rank, rounded up. */
  public long graceMs(int perThousand) {
    long rank = (count() * perThousand + 999) / 1_000;
    int bucket = 0;
    for (long admitted = counts[0]; admitted < rank; ) {
      admitted += counts[++bucket];
    }
    return Math.min(upperBoundMs(bucket), maxMs);
  }

  /** Returns null if no record was counted. */
  public @Nullable Lateness lateness() {
    return count() == 0 ? null : Lateness.of(maxMs, graceMs(500), graceMs(990), graceMs(999));
  }

  private static int bucket(long ms) {
    int shift = Math.max(0, Long.SIZE - 1 - Long.numberOfLeadingZeros(ms) - PRECISION_BITS);
    return (shift << PRECISION_BITS) + (int) (ms >> shift);
  }

  private static long upperBoundMs(int bucket) {
    int shift = Math.max(0, (bucket >> PRECISION_BITS) - 1);
    return ((bucket - ((long) shift << PRECISION_BITS) + 1) << shift) - 1;
  }
}
