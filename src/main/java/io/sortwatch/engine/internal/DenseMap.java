package io.sortwatch.engine.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Items that hold their own keys, in the order of their arrival, and which of them have changed.
 *
 * <p>The items are a dense array, and an open-addressed index points into it. That costs about 20
 * bytes an item, and leaves the collector no entries to copy. A removed item leaves a null until
 * the array is rebuilt.
 */
abstract class DenseMap<K, T> {
  /** Users choose the keys, so they must not be able to predict collisions. */
  static final long SEED = ThreadLocalRandom.current().nextLong();

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
  private static final int LEAST_CAPACITY = 4;

  private @Nullable T[] items = newItems(LEAST_CAPACITY);

  /** Each slot is 0, or an item's hash in the high half and one more than its position. */
  private long[] index = new long[2 * LEAST_CAPACITY];

  private BitSet changed = new BitSet();
  private int used;
  private int size;
  private int cursor;

  abstract int hashOf(@Nullable K key);

  abstract boolean hasKey(T item, @Nullable K key);

  /** Adds a part of a key to a hash that began as {@link #SEED}. */
  static long mix(long hash, long part) {
    return Long.rotateLeft((hash ^ part) * GOLDEN_RATIO, 29);
  }

  static int finish(long hash) {
    return (int) ((hash * GOLDEN_RATIO) >>> Integer.SIZE);
  }

  int size() {
    return size;
  }

  @Nullable T get(@Nullable K key) {
    int position = find(key);
    return position < 0 ? null : items[position];
  }

  /**
   * Does {@link #get} for several keys, but may miss one whose hash another has too. Each loop
   * takes one step for every key, so that the processor waits for memory once for many of them.
   */
  void getMany(@Nullable K[] keys, int count, @Nullable T[] found) {
    int[] hashes = new int[count];
    long[] slots = new long[count];
    for (int i = 0; i < count; i++) {
      hashes[i] = hashOf(keys[i]);
    }
    for (int i = 0; i < count; i++) {
      slots[i] = index[hashes[i] & (index.length - 1)];
    }
    for (int i = 0; i < count; i++) {
      if (slots[i] != 0 && (int) (slots[i] >>> Integer.SIZE) != hashes[i]) {
        slots[i] = index[probe(hashes[i], hashes[i] + 1)];
      }
    }
    for (int i = 0; i < count; i++) {
      found[i] = slots[i] == 0 ? null : items[(int) slots[i] - 1];
    }
    for (int i = 0; i < count; i++) {
      T item = found[i];
      if (item != null && !hasKey(item, keys[i])) {
        found[i] = null;
      }
    }
  }

  /** Returns the item that was replaced, or null and changes nothing if there is none. */
  @Nullable T replace(@Nullable K key, T item) {
    int position = find(key);
    return position < 0 ? null : set(position, item);
  }

  /** Adds an item whose key is not here. */
  void add(@Nullable K key, T item) {
    if (used == items.length) {
      rebuild();
    }
    // Takes over a removed item's slot, or a key that comes and goes would leave a run of them.
    int hash = hashOf(key);
    int slot = probe(hash, hash);
    while (index[slot] != 0 && items[(int) index[slot] - 1] != null) {
      slot = probe(hash, slot + 1);
    }
    index[slot] = slotOf(hash, used);
    set(used++, item);
    size++;
  }

  @Nullable T remove(@Nullable K key) {
    // A closing window removes what it has peeked at, and then the index need not be read.
    T peeked = cursor < used ? items[cursor] : null;
    int position = peeked != null && hasKey(peeked, key) ? cursor : find(key);
    if (position < 0) {
      return null;
    }
    T item = set(position, null);
    if (--size < items.length / 16) {
      rebuild();
    }
    return item;
  }

  /** Returns the item after the last that this returned, or null at the end. */
  @Nullable T next() {
    T item = peek();
    cursor += item == null ? 0 : 1;
    return item;
  }

  /** Returns what {@link #next} would. */
  @Nullable T peek() {
    while (cursor < used && items[cursor] == null) {
      cursor++;
    }
    return cursor < used ? items[cursor] : null;
  }

  /** Returns the items that {@link #next} has yet to. */
  Stream<T> upcoming() {
    return Arrays.stream(items, cursor, used).filter(Objects::nonNull);
  }

  void rewind() {
    cursor = 0;
  }

  Stream<T> stream() {
    return Arrays.stream(items, 0, used).filter(Objects::nonNull);
  }

  /** Returns the items that were added or replaced since {@link #markUnchanged}. */
  Stream<T> changed() {
    return changed.stream().mapToObj(position -> items[position]);
  }

  boolean isChanged(@Nullable K key) {
    int position = find(key);
    return position >= 0 && changed.get(position);
  }

  int changedCount() {
    return changed.cardinality();
  }

  void markUnchanged() {
    changed.clear();
  }

  private @Nullable T set(int position, @Nullable T item) {
    T old = items[position];
    items[position] = item;
    changed.set(position, item != null);
    return old;
  }

  private int find(@Nullable K key) {
    int hash = hashOf(key);
    for (int slot = probe(hash, hash); index[slot] != 0; slot = probe(hash, slot + 1)) {
      int position = (int) index[slot] - 1;
      T item = items[position];
      if (item != null && hasKey(item, key)) {
        return position;
      }
    }
    return -1;
  }

  /** Returns the first slot from a place that is empty or has this hash. */
  private int probe(int hash, int from) {
    int mask = index.length - 1;
    int slot = from & mask;
    while (index[slot] != 0 && (int) (index[slot] >>> Integer.SIZE) != hash) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  /** Closes the gaps, and leaves room for at least half as many items again. */
  private void rebuild() {
    int capacity = Math.max(LEAST_CAPACITY, 2 * Integer.highestOneBit(size + size / 2));
    @Nullable T[] packed = newItems(capacity);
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
    index[slot] = slotOf(hash, position);
  }

  private static long slotOf(int hash, int position) {
    return ((long) hash << Integer.SIZE) | (position + 1);
  }

  @SuppressWarnings("unchecked") // The array never leaves this class.
  private @Nullable T[] newItems(int capacity) {
    return (T[]) new Object[capacity];
  }
}
