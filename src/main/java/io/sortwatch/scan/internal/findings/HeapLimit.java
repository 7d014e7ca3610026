package io.sortwatch.scan.internal.findings;

/**
 * Shares out the heap, and adds up what grows with a topic's keys. It counts bytes itself, so that
 * where a scan stops does not depend on the garbage collector.
 */
public final class HeapLimit {
  private final long heapBytes;
  private final long limitBytes;
  private long usedBytes;

  /** Takes the size of the whole heap. */
  public HeapLimit(long heapBytes) {
    this.heapBytes = heapBytes;
    // The rest is for the shares below, records in flight, and counting a window.
    limitBytes = Math.max(heapBytes * 3 / 4 - (40 << 20), heapBytes / 8);
  }

  /** Takes a negative number for what was freed. */
  public void add(long bytes) {
    usedBytes += bytes;
  }

  public boolean isReached() {
    return usedBytes > limitBytes;
  }

  /** Returns whether there is room for what a scan can do without. */
  boolean hasRoomToSpare() {
    return usedBytes < limitBytes / 2;
  }

  /** Returns what the engine's open series may hold before they are packed. */
  public long openSeriesBytes() {
    return Math.min(heapBytes / 20, 256 << 20);
  }

  /** Returns how many fingerprints of records may be kept, at 12 bytes each. */
  int fingerprints() {
    return (int) Math.min(heapBytes / 240, 4 << 20);
  }

  /** Returns how many records a log of times or values may hold, at about 28 bytes each. */
  int loggedRecords() {
    return (int) Math.min(heapBytes / 1_000, 1_000_000);
  }
}
