package io.sortwatch.count;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts a group that fits the cache, in one round with a few buckets for each key.
 *
 * <p>A counting sort lists the keys' positions by bucket, stably. The inversions of that
 * permutation are those between buckets, and {@link PermutationCount} finds them. If the keys are
 * dense, each bucket is one value and nothing is left. Otherwise each key is compared with the
 * three before it in bucket order, which settles every bucket of up to four. A more crowded bucket
 * is counted as a group of its own, whose span is at most 1/size of this one's.
 *
 * <p>Keys of only a few distinct values skip all that, and are one digit for {@link PositionMasks}.
 */
final class BucketCount {
  /** The largest group. Positions must fit a {@code char}. */
  static final int MAX_SIZE = 1 << 15;

  private static final int DENSE_BUCKETS_PER_KEY = 4;
  private static final int SPARSE_BUCKETS_PER_KEY = 3;
  private static final int UNCROWDED = 4;
  private static final int SMALL_CROWD = 9;
  private static final int MOST_DIGIT_BITS = 6;
  private static final char[] NO_CHARS = {};
  private static final long[] NO_LONGS = {};

  /** Where each bucket ends in {@link #order}. */
  private char[] ends = NO_CHARS;

  private char[] order = NO_CHARS;
  private long[] crowd = NO_LONGS;
  private @Nullable BucketCount crowdCount;
  private long min;
  private int shift;

  /** Returns the inversions of {@code size} keys, at most {@link #MAX_SIZE}. */
  long count(long[] keys, int from, int size) {
    return size <= AllPairs.FEW
        ? AllPairs.count(keys, from, from + size)
        : count(keys, from, size, KeyRange.of(keys, from, from + size));
  }

  /** Does the same for keys whose range has been measured. */
  long count(long[] keys, int from, int size, KeyRange range) {
    long span = range.span();
    min = range.min();
    if (span == 0) {
      return 0;
    }
    if (range.bits() <= MOST_DIGIT_BITS && span < size / 2) {
      return countAsDigits(keys, from, size, range.bits());
    }
    order = Buffers.atLeast(order, size);
    if (range.spansLessThan((long) DENSE_BUCKETS_PER_KEY * size)) {
      rankDenseKeys(keys, from, size, (int) span + 1);
      return PermutationCount.count(order, size);
    }
    shift = chooseShift(range, size);
    listPositions(keys, from, size, (int) (span >>> shift) + 1);
    long inversions = PermutationCount.count(order, size);
    // Keys 2^63 or more apart must not be subtracted, so the halves of such a span go separately.
    int half = span >= 0 ? size : ends[(int) (Long.MAX_VALUE >>> shift)];
    return inversions + withinBuckets(keys, from, 0, half) + withinBuckets(keys, from, half, size);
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

  /** Fills {@link #order} with each key's rank. A permutation has the inversions of its inverse. */
  private void rankDenseKeys(long[] keys, int from, int size, int buckets) {
    char[] next = emptyBuckets(buckets);
    char[] ranks = order;
    long base = min;
    for (int i = from; i < from + size; i++) {
      next[(int) (keys[i] - base)]++;
    }
    toStarts(next, buckets);
    for (int i = 0; i < size; i++) {
      ranks[i] = next[(int) (keys[from + i] - base)]++;
    }
  }

  /** Fills {@link #order} with the keys' positions, bucket by bucket. */
  private void listPositions(long[] keys, int from, int size, int buckets) {
    char[] next = emptyBuckets(buckets);
    char[] positions = order;
    long base = min;
    int bits = shift;
    for (int i = from; i < from + size; i++) {
      next[(int) ((keys[i] - base) >>> bits)]++;
    }
    toStarts(next, buckets);
    for (int i = 0; i < size; i++) {
      positions[next[(int) ((keys[from + i] - base) >>> bits)]++] = (char) i;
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

  private static void toStarts(char[] counts, int buckets) {
    int start = 0;
    for (int bucket = 0; bucket < buckets; bucket++) {
      int count = counts[bucket];
      counts[bucket] = (char) start;
      start += count;
    }
  }

  /** Counts within the buckets of {@code order[start, end)}. */
  private long withinBuckets(long[] keys, int from, int start, int end) {
    char[] positions = order;
    char[] bucketEnds = ends;
    long base = min;
    int bits = shift;
    long inversions = 0;
    int rank = start;
    while (rank < end) {
      long first = 0;
      long second = 0;
      long third = 0;
      int bucketEnd = 0;
      for (; rank < end; rank++) {
        long offset = keys[from + positions[rank]] - base;
        bucketEnd = bucketEnds[(int) (offset >>> bits)];
        if (bucketEnd - rank > UNCROWDED) {
          break;
        }
        long key = offset & Long.MAX_VALUE;
        inversions += ((key - first) >>> 63) + ((key - second) >>> 63) + ((key - third) >>> 63);
        third = second;
        second = first;
        first = key;
      }
      if (rank < end) {
        inversions += countCrowd(keys, from, rank, bucketEnd - rank);
        rank = bucketEnd;
      }
    }
    return inversions;
  }

  private long countCrowd(long[] keys, int from, int start, int size) {
    if (size <= SMALL_CROWD) {
      return countSmallCrowd(keys, from, start, size);
    }
    crowd = Buffers.atLeast(crowd, size);
    for (int i = 0; i < size; i++) {
      crowd[i] = keys[from + order[start + i]];
    }
    if (crowdCount == null) {
      crowdCount = new BucketCount();
    }
    return crowdCount.count(crowd, 0, size);
  }

  /** Pads the crowd in front with zeros, so every key has eight before it. */
  private long countSmallCrowd(long[] keys, int from, int start, int size) {
    int padding = SMALL_CROWD - 1;
    crowd = Buffers.atLeast(crowd, padding + SMALL_CROWD);
    long[] padded = crowd;
    Arrays.fill(padded, 0, padding, 0);
    long inversions = 0;
    for (int i = 0; i < size; i++) {
      long key = (keys[from + order[start + i]] - min) & Long.MAX_VALUE;
      padded[padding + i] = key;
      inversions += AllPairs.aboveInEight(padded, i, key);
    }
    return inversions;
  }
}
