package io.sortwatch.scan.internal.checks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.scan.internal.source.Hashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the series of one grouping, and links each row of the log to its series' next. A series
 * is a name in a partition. The records of a partition that have no name are one series too.
 */
public final class SeriesIndex {
  /** In place of a series or a row. */
  public static final int NONE = -1;

  /** A name's header and padding, its reference, and up to three slots of the table. */
  private static final int BYTES_PER_NAME = 20 + 6 + 12;

  private final HeapLimit heap;
  private final int mask;
  private final int[] seriesOfRow;
  private final int[] distanceToNext;
  private final List<byte @Nullable []> names = new ArrayList<>();
  private final Map<Integer, Integer> nameless = new HashMap<>();
  private final LongColumn hashAndPartition;
  private final LongColumn distanceToOwner;
  private final LongColumn rowsUpToLast;

  /** Open addressing by the name alone, so that a search passes the name's other partitions. */
  private int[] slots = new int[16];

  SeriesIndex(int capacity, HeapLimit heap) {
    this.heap = heap;
    mask = capacity - 1;
    seriesOfRow = new int[capacity];
    distanceToNext = new int[capacity];
    hashAndPartition = new LongColumn(heap);
    distanceToOwner = new LongColumn(heap);
    rowsUpToLast = new LongColumn(heap);
    heap.add(2L * capacity * Integer.BYTES);
  }

  public int size() {
    return names.size();
  }

  /** Returns {@link #NONE} for a row that was left out. */
  public int seriesOf(long row) {
    return seriesOfRow[(int) row & mask];
  }

  /** Returns the next row of this row's series, or {@link #NONE}. */
  public long next(long row) {
    int distance = distanceToNext[(int) row & mask];
    return distance == 0 ? NONE : row + distance;
  }

  public int partition(int series) {
    return (int) hashAndPartition.get(series);
  }

  public boolean isNamed(int series) {
    return series != NONE && names.get(series) != null;
  }

  public @Nullable String name(int series) {
    byte[] name = series == NONE ? null : names.get(series);
    return name == null ? null : new String(name, UTF_8);
  }

  /** Returns the first series with this one's name, in any partition. */
  public int owner(int series) {
    return series - (int) distanceToOwner.get(series);
  }

  /** Returns the owner of a row's series, or {@link #NONE} if that has no name. */
  public int ownerOf(long row) {
    int series = seriesOf(row);
    return isNamed(series) ? owner(series) : NONE;
  }

  /** Returns {@link #NONE} for a series that has not been seen, unless it is to be added. */
  int find(int partition, byte @Nullable [] name, boolean add) {
    return find(partition, name, Hashes.of(name), add);
  }

  /** The same, for a name that has been hashed already. */
  int find(int partition, byte @Nullable [] name, long nameHash, boolean add) {
    if (name == null) {
      Integer known = nameless.get(partition);
      if (known == null && add) {
        known = append(partition, null, 0, NONE);
        nameless.put(partition, known);
      }
      return known == null ? NONE : known;
    }
    int hash = (int) nameHash;
    int owner = NONE;
    int slot = hash & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int series = slots[slot] - 1;
      if (hash(series) == hash && Arrays.equals(names.get(series), name)) {
        if (partition(series) == partition) {
          return series;
        }
        owner = owner(series);
      }
    }
    if (!add) {
      return NONE;
    }
    int series = append(partition, name, hash, owner);
    slots[slot] = series + 1;
    if (names.size() * 3L > slots.length * 2L) {
      grow();
    }
    return series;
  }

  /** Makes the log's newest row the last of a series, or of none. */
  void link(long row, int series) {
    seriesOfRow[(int) row & mask] = series;
    distanceToNext[(int) row & mask] = 0;
    if (series != NONE) {
      long last = rowsUpToLast.get(series) - 1;
      if (last >= 0 && row - last <= mask) {
        distanceToNext[(int) last & mask] = (int) (row - last);
      }
      rowsUpToLast.set(series, row + 1);
    }
  }

  private int hash(int series) {
    return (int) (hashAndPartition.get(series) >> Integer.SIZE);
  }

  private int append(int partition, byte @Nullable [] name, int hash, int owner) {
    int series = names.size();
    names.add(name);
    hashAndPartition.set(series, (long) hash << Integer.SIZE | partition);
    distanceToOwner.set(series, owner == NONE ? 0 : series - owner);
    heap.add(BYTES_PER_NAME + (name == null ? 0 : name.length));
    return series;
  }

  private void grow() {
    slots = new int[2 * slots.length];
    for (int series = 0; series < names.size(); series++) {
      if (isNamed(series)) {
        int slot = hash(series) & (slots.length - 1);
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = series + 1;
      }
    }
  }
}
