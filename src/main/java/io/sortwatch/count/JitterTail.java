package io.sortwatch.count;

import java.util.Arrays;

/**
 * The values that {@link JitterShortcut} found to be below something out of their reach.
 *
 * <p>A search finds the block that holds the first value above a straggler. From one reach beyond
 * that block, everything up to the straggler is above it too, or is a straggler itself. So only
 * that zone is looked at, and the stragglers are counted among themselves like any other input.
 */
final class JitterTail {
  private static final int BLOCK = 8;

  private final long[] values;

  /** The largest value before each block. */
  private final long[] ceilings;

  private int[] positions = {};
  private int size;

  JitterTail(long[] values) {
    this.values = values;
    ceilings = new long[(values.length - 1) / BLOCK + 1];
  }

  int size() {
    return size;
  }

  /** Positions must be added in ascending order. */
  void add(int position) {
    if (size == positions.length) {
      positions = Arrays.copyOf(positions, Math.max(16, 2 * size));
    }
    positions[size++] = position;
  }

  /** Takes the largest value before each of the positions [from, to), found from {@code offset}. */
  void noteCeilings(long[] source, int offset, int from, int to) {
    for (int block = from / BLOCK; block <= (to - 1) / BLOCK; block++) {
      ceilings[block] = source[offset + block * BLOCK - from];
    }
  }

  /** Returns the inversions that end at a straggler, given that no reach exceeded {@code reach}. */
  long count(int reach, Counter counter) {
    if (size == 0) {
      return 0;
    }
    long[] lifted = new long[size];
    int[] liftedBefore = new int[ceilings.length + 1];
    for (int k = 0; k < size; k++) {
      lifted[k] = values[positions[k]];
      liftedBefore[positions[k] / BLOCK + 1]++;
    }
    for (int block = 1; block < liftedBefore.length; block++) {
      liftedBefore[block] += liftedBefore[block - 1];
    }
    long inversions = counter.count(lifted);
    int[] firstBlocks = BinarySearch.lastAtMost(ceilings, lifted);
    int zoneBlocks = 1 + (reach + BLOCK - 1) / BLOCK;
    for (int k = 0; k < size; k++) {
      int from = firstBlocks[k] * BLOCK;
      int to = from + Math.min(zoneBlocks * BLOCK, positions[k] - from);
      int liftedTo = to == positions[k] ? k : liftedBefore[to / BLOCK];
      inversions += AllPairs.above(values, from, to, lifted[k]);
      inversions -= AllPairs.above(lifted, liftedBefore[firstBlocks[k]], liftedTo, lifted[k]);
      inversions += (positions[k] - to) - (k - liftedTo);
    }
    return inversions;
  }
}
