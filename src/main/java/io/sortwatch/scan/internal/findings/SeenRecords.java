package io.sortwatch.scan.internal.findings;

import java.util.Arrays;

/**
 * Remembers fingerprints of one partition's latest records, to tell a record that is sent again
 * from one that is late.
 *
 * <p>An entry is 48 bits of a hash of the key and value, and 16 of the payload. Eight make a
 * bucket, newest first. The table grows to its limit, and then a full bucket drops its oldest
 * entry. So it can forget a record, but claims one that it never saw only about once in 10^8 times.
 *
 * <p>Each entry put in the table is a cache miss. So a record that must be new waits in a ring, and
 * the ring is emptied into the table only before a question. A topic in order never asks one. Short
 * jitter asks about values above all but the last few records', and those few are searched.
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
  private static final int RECENT = 32;
  private static final long PAYLOAD_BITS = 0xFFFF;

  private final int maxEntries;
  private long[] entries = new long[16 * BUCKET];
  private long size;
  private long[] waiting = new long[16];
  private int waitingCount;
  private int nextWaiting;
  private boolean ringOverflowed;
  private final long[] recent = new long[RECENT];
  private final long[] recentValues = new long[RECENT];
  private int nextRecent;
  private long highestBeforeRecent = Long.MIN_VALUE;

  SeenRecords(int maxEntries) {
    this.maxEntries = maxEntries;
  }

  /** The finalizer of SplitMix64. */
  static long mix(long x) {
    long z = (x ^ (x >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  /** Remembers a record whose key has not had its value. */
  void addNew(long keyHash, long value, long payloadHash) {
    long entry = entry(hash(keyHash, value), payloadHash);
    addRecent(entry, value);
    addWaiting(entry);
  }

  private void addRecent(long entry, long value) {
    if (recent[nextRecent] != 0) {
      highestBeforeRecent = Math.max(highestBeforeRecent, recentValues[nextRecent]);
    }
    recent[nextRecent] = entry;
    recentValues[nextRecent] = value;
    nextRecent = (nextRecent + 1) % RECENT;
  }

  private void addWaiting(long entry) {
    if (nextWaiting == waiting.length && waiting.length <= maxEntries / 4) {
      waiting = Arrays.copyOf(waiting, 2 * waiting.length);
    } else if (nextWaiting == waiting.length) {
      nextWaiting = 0;
      ringOverflowed = true;
    }
    waiting[nextWaiting++] = entry;
    waitingCount = Math.max(waitingCount, nextWaiting);
  }

  /** Returns what was known of the record, and remembers it. */
  Recall recall(long keyHash, long value, long payloadHash) {
    long hash = hash(keyHash, value);
    Recall known =
        value > highestBeforeRecent
            ? recallRecent(hash, payloadHash)
            : recallAny(hash, payloadHash);
    addRecent(entry(hash, payloadHash), value);
    return known;
  }

  private Recall recallRecent(long hash, long payloadHash) {
    long entry = entry(hash, payloadHash);
    Recall known = Recall.NEW;
    for (long other : recent) {
      if (((other ^ entry) & ~PAYLOAD_BITS) == 0) {
        if (other == entry) {
          return Recall.SAME_PAYLOAD;
        }
        known = Recall.SAME_VALUE;
      }
    }
    addWaiting(known == Recall.NEW ? entry : entry(mix(hash + payloadHash), payloadHash));
    return known;
  }

  private Recall recallAny(long hash, long payloadHash) {
    for (int i = 0; i < waitingCount; i++) {
      add(waiting[i]);
    }
    waitingCount = 0;
    nextWaiting = 0;
    Recall known = probe(hash, payloadHash);
    // Many records can share a millisecond. All but the first get a bucket by their payload too.
    return known == Recall.SAME_VALUE
            && probe(mix(hash + payloadHash), payloadHash) == Recall.SAME_PAYLOAD
        ? Recall.SAME_PAYLOAD
        : known;
  }

  /** Returns whether so many records came that early ones may have been dropped. */
  boolean hasForgotten() {
    return ringOverflowed || size > entries.length / 2;
  }

  private static long hash(long keyHash, long value) {
    return mix(keyHash + value * 0x9E3779B97F4A7C15L + 1);
  }

  private static long entry(long hash, long payloadHash) {
    return (hash & ~PAYLOAD_BITS) | (payloadHash & PAYLOAD_BITS);
  }

  private Recall probe(long hash, long payloadHash) {
    long entry = entry(hash, payloadHash);
    int start = bucketOf(entry);
    for (int at = start; at < start + BUCKET && entries[at] != 0; at++) {
      if (((entries[at] ^ entry) & ~PAYLOAD_BITS) == 0) {
        return entries[at] == entry ? Recall.SAME_PAYLOAD : Recall.SAME_VALUE;
      }
    }
    add(entry);
    return Recall.NEW;
  }

  private void add(long entry) {
    insert(entry);
    if (++size > entries.length / 4 && entries.length <= maxEntries / 2) {
      grow();
    }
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
    return (int) (((entry >>> Integer.SIZE) * (entries.length / BUCKET)) >>> Integer.SIZE) * BUCKET;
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
