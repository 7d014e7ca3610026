package io.sortwatch.scan.internal.findings;

/**
 * Remembers fingerprints of one partition's latest records, to tell a record that is sent again
 * from one that is late.
 *
 * <p>An entry is 48 bits of a hash of the key and value, and 16 of the payload. Eight make a
 * bucket, newest first. The table grows to its limit, and then a full bucket drops its oldest
 * entry. So it can forget a record, but claims one that it never saw only about once in 10^8 times.
 */
final class SeenRecords {
  /** What is known of a record. */
  enum Recall {
    NEW,
    /** The key has had this value, with another payload. */
    SAME_VALUE,
    /** The key has had this value with this payload. */
    SAME_PAYLOAD
  }

  private static final int BUCKET = 8;
  private static final long PAYLOAD_BITS = 0xFFFF;

  private final int maxEntries;
  private long[] entries = new long[16 * BUCKET];
  private long size;

  SeenRecords(int maxEntries) {
    this.maxEntries = maxEntries;
  }

  /** The finalizer of SplitMix64. */
  static long mix(long x) {
    long z = (x ^ (x >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  /** Returns what was known of the record, and remembers it. */
  Recall recall(long keyHash, long value, long payloadHash) {
    long hash = mix(keyHash + value * 0x9E3779B97F4A7C15L + 1);
    Recall known = probe(hash, payloadHash);
    // Many records can share a millisecond. All but the first get a bucket by their payload too.
    return known == Recall.SAME_VALUE
            && probe(mix(hash + payloadHash), payloadHash) == Recall.SAME_PAYLOAD
        ? Recall.SAME_PAYLOAD
        : known;
  }

  /** Returns whether so many records came that early ones may have been dropped. */
  boolean hasForgotten() {
    return size > entries.length / 2;
  }

  private Recall probe(long hash, long payloadHash) {
    long entry = (hash & ~PAYLOAD_BITS) | (payloadHash & PAYLOAD_BITS);
    int start = bucketOf(entry);
    for (int at = start; at < start + BUCKET && entries[at] != 0; at++) {
      if (((entries[at] ^ entry) & ~PAYLOAD_BITS) == 0) {
        return entries[at] == entry ? Recall.SAME_PAYLOAD : Recall.SAME_VALUE;
      }
    }
    insert(entry);
    if (++size > entries.length / 4 && entries.length <= maxEntries / 2) {
      grow();
    }
    return Recall.NEW;
  }

  private void insert(long entry) {
    int start = bucketOf(entry);
    long moving = entry;
    for (int at = start; at < start + BUCKET && moving != 0; at++) {
      long displaced = entries[at];
      entries[at] = moving;
      moving = displaced;
    }
  }

  private int bucketOf(long entry) {
    return (int) ((entry >>> Integer.SIZE) * (entries.length / BUCKET) >>> Integer.SIZE) * BUCKET;
  }

  private void grow() {
    long[] old = entries;
    entries = new long[2 * old.length];
    for (int at = old.length - 1; at >= 0; at--) {
      if (old[at] != 0) {
        insert(old[at]);
      }
    }
  }
}
