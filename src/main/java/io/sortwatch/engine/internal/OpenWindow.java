package io.sortwatch.engine.internal;

import io.sortwatch.state.internal.MonitorStore;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
 * processing may leave behind. Write an entry before any reference to it, and delete it after the
 * reference.
 *
 * <pre>
 * entry  version | series | spilled | first page | next page | tagged fields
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

  /** The closed series whose heads the journal still has. Only their names stay on the heap. */
  private List<@Nullable String> gone = new ArrayList<>();

  private boolean outOfDate;
  private int seriesCount;
  private boolean stored;
  private boolean spilled;

  /** Closing has passed the heads up to here, so a scan need not step over their tombstones. */
  private byte[] cursor;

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

  /** Takes the groups that are open here out of a set. Returns how many it had to look at. */
  int removeOpenGroups(Set<@Nullable String> groups) {
    int size = groups.size();
    if (size <= seriesCount) {
      groups.removeIf(
          group ->
              cache.containsKey(group) || (spilled && store.get(keys.head(slot, group)) != null));
      return size;
    }
    cache.keySet().forEach(groups::remove);
    if (spilled) {
      store
          .scan(keys.heads(slot), cursor, Integer.MAX_VALUE)
          .forEach(head -> groups.remove(head.suffix().text()));
    }
    return seriesCount;
  }

  void append(OpenSeries series, long[] values, int from, int to) {
    int capacity = series.tail.capacity();
    chunks.append(series, values, from, to);
    heap.add(series.tail.capacity() - capacity);
    touch(series);
  }

  void append(OpenSeries series, byte[] sortKey) {
    int capacity = series.tail.capacity();
    chunks.append(series, sortKey);
    heap.add(series.tail.capacity() - capacity);
    touch(series);
  }

  /**
   * Returns the values of the series' current part, and deletes them from the store. Then comes
   * {@link #remove} or {@link OpenSeries#startNextPart}.
   */
  long[] take(OpenSeries series) {
    deleteHead(series);
    return chunks.take(series);
  }

  /** As {@link #take}, for ordered text. */
  RankedPart.Reader takeKeys(OpenSeries series) {
    deleteHead(series);
    return chunks.takeKeys(series);
  }

  /** Deletes the stored head, if it refers to chunks that are about to go. */
  private void deleteHead(OpenSeries series) {
    if (series.stored && spilled) {
      store.delete(keys.head(slot, series.group));
      series.stored = false;
    } else if (series.stored && series.chunks > 0) {
      journal.append(Collections.singletonList(series.group), List.of());
      series.stored = false;
      writeEntry();
    }
    touch(series);
  }

  void remove(OpenSeries series) {
    cache.remove(series.group);
    untouch(series);
    if (series.stored) {
      gone.add(series.group);
    }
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
    if (!outOfDate) {
      return;
    }
    for (OpenSeries series : changed) {
      series.changedIndex = -1;
      chunks.shortenTail(series);
    }
    if (spilled) {
      changed.forEach(this::writeHead);
    } else {
      journal.write(gone, changed, cache.values());
    }
    writeEntry();
    journal.deleteObsolete();
    changed = new ArrayList<>();
    gone = new ArrayList<>();
    outOfDate = false;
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
    if (series.changedIndex < 0) {
      series.changedIndex = changed.size();
      changed.add(series);
      outOfDate = true;
    }
  }

  /** Takes a changed series out of the list, by moving the last one into its place. */
  private void untouch(OpenSeries series) {
    OpenSeries last = changed.remove(changed.size() - 1);
    if (last.changedIndex != series.changedIndex) {
      last.changedIndex = series.changedIndex;
      changed.set(last.changedIndex, last);
    }
    series.changedIndex = -1;
  }

  private void writeHead(OpenSeries series) {
    store.put(keys.head(slot, series.group), series.encode(StateWriter.value(128)));
    series.stored = true;
  }

  private void writeEntry() {
    StateWriter entry = StateWriter.value(48).number(seriesCount).flag(spilled);
    store.put(keys.window(slot), journal.encodeExtent(entry));
    stored = true;
  }
}
