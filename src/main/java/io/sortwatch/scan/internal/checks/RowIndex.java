package io.sortwatch.scan.internal.checks;

/**
 * Finds the newest row of the log that has a given hash. Rows are chained in their buckets, as
 * zlib's are, and a chain ends where the log has been overwritten, so nothing is ever deleted.
 */
final class RowIndex {
  static final int BYTES_PER_ROW = 3 * Integer.BYTES;

  private final int mask;

  // A link is a row's slot plus one, or 0. The bucket and the tag together are 52 bits or so.
  private final int[] buckets;

  /** For each slot its link and then its tag, side by side so that they cost one cache miss. */
  private final int[] chains;

  RowIndex(int capacity, HeapLimit heap) {
    mask = capacity - 1;
    buckets = new int[capacity];
    chains = new int[2 * capacity];
    heap.add((long) capacity * BYTES_PER_ROW);
  }

  /** Adds the log's newest row, and returns the row that it replaces, or a negative number. */
  long put(long hash, long row) {
    int bucket = (int) hash & mask;
    int tag = (int) (hash >>> Integer.SIZE);
    int slot = (int) row & mask;
    chains[2 * slot] = buckets[bucket];
    buckets[bucket] = slot + 1;
    chains[2 * slot + 1] = tag;
    int age = 0;
    for (int at = slot; chains[2 * at] != 0; ) {
      int older = chains[2 * at] - 1;
      int olderAge = (slot - older) & mask;
      if (olderAge <= age) {
        break; // That slot has been overwritten.
      }
      if (chains[2 * older + 1] == tag) {
        chains[2 * at] = chains[2 * older];
        return row - olderAge;
      }
      at = older;
      age = olderAge;
    }
    return SeriesIndex.NONE;
  }
}
