package io.sortwatch.count;

import java.util.Arrays;

/** A Fenwick tree over ranks: a peer, and the answer where brute force would take too long. */
public final class FenwickCount {
  private FenwickCount() {}

  public static long count(long[] values) {
    long[] sorted = values.clone();
    Arrays.sort(sorted);
    int[] tree = new int[values.length + 1];
    long inversions = 0;
    for (int i = 0; i < values.length; i++) {
      // The search always lands on the same one of several equal values.
      int rank = Arrays.binarySearch(sorted, values[i]) + 1;
      inversions += i;
      for (int node = rank; node > 0; node -= node & -node) {
        inversions -= tree[node];
      }
      for (int node = rank; node < tree.length; node += node & -node) {
        tree[node]++;
      }
    }
    return inversions;
  }
}
