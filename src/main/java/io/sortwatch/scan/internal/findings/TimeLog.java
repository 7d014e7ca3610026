package io.sortwatch.scan.internal.findings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;

/** The key and the two times of a partition's newest records, in a ring that grows to a limit. */
final class TimeLog {
  /** In place of a time that a record lacks. */
  static final long ABSENT = Long.MIN_VALUE;

  /**
   * The records that have one of the times, oldest first.
   *
   * @param keyNumbers an index into {@code keys} for each record
   * @param lastOffsets the offset of each key's last record
   * @param lastTimes each key's last time
   * @param lastTimestamps the timestamp of that record
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record TimeColumn(
      List<KeyTrail> keys,
      int[] keyNumbers,
      long[] times,
      long[] lastOffsets,
      long[] lastTimes,
      long[] lastTimestamps) {}

  private final int capacity;
  private KeyTrail[] keys = new KeyTrail[16];
  private long[] offsets = new long[16];
  private long[] timestamps = new long[16];
  private long[] clocks = new long[16];
  private int size;
  private int next;

  TimeLog(int capacity) {
    this.capacity = Math.max(capacity, keys.length);
  }

  void add(KeyTrail key, long offset, long timestampMs, long clock) {
    if (next == keys.length && next < capacity) {
      int length = (int) Math.min(capacity, 2L * next);
      keys = Arrays.copyOf(keys, length);
      offsets = Arrays.copyOf(offsets, length);
      timestamps = Arrays.copyOf(timestamps, length);
      clocks = Arrays.copyOf(clocks, length);
    } else if (next == keys.length) {
      next = 0;
    }
    keys[next] = key;
    offsets[next] = offset;
    timestamps[next] = timestampMs;
    clocks[next++] = clock;
    size = Math.max(size, next);
  }

  /** Returns whether one of the two times ever falls. */
  boolean falls(boolean inRecord) {
    long[] times = inRecord ? clocks : timestamps;
    long latest = ABSENT;
    for (int i = 0; i < size; i++) {
      long time = times[(next + i) % size];
      if (time != ABSENT && time < latest) {
        return true;
      }
      latest = Math.max(latest, time);
    }
    return false;
  }

  /** Returns the time inside the records, or else their timestamps. */
  TimeColumn column(boolean inRecord) {
    long[] times = inRecord ? clocks : timestamps;
    int[] slots =
        IntStream.range(0, size)
            .map(i -> (next + i) % size)
            .filter(i -> times[i] != ABSENT)
            .toArray();
    IdentityHashMap<KeyTrail, Integer> numbers = new IdentityHashMap<>();
    List<KeyTrail> distinct = new ArrayList<>();
    int[] keyNumbers = new int[slots.length];
    int[] lastSlots = new int[slots.length];
    for (int i = 0; i < slots.length; i++) {
      keyNumbers[i] = numbers.computeIfAbsent(keys[slots[i]], key -> distinct.size());
      if (keyNumbers[i] == distinct.size()) {
        distinct.add(keys[slots[i]]);
      }
      lastSlots[keyNumbers[i]] = slots[i];
    }
    int[] last = Arrays.copyOf(lastSlots, distinct.size());
    return new TimeColumn(
        distinct,
        keyNumbers,
        pick(times, slots),
        pick(offsets, last),
        pick(times, last),
        pick(timestamps, last));
  }

  private static long[] pick(long[] from, int[] slots) {
    return Arrays.stream(slots).mapToLong(slot -> from[slot]).toArray();
  }
}
