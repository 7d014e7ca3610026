package io.sortwatch.scan.internal.checks;

/**
 * Shares out the heap, and adds up what grows with a topic. It counts bytes itself, so that where a
 * scan stops does not depend on the garbage collector.
 */
public final class HeapLimit {
  /** The advice for every limit that the heap sets. */
  public static final String RAISE = "raise the heap, as in SORTWATCH_JAVA_OPTS=-Xmx4g";

  private final long heapBytes;
  private final long limitBytes;
  private long usedBytes;

  /** Takes the size of the whole heap. */
  public HeapLimit(long heapBytes) {
    this.heapBytes = heapBytes;
    // The rest is for open series, records in flight, and counting a window.
    limitBytes = Math.max(heapBytes * 4 / 5 - (40 << 20), heapBytes / 8 + (1 << 20));
  }

  public boolean isReached() {
    return usedBytes > limitBytes;
  }

  /** Takes a negative number for what was freed. */
  void add(long bytes) {
    usedBytes += bytes;
  }

  /** Returns whether there is room for what a scan can do without. */
  boolean hasRoomToSpare() {
    return usedBytes < limitBytes * 3 / 4;
  }

  /** Returns what the engine's open series may hold before they are packed. */
  long openSeriesBytes() {
    return Math.min(heapBytes / 20, 256 << 20);
  }

  /** Returns what the log of records may take. Many keys need the room more. */
  long logBytes(boolean manyKeys) {
    return limitBytes / (manyKeys ? 5 : 2);
  }
}
