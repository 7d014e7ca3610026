package io.sortwatch.engine.internal;

import io.sortwatch.engine.internal.OpenSeries.StoredIn;
import io.sortwatch.input.Unit;
import io.sortwatch.state.internal.MonitorStore;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The series of one open window of one partition: a write-back cache over their place in the store.
 *
 * <p>The store is written by {@link #write}, which runs before every commit. The heads then go to
 * the journal of a {@link GroupTable}. When the heap is short, full {@link Chunks} are stored at
 * once, and the series leave the cache for that table, to be read back as needed.
 *
 * <p>Writes are ordered so that any prefix of them can be opened, which is what at-least-once
 * processing may leave behind. Write an entry before any reference to it, and delete it after the
 * reference.
 *
 * <pre>
 * entry  version | series | extent of its journal | tagged fields
 * version 1 has a flag after the series, for whether their heads have spilled
 * </pre>
 */
final class OpenWindow implements GroupTable.Owner {
  private static final int HEADS_PER_SCAN = 512;

  final long slot;
  private final MonitorStore store;
  private final StoreKeys keys;
  private final HeapBudget.Share heap;
  private final Chunks chunks;
  private final GroupTable heads;

  private SeriesMap cache = new SeriesMap();
  private List<OpenSeries> changed = new ArrayList<>();
  private boolean hasUncachedSeries;
  private boolean outOfDate;
  private int seriesCount;
  private boolean stored;

  /** The unit of every number appended, or null if there is none or they differ. */
  private @Nullable Unit onlyUnit;

  private long longestSeries;

  /** Opens a window from its entry in the store, or a new one. */
  OpenWindow(long slot, @Nullable StateReader entry, WatchedPartition partition) {
    this.slot = slot;
    this.store = partition.store();
    this.keys = partition.keys();
    this.heap = partition.task().heap();
    this.chunks = new Chunks(store, keys, slot, heap);
    this.heads = new GroupTable(partition.task(), keys.headJournal(slot), keys.heads(slot), this);
    if (entry != null) {
      stored = true;
      hasUncachedSeries = true;
      seriesCount = entry.smallNumber();
      if (entry.version() == 1) {
        entry.flag();
      }
      heads.restore(entry);
    }
  }

  int seriesCount() {
    return seriesCount;
  }

  @Nullable OpenSeries find(@Nullable String group) {
    OpenSeries series = cache.get(group);
    if (series != null || !hasUncachedSeries) {
      return series;
    }
    StateReader head = heads.get(group);
    return head == null ? null : readBack(group, head);
  }

  /** Looks several groups up at once. Only {@link #find} can tell that one has no series. */
  void findMany(@Nullable String[] groups, int count, @Nullable OpenSeries[] found) {
    cache.getMany(groups, count, found);
  }

  /** Returns whether it has numbers, all of this unit and all on the heap. */
  boolean holdsOnly(Unit unit) {
    return onlyUnit == unit && !hasUncachedSeries;
  }

  /** Returns the most numbers that any series has taken while it was on the heap. */
  long longestSeries() {
    return longestSeries;
  }

  /** Opens a series that {@link #find} did not find. */
  OpenSeries open(@Nullable String group) {
    seriesCount++;
    return admit(new OpenSeries(group));
  }

  /** Returns the series to close next, or null. The window must take no more values. */
  @Nullable OpenSeries first() {
    if (cache.size() == 0) {
      heads.next(HEADS_PER_SCAN).forEach(head -> readBack(head.group(), head.value()));
    }
    return cache.peek();
  }

  /** Returns the {@link #first} series, and those on the heap that will follow it. */
  Stream<OpenSeries> inClosingOrder() {
    return cache.upcoming();
  }

  /** Takes the groups that are open here out of a set. Returns how many it had to look at. */
  int removeOpenGroups(Set<@Nullable String> groups) {
    int size = groups.size();
    if (size <= seriesCount || heads.isLoading()) {
      groups.removeIf(group -> cache.get(group) != null || heads.get(group) != null);
      return size;
    }
    cache.stream().forEach(series -> groups.remove(series.group));
    heads.forEachGroup(groups::remove);
    return seriesCount;
  }

  void append(OpenSeries series, long[] values, int from, int to) {
    chunks.append(series, values, from, to);
    onlyUnit = longestSeries == 0 || onlyUnit == series.unit ? series.unit : null;
    longestSeries = Math.max(longestSeries, series.earlier + series.n);
    touch(series);
  }

  void append(OpenSeries series, byte[] sortKey) {
    chunks.append(series, sortKey);
    touch(series);
  }

  /** Returns the values of the series' current part. */
  long[] read(OpenSeries series) {
    return chunks.read(series);
  }

  /** As {@link #read}, but leaves the decoding to any thread. */
  Supplier<long[]> copy(OpenSeries series) {
    return chunks.copy(series);
  }

  /** As {@link #read}, for ordered text. */
  RankedPart readKeys(OpenSeries series) {
    return chunks.readKeys(series);
  }

  /**
   * Deletes the series' current part from the store: its head first, if that refers to chunks. Then
   * comes {@link #remove} or {@link OpenSeries#startNextPart}.
   */
  void deletePart(OpenSeries series) {
    StoredIn storedIn = series.storedIn;
    series.storedIn = StoredIn.NOWHERE;
    if (storedIn == StoredIn.JOURNAL) {
      heads.deleteBorrowed(series.group);
    } else if (storedIn == StoredIn.SPILL) {
      heads.delete(series.group);
    }
    if (storedIn != StoredIn.NOWHERE && series.chunks > 0) {
      heads.write();
    }
    chunks.delete(series);
    touch(series);
  }

  void remove(OpenSeries series) {
    cache.remove(series.group);
    untouch(series);
    series.refundTo(heap);
    seriesCount = Math.max(seriesCount - 1, 0);
  }

  /** Deletes the window, which has no series left. */
  void delete() {
    if (stored) {
      store.delete(keys.window(slot));
    }
    heads.deleteJournal();
  }

  /** Brings the store up to date. */
  void write() {
    if (!outOfDate) {
      return;
    }
    // What the journal holds must fit the heap when it is packed or restored.
    if (!heap.hasRoomToPack()
        && changed.stream().anyMatch(series -> series.storedIn != StoredIn.JOURNAL)) {
      pack();
    }
    requireEntry();
    for (OpenSeries series : changed) {
      if (series.storedIn != StoredIn.JOURNAL) {
        heads.adopt(series.group, series.storedIn == StoredIn.SPILL);
        series.storedIn = StoredIn.JOURNAL;
      }
      series.changedIndex = -1;
    }
    if (!heads.write(changed.size(), journal -> appendHeads(changed.stream(), journal))) {
      writeEntry();
    }
    changed = new ArrayList<>();
    outOfDate = false;
  }

  /** Drops the series from the cache, once their heads are in the table. */
  void pack() {
    if (cache.size() == 0) {
      return;
    }
    requireEntry();
    StateWriter head = new StateWriter(128);
    for (OpenSeries series : cache.stream().toList()) {
      if (series.storedIn == StoredIn.JOURNAL) {
        heads.giveBack(series.group, encode(series, head));
        outOfDate = true;
      } else if (series.changedIndex >= 0) {
        heads.put(series.group, encode(series, head), series.storedIn == StoredIn.SPILL);
      }
    }
    changed = new ArrayList<>();
    dropCache();
    heads.rewind();
  }

  @Override
  public void writeEntry() {
    store.put(keys.window(slot), heads.encodeExtent(StateWriter.value(48).number(seriesCount)));
    stored = true;
  }

  @Override
  public void appendBorrowed(Journal journal) {
    appendHeads(cache.stream(), journal);
  }

  void fitToShare() {
    heads.fitToShare();
  }

  /** Gives back its share of the heap. The window is not used again. */
  void close() {
    dropCache();
    heads.close();
  }

  private void dropCache() {
    cache.stream().forEach(series -> series.refundTo(heap));
    cache = new SeriesMap();
    hasUncachedSeries = true;
  }

  private OpenSeries readBack(@Nullable String group, StateReader head) {
    OpenSeries series = admit(OpenSeries.decode(group, head));
    if (heads.isUnwritten(group)) {
      touch(series);
    }
    series.storedIn = heads.borrow(group) ? StoredIn.JOURNAL : StoredIn.SPILL;
    return series;
  }

  private OpenSeries admit(OpenSeries series) {
    cache.add(series.group, series);
    series.chargeTo(heap);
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

  private void appendHeads(Stream<OpenSeries> some, Journal journal) {
    StateWriter head = new StateWriter(128);
    some.filter(series -> series.storedIn == StoredIn.JOURNAL)
        .forEach(series -> journal.append(series.group, encode(series, head)));
  }

  private StateWriter encode(OpenSeries series, StateWriter buffer) {
    chunks.write(series);
    return series.encode(buffer.restartValue());
  }

  private void requireEntry() {
    if (!stored) {
      writeEntry();
    }
  }
}
