package io.sortwatch.streams;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * The series of one open window of one partition: a write-back cache over their place in the store.
 *
 * <p>An append touches only the heap. The store is written when a tail grows to a chunk, and by
 * {@link #write}, which runs before every commit. So a window that opens and closes between two
 * commits never reaches it. Writes are ordered so that any prefix of them can be opened, which is
 * what at-least-once processing may leave behind: a window before its heads, a chunk before the
 * head that counts it, and the reverse for deletes.
 */
final class OpenWindow {
  private static final int CHUNK_BYTES = 32 << 10;

  /** A tail is checked after this many values, so a chunk runs over by a few kilobytes at most. */
  private static final int VALUES_A_STEP = 256;

  /**
   * A shorter tail is rewritten with its head, so a slow series does not leave a chunk a commit.
   */
  private static final int LEAST_CHUNK_BYTES = 256;

  private static final int HEADS_A_SCAN = 512;

  final long slot;
  private final Store store;
  private final Keys keys;
  private final HeapShare heap;

  private Map<@Nullable String, OpenSeries> cache = new LinkedHashMap<>();
  private List<OpenSeries> dirty = new ArrayList<>();
  private int seriesCount;
  private int storedCount;

  /** Whether the store may hold heads that the cache does not. */
  private boolean spilled;

  /** Closing has passed the heads up to here, so a scan need not step over their tombstones. */
  private Bytes cursor;

  /** Opens a window that the store knows with {@code storedCount} series, or -1 if it is new. */
  OpenWindow(long slot, int storedCount, Store store, Keys keys, HeapShare heap) {
    this.slot = slot;
    this.store = store;
    this.keys = keys;
    this.heap = heap;
    this.storedCount = storedCount;
    this.seriesCount = Math.max(storedCount, 0);
    this.spilled = storedCount >= 0;
    this.cursor = keys.heads(slot);
  }

  int seriesCount() {
    return seriesCount;
  }

  @Nullable OpenSeries find(@Nullable String group) {
    OpenSeries series = cache.get(group);
    if (series != null || !spilled) {
      return series;
    }
    Decoder head = store.get(keys.head(slot, group));
    return head == null ? null : admit(OpenSeries.decode(group, head));
  }

  /** Opens a series that {@link #find} did not find. */
  OpenSeries open(@Nullable String group) {
    seriesCount++;
    return admit(new OpenSeries(group));
  }

  /** Returns a series that is still here. For a window that takes no more values. */
  @Nullable OpenSeries next() {
    if (cache.isEmpty() && spilled) {
      for (Store.Entry entry : store.scan(keys.heads(slot), cursor, HEADS_A_SCAN)) {
        admit(OpenSeries.decode(entry.suffix().text(), entry.value()));
        cursor = entry.key();
      }
    }
    return cache.isEmpty() ? null : cache.values().iterator().next();
  }

  void append(OpenSeries series, long[] values, int from, int to) {
    int capacity = series.tail.capacity();
    for (int i = from; i < to; i += VALUES_A_STEP) {
      series.add(values, i, Math.min(to, i + VALUES_A_STEP));
      if (series.tail.size() >= CHUNK_BYTES) {
        writeChunk(series);
      }
    }
    heap.add(series.tail.capacity() - capacity);
    touch(series);
  }

  /**
   * Returns the values of the series' current part, and deletes them from the store. Then comes
   * {@link #remove} or {@link #startNextPart}.
   */
  long[] take(OpenSeries series) {
    if (series.stored) {
      store.delete(keys.head(slot, series.group));
      series.stored = false;
    }
    long[] values = new long[series.n];
    int filled = 0;
    for (int index = 0; index < series.chunks; index++) {
      Bytes key = keys.chunk(slot, index, series.group);
      Decoder chunk = store.get(key);
      if (chunk != null) {
        filled = chunk.addDifferences(values, filled);
        store.delete(key);
      }
    }
    filled = series.tail.decoder().addDifferences(values, filled);
    if (filled != values.length) {
      throw new IllegalStateException(
          "The store holds %d of a window's %d values: its changelog has lost records"
              .formatted(filled, values.length));
    }
    return values;
  }

  void startNextPart(OpenSeries series) {
    series.startNextPart();
    touch(series);
  }

  void remove(OpenSeries series) {
    cache.remove(series.group);
    heap.add(-series.footprint());
    series.dirty = false;
    seriesCount = Math.max(seriesCount - 1, 0);
  }

  /** Deletes the window, which has no series left. */
  void delete() {
    if (storedCount >= 0) {
      store.delete(keys.window(slot));
    }
  }

  /** Brings the store up to date. */
  void write() {
    if (seriesCount != storedCount) {
      store.put(keys.window(slot), Encoder.value(16).number(seriesCount));
      storedCount = seriesCount;
    }
    if (dirty.isEmpty()) {
      return;
    }
    for (OpenSeries series : dirty) {
      if (series.dirty) {
        if (series.tail.size() >= LEAST_CHUNK_BYTES) {
          writeChunk(series);
        }
        store.put(keys.head(slot, series.group), series.encode());
        series.stored = true;
        series.dirty = false;
      }
    }
    dirty = new ArrayList<>();
  }

  /** Writes the window, and gives back its heap. */
  void spill() {
    write();
    cache.values().forEach(series -> heap.add(-series.footprint()));
    spilled |= !cache.isEmpty();
    cache = new LinkedHashMap<>();
    cursor = keys.heads(slot);
  }

  private OpenSeries admit(OpenSeries series) {
    cache.put(series.group, series);
    heap.add(series.footprint());
    return series;
  }

  private void touch(OpenSeries series) {
    if (!series.dirty) {
      series.dirty = true;
      dirty.add(series);
    }
  }

  private void writeChunk(OpenSeries series) {
    Encoder chunk = Encoder.value(16 + series.tail.size()).rest(series.tail);
    store.put(keys.chunk(slot, series.chunks++, series.group), chunk);
    series.tail.clear();
  }
}
