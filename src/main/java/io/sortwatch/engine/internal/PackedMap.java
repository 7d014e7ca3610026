package io.sortwatch.engine.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Items in the order of their arrival, each one array that starts with its key.
 *
 * <p>The items are a dense array, and an open-addressed index points into it. That costs about 20
 * bytes an item, where a {@code LinkedHashMap} with key objects costs over 100. A removed item
 * leaves a null until the array is rebuilt. No key may be a prefix of another.
 */
final class PackedMap {
  private static final int LEAST_CAPACITY = 4;

  /** Users choose the keys, so they must not be able to predict collisions. */
  private static final long SEED = ThreadLocalRandom.current().nextLong();

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private byte[] @Nullable [] items = new byte[LEAST_CAPACITY][];

  /** Each slot is 0, or an item's hash in the high half and one more than its position. */
  private long[] index = new long[2 * LEAST_CAPACITY];

  private BitSet changed = new BitSet();
  private int used;
  private int size;
  private int cursor;

  int size() {
    return size;
  }

  byte @Nullable [] get(byte[] key) {
    int position = find(key, hash(key));
    return position < 0 ? null : items[position];
  }

  /** Returns the item that was replaced, or null and changes nothing if there is none. */
  byte @Nullable [] replace(byte[] key, byte[] item) {
    int position = find(key, hash(key));
    return position < 0 ? null : set(position, item);
  }

  /** Adds an item whose key is not here. */
  void add(byte[] key, byte[] item) {
    if (used == items.length) {
      rebuild();
    }
    link(index, hash(key), used);
    set(used++, item);
    size++;
  }

  byte @Nullable [] remove(byte[] key) {
    int position = find(key, hash(key));
    if (position < 0) {
      return null;
    }
    byte[] item = set(position, null);
    if (--size < items.length / 16) {
      rebuild();
    }
    return item;
  }

  /** Returns the item after the last that this returned, or null at the end. */
  byte @Nullable [] next() {
    while (cursor < used) {
      byte[] item = items[cursor++];
      if (item != null) {
        return item;
      }
    }
    return null;
  }

  void rewind() {
    cursor = 0;
  }

  Stream<byte[]> stream() {
    return Arrays.stream(items, 0, used).filter(Objects::nonNull);
  }

  /** Returns the items that were added or replaced since {@link #markUnchanged}. */
  Stream<byte[]> changed() {
    return changed.stream().mapToObj(position -> items[position]);
  }

  boolean isChanged(byte[] key) {
    int position = find(key, hash(key));
    return position >= 0 && changed.get(position);
  }

  int changedCount() {
    return changed.cardinality();
  }

  void markUnchanged() {
    changed.clear();
  }

  private byte @Nullable [] set(int position, byte @Nullable [] item) {
    byte[] old = items[position];
    items[position] = item;
    changed.set(position, item != null);
    return old;
  }

  private int find(byte[] key, int hash) {
    int mask = index.length - 1;
    for (int slot = hash & mask; index[slot] != 0; slot = (slot + 1) & mask) {
      if ((int) (index[slot] >>> Integer.SIZE) == hash) {
        int position = (int) index[slot] - 1;
        byte[] item = items[position];
        if (item != null
            && item.length >= key.length
            && Arrays.equals(item, 0, key.length, key, 0, key.length)) {
          return position;
        }
      }
    }
    return -1;
  }

  /** Closes the gaps, and leaves room for at least half as many items again. */
  private void rebuild() {
    int capacity = Math.max(LEAST_CAPACITY, 2 * Integer.highestOneBit(size + size / 2));
    byte[] @Nullable [] packed = new byte[capacity][];
    BitSet packedChanged = new BitSet();
    int[] moved = new int[used];
    int count = 0;
    int packedCursor = 0;
    for (int position = 0; position < used; position++) {
      if (items[position] != null) {
        packedChanged.set(count, changed.get(position));
        moved[position] = count;
        packed[count++] = items[position];
        packedCursor += position < cursor ? 1 : 0;
      }
    }
    long[] packedIndex = new long[2 * capacity];
    for (long slot : index) {
      if (slot != 0 && items[(int) slot - 1] != null) {
        link(packedIndex, (int) (slot >>> Integer.SIZE), moved[(int) slot - 1]);
      }
    }
    items = packed;
    index = packedIndex;
    changed = packedChanged;
    used = count;
    cursor = packedCursor;
  }

  private static void link(long[] index, int hash, int position) {
    int mask = index.length - 1;
    int slot = hash & mask;
    while (index[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    index[slot] = ((long) hash << Integer.SIZE) | (position + 1);
  }

  static int hash(byte[] key) {
    long hash = SEED;
    for (byte next : key) {
      hash = Long.rotateLeft((hash ^ next) * GOLDEN_RATIO, 29);
    }
    return (int) ((hash * GOLDEN_RATIO) >>> Integer.SIZE);
  }
}
