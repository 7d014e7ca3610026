package io.sortwatch.count.internal.stages;

import io.sortwatch.count.internal.Bits;
import io.sortwatch.count.internal.Diagonals;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts the inversions within buckets, once {@link BucketCount} has put the keys in bucket order.
 *
 * <p>No key is then below one of an earlier bucket. So comparing each key with the few before it
 * settles every small bucket, with no regard to where the buckets end. A bucket that is too crowded
 * for that is counted as a group of its own.
 */
final class CrowdedBuckets {
  /** The most keys that one group of {@link Diagonals} settles. */
  static final int UNCROWDED = Diagonals.GROUP + 1;

  // What a key costs in a crowd that is counted on its own, in comparisons by Diagonals.
  private static final int COST_PER_KEY = 48;
  private static final int COST_PER_TIED_KEY = 6;

  private static final char[] NONE = {};

  /** The start and the size of each crowd. */
  private char[] crowds = NONE;

  private int end;
  private @Nullable BucketCount crowdCount;

  /** Notes a bucket of more than {@link #UNCROWDED} keys, for the next count. */
  void add(int start, int size) {
    if (end == crowds.length) {
      crowds = Arrays.copyOf(crowds, 2 * end + 8);
    }
    crowds[end++] = (char) start;
    crowds[end++] = (char) size;
  }

  /**
   * Counts {@code keys[0, size)}, which it overwrites, and forgets the crowds. A bucket ends at
   * {@code half}, and the keys on each side of that are less than 2^63 apart.
   */
  long count(long[] keys, int half, int size) {
    int reach = chooseReach(keys, size);
    long inversions = countCrowds(keys, reach);
    end = 0;
    return inversions + countNear(keys, 0, half, reach) + countNear(keys, half, size, reach);
  }

  /** Returns how many keys before it each key is compared with. More leave fewer crowds. */
  private int chooseReach(long[] keys, int size) {
    int best = Diagonals.GROUP;
    int leastCost = Integer.MAX_VALUE;
    for (int reach = best; reach <= Diagonals.FARTHEST && reach * size < leastCost; reach *= 2) {
      int cost = reach * size + costOfCrowds(keys, reach);
      if (cost < leastCost) {
        leastCost = cost;
        best = reach;
      }
    }
    return best;
  }

  private int costOfCrowds(long[] keys, int reach) {
    int cost = 0;
    for (int i = 0; i < end; i += 2) {
      int start = crowds[i];
      int size = crowds[i + 1];
      // A crowd whose ends are equal is probably all ties.
      int perKey = keys[start] == keys[start + size - 1] ? COST_PER_TIED_KEY : COST_PER_KEY;
      cost += perKey * size * Bits.below(reach + 1L, size);
    }
    return cost;
  }

  /** Counts each crowd that is out of reach, and then levels it, so that it counts only once. */
  private long countCrowds(long[] keys, int reach) {
    long inversions = 0;
    for (int i = 0; i < end; i += 2) {
      int start = crowds[i];
      int size = crowds[i + 1];
      if (size > reach + 1) {
        if (crowdCount == null) {
          crowdCount = new BucketCount();
        }
        inversions += crowdCount.count(keys, start, size);
        Arrays.fill(keys, start, start + size, keys[start]);
      }
    }
    return inversions;
  }

  private static long countNear(long[] keys, int from, int to, int reach) {
    long inversions = 0;
    for (int passed = 0; passed < reach && from < to; passed += Diagonals.GROUP) {
      inversions += Diagonals.sum(Diagonals.countGroup(keys, from, from, to, passed));
    }
    return inversions;
  }
}
