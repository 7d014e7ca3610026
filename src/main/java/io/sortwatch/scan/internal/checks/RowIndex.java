package io.sortwatch.scan.internal.checks;

import java.util.Arrays;

/**
 * Finds the newest earlier row of the log that has a given hash.
 *
 * <p>The table is far larger than a processor's cache, so its cost is the wait for memory. Rows are
 * therefore looked up a group at a time, which lets their waits overlap, and by linear probing,
 * which keeps each search in one place.
 *
 * <p>Only newer entries lie between an entry and the place that its hash gives, as in the ordered
 * hash tables of Amble and Knuth. So a search can end at the first entry that the log has
 * overwritten, and nothing is ever deleted.
 *
 * <pre>
 * entry  0 | row - base | the hash's low bits, 40 or more
 * </pre>
 */
final class RowIndex {
  /** Three entries for two rows. */
  static final int BYTES_PER_ROW = 12;

  /** The most rows that may wait for {@link #lookUp}. */
  static final int GROUP = 64;

  /** An entry can tell apart this many times as many rows as the log holds. */
  private static final int LAPS = 4;

  private static final int ENTRIES_PER_CACHE_LINE = 8;

  private final int capacity;
  private final int tagBits;
  private final long[] entries;
  private final long[] waitingHashes = new long[GROUP];
  private final long[] waitingRows = new long[GROUP];
  private final long[] found = new long[GROUP];
  private int waiting;

  /** Always before the log's oldest row, so that an entry of 0 is free. */
  private long base;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the early reads.
  private long fetched;

  /** Takes the log's capacity, a power of two up to 2^21. */
  RowIndex(int capacity, HeapLimit heap) {
    this.capacity = capacity;
    tagBits = Long.numberOfLeadingZeros((long) LAPS * capacity);
    entries = new long[capacity / 2 * 3];
    base = -capacity;
    heap.add((long) capacity * BYTES_PER_ROW);
  }

  /** Adds a row that is newer than all before it. */
  void add(long hash, long row) {
    waitingHashes[waiting] = hash;
    waitingRows[waiting++] = row;
  }

  /** Looks up the rows that were added since the last call, among the rows from {@code oldest}. */
  void lookUp(long oldest) {
    long sum = 0;
    for (int i = 0; i < waiting; i++) {
      int home = home(waitingHashes[i]);
      sum += entries[home] + entries[Math.min(home + ENTRIES_PER_CACHE_LINE, entries.length) - 1];
    }
    fetched = sum;
    Arrays.fill(found, SeriesIndex.NONE);
    for (int i = 0; i < waiting; i++) {
      long before = put(waitingHashes[i], waitingRows[i]);
      found[(int) waitingRows[i] & (GROUP - 1)] = before < oldest ? SeriesIndex.NONE : before;
    }
    waiting = 0;
  }

  /** Returns what the last look-up found for a row of its group, or {@link SeriesIndex#NONE}. */
  long earlier(long row) {
    return found[(int) row & (GROUP - 1)];
  }

  private long put(long hash, long row) {
    if (row - base >= (long) LAPS * capacity) {
      moveBase(row - capacity);
    }
    long tagMask = (1L << tagBits) - 1;
    long oldestLive = (row - capacity + 1 - base) << tagBits;
    long carried = ((row - base) << tagBits) | (hash & tagMask);
    for (int at = home(hash); ; at = at + 1 == entries.length ? 0 : at + 1) {
      long entry = entries[at];
      if (entry < oldestLive || ((entry ^ hash) & tagMask) == 0) {
        entries[at] = carried;
        return entry < oldestLive ? SeriesIndex.NONE : base + (entry >>> tagBits);
      }
      // The newer stays and the older moves on. A branch here could not be predicted.
      long swap = (entry ^ carried) & ((entry - carried) >> (Long.SIZE - 1));
      entries[at] = entry ^ swap;
      carried ^= swap;
    }
  }

  private int home(long hash) {
    return (int) (((hash >>> Integer.SIZE) * entries.length) >>> Integer.SIZE);
  }

  private void moveBase(long newBase) {
    long rows = newBase - base;
    for (int at = 0; at < entries.length; at++) {
      entries[at] = entries[at] >>> tagBits > rows ? entries[at] - (rows << tagBits) : 0;
    }
    base = newBase;
  }
}
