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
 * {@link #write}, which runs before every commit. While all the series fit the heap, their heads go
 * to a {@link HeadJournal}. Once the window has spilled, each head is an entry of its own, so that
 * it can be read back alone.
 *
 * <p>Writes are ordered so that any prefix of them can be opened, which is what at-least-once
 * processing may leave behind: a thing is written before what names it, and deleted after.
 *
 * <pre>
 * entry  version | series | spilled | first page | next page
 * </pre>
 */
final class OpenWindow {
  private static final int HEADS_PER_SCAN = 512;

  final long slot;
  private final MonitorStore store;
  private final StoreKeys keys;
  private final HeapShare heap;
  private final Chunks chunks;
  private final HeadJournal journal;

  private Map<@Nullable String, OpenSeries> cache = new LinkedHashMap<>();
  private List<OpenSeries> changed = new ArrayList<>();
  private int seriesCount;
  private boolean stored;
  private boolean spilled;

  /** Closing has passed the heads up to here, so a scan need not step over their tombstones. */
  private Bytes cursor;

  /** Opens a window from its entry in the store, or a new one. */
  OpenWindow(
      long slot, @Nullable StateReader entry, MonitorStore store, StoreKeys keys, HeapShare heap) {
    this.slot = slot;
    this.store = store;
    this.keys = keys;
    this.heap = heap;
    this.chunks = new Chunks(store, keys, slot);
    this.journal = new HeadJournal(store, keys, slot);
    this.cursor = keys.heads(slot);
    if (entry != null) {
      stored = true;
      seriesCount = entry.smallNumber();
      spilled = entry.flag();
      journal.restore(entry, cache);
      cache.values().forEach(series -> heap.add(series.footprint()));
    }
  }

  int seriesCount() {
    return seriesCount;
  }

  @Nullable OpenSeries find(@Nullable String group) {
    OpenSeries series = cache.get(group);
    if (series != null || !spilled) {
      return series;
    }
    StateReader head = store.get(keys.head(slot, group));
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
      for (MonitorStore.Entry entry : store.scan(keys.heads(slot), cursor, HEADS_PER_SCAN)) {
        admit(OpenSeries.decode(entry.suffix().text(), entry.value()));
        cursor = entry.key();
      }
    }
    return cache.isEmpty() ? null : cache.values().iterator().next();
  }

  void append(OpenSeries series, long[] values, int from, int to) {
    int capacity = series.tail.capacity();
    chunks.append(series, values, from, to);
    heap.add(series.tail.capacity() - capacity);
    touch(series);
  }

  /**
   * Returns the values of the series' current part, and deletes them from the store. Then comes
   * {@link #remove} or {@link OpenSeries#startNextPart}.
   */
  long[] take(OpenSeries series) {
    series.closed = true;
    if (series.stored && spilled) {
      store.delete(keys.head(slot, series.group));
      series.stored = false;
    } else if (series.stored && series.chunks > 0) {
      journal.append(List.of(series));
      writeEntry();
    }
    touch(series);
    return chunks.take(series);
  }

  void remove(OpenSeries series) {
    cache.remove(series.group);
    heap.add(-series.footprint());
    seriesCount = Math.max(seriesCount - 1, 0);
  }

  /** Deletes the window, which has no series left. */
  void delete() {
    if (stored) {
      store.delete(keys.window(slot));
    }
    journal.abandon();
    journal.deleteObsolete();
  }

  /** Brings the store up to date. */
  void write() {
    if (changed.isEmpty()) {
      return;
    }
    for (OpenSeries series : changed) {
      series.changed = false;
      if (!series.closed) {
        chunks.shortenTail(series);
      }
    }
    if (spilled) {
      changed.forEach(this::writeHead);
    } else {
      journal.write(changed, cache.values());
    }
    writeEntry();
    journal.deleteObsolete();
    changed = new ArrayList<>();
  }

  /** Writes the window, and gives back its heap. */
  void spill() {
    if (!spilled && !cache.isEmpty()) {
      spilled = true;
      journal.abandon();
      cache.values().forEach(this::touch);
    }
    write();
    cache.values().forEach(series -> heap.add(-series.footprint()));
    cache = new LinkedHashMap<>();
    cursor = keys.heads(slot);
  }

  private OpenSeries admit(OpenSeries series) {
    cache.put(series.group, series);
    heap.add(series.footprint());
    return series;
  }

  private void touch(OpenSeries series) {
    if (!series.changed) {
      series.changed = true;
      changed.add(series);
    }
  }

  private void writeHead(OpenSeries series) {
    if (!series.closed) {
      store.put(keys.head(slot, series.group), series.encode(StateWriter.value(128)));
      series.stored = true;
    }
  }

  private void writeEntry() {
    StateWriter entry = StateWriter.value(48).number(seriesCount).flag(spilled);
    store.put(keys.window(slot), journal.encodeExtent(entry));
    stored = true;
  }
}
