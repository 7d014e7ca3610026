package io.sortwatch.count.internal.stages;

import io.sortwatch.count.internal.AllPairs;
import io.sortwatch.count.internal.Bits;
import io.sortwatch.count.internal.Buffers;
import io.sortwatch.count.internal.KeyRange;
import java.util.Arrays;

/**
 * Counts a group that fits the cache, in one round with a bucket or more for each key.
 *
 * <p>A counting sort ranks the keys by bucket, stably. The inversions of that permutation are those
 * between buckets, and {@link PermutationCount} finds them. If the keys are dense, each bucket is
 * one value and nothing is left. Otherwise {@link CrowdedBuckets} counts within the buckets, each
 * of which spans at most 1/size of the group.
 *
 * <p>Keys of only a few distinct values skip all that, and are one digit for {@link PositionMasks}.
 */
public final class BucketCount {
  /** The largest group. Ranks must fit a {@code char}. */
  public static final int MAX_SIZE = 1 << 15;

  public static final int DENSE_BUCKETS_PER_KEY = 4;
  private static final int SPARSE_BUCKETS_PER_KEY = 2;
  private static final int MOST_DIGIT_BITS = 6;
  private static final char[] NO_CHARS = {};
  private static final long[] NO_LONGS = {};

  private final CrowdedBuckets crowds = new CrowdedBuckets();

  /** Where each bucket ends in {@link #sorted}. */
  private char[] ends = NO_CHARS;

  private char[] ranks = NO_CHARS;
  private long[] sorted = NO_LONGS;
  private long min;
  private int shift;

  /** Returns the inversions of {@code size} keys, at most {@link #MAX_SIZE}. */
  long count(long[] keys, int from, int size) {
    return size <= AllPairs.FEW
        ? AllPairs.count(keys, from, from + size)
        : count(keys, from, size, KeyRange.of(keys, from, from + size));
  }

  /** Does the same for keys whose range has been measured. */
  public long count(long[] keys, int from, int size, KeyRange range) {
    long span = range.span();
    min = range.min();
    if (span == 0) {
      return 0;
    }
    if (range.bits() <= MOST_DIGIT_BITS && span < size / 2) {
      return countAsDigits(keys, from, size, range.bits());
    }
    ranks = Buffers.atLeast(ranks, size);
    if (range.spansLessThan((long) DENSE_BUCKETS_PER_KEY * size)) {
      rankDenseKeys(keys, from, size, (int) span + 1);
      return PermutationCount.count(ranks, size);
    }
    shift = chooseShift(range, size);
    sortByBucket(keys, from, size, (int) (span >>> shift) + 1);
    // Keys 2^63 or more apart must not be subtracted, so the halves of such a span go separately.
    int half = span >= 0 ? size : ends[(int) (Long.MAX_VALUE >>> shift)];
    return PermutationCount.count(ranks, size) + crowds.count(sorted, half, size);
  }

  private long countAsDigits(long[] keys, int from, int size, int bits) {
    byte[] digits = new byte[size];
    long base = min;
    for (int i = 0; i < size; i++) {
      digits[i] = (byte) (keys[from + i] - base);
    }
    return PositionMasks.countOnce(digits, bits);
  }

  /** Returns how many low bits the keys of one bucket may differ in. */
  private static int chooseShift(KeyRange range, int size) {
    int most = SPARSE_BUCKETS_PER_KEY * size;
    int shift = range.bits() - Bits.width(most);
    return range.span() >>> shift < most ? shift : shift + 1;
  }

  /** Fills {@link #ranks} with each key's rank. */
  private void rankDenseKeys(long[] keys, int from, int size, int buckets) {
    char[] next = emptyBuckets(buckets);
    char[] rankOf = ranks;
    long base = min;
    for (int i = from; i < from + size; i++) {
      next[(int) (keys[i] - base)]++;
    }
    for (int bucket = 0, start = 0; bucket < buckets; bucket++) {
      int count = next[bucket];
      next[bucket] = (char) start;
      start += count;
    }
    for (int i = 0; i < size; i++) {
      rankOf[i] = next[(int) (keys[from + i] - base)]++;
    }
  }

  /** Does the same by bucket, and copies the keys to {@link #sorted} in that order. */
  private void sortByBucket(long[] keys, int from, int size, int buckets) {
    char[] next = emptyBuckets(buckets);
    sorted = Buffers.atLeast(sorted, size);
    char[] rankOf = ranks;
    long[] byBucket = sorted;
    long base = min;
    int bits = shift;
    for (int i = from; i < from + size; i++) {
      next[(int) ((keys[i] - base) >>> bits)]++;
    }
    toStarts(next, buckets);
    for (int i = 0; i < size; i++) {
      long key = keys[from + i];
      char rank = next[(int) ((key - base) >>> bits)]++;
      rankOf[i] = rank;
      byBucket[rank] = key;
    }
  }

  private char[] emptyBuckets(int buckets) {
    if (ends.length < buckets) {
      ends = Buffers.atLeast(ends, buckets);
    } else {
      Arrays.fill(ends, 0, buckets, (char) 0);
    }
    return ends;
  }

  /** Turns each count into its bucket's start, and notes the crowds. */
  private void toStarts(char[] counts, int buckets) {
    int start = 0;
    for (int bucket = 0; bucket < buckets; bucket++) {
      int count = counts[bucket];
      counts[bucket] = (char) start;
      if (count > CrowdedBuckets.UNCROWDED) {
        crowds.add(start, count);
      }
      start += count;
    }
  }
}
