package io.sortwatch.engine.internal;

import io.sortwatch.state.internal.MonitorStore;
import io.sortwatch.state.internal.StateWriter;
import io.sortwatch.state.internal.UnreadableStateException;

/** Stores the values of one window's series in chunks, and reads them back. */
record Chunks(MonitorStore store, StoreKeys keys, long slot) {
  private static final int FULL_BYTES = 32 << 10;

  /** A shorter tail is stored with its head, or a slow series would add a chunk at each commit. */
  private static final int LEAST_BYTES = 256;

  /** A tail is checked after this many values, so a chunk runs over by a few kilobytes at most. */
  private static final int VALUES_PER_STEP = 256;

  void append(OpenSeries series, long[] values, int from, int to) {
    for (int i = from; i < to; i += VALUES_PER_STEP) {
      series.add(values, i, Math.min(to, i + VALUES_PER_STEP));
      cutIfAtLeast(FULL_BYTES, series);
    }
  }

  void append(OpenSeries series, byte[] sortKey) {
    series.add(sortKey);
    cutIfAtLeast(FULL_BYTES, series);
  }

  /** Leaves a tail that is short enough to store with the head. */
  void shortenTail(OpenSeries series) {
    cutIfAtLeast(LEAST_BYTES, series);
  }

  /** Returns the values of the series' current part, and deletes its chunks. */
  long[] take(OpenSeries series) {
    long[] values = new long[series.n];
    int filled = 0;
    for (int index = 0; index < series.chunks; index++) {
      byte[] key = keys.chunk(slot, index, series.group);
      filled = store.require(key).addDifferences(values, filled);
      store.delete(key);
    }
    if (series.tail.reader().addDifferences(values, filled) != values.length) {
      throw UnreadableStateException.partMissing();
    }
    return values;
  }

  /** Returns the sort keys of the series' current part, and deletes its chunks. */
  RankedPart takeKeys(OpenSeries series) {
    RankedPart part = new RankedPart(series);
    for (int index = 0; index < series.chunks; index++) {
      byte[] key = keys.chunk(slot, index, series.group);
      part.read(store.require(key));
      store.delete(key);
    }
    part.read(series.tail.reader());
    return part;
  }

  private void cutIfAtLeast(int bytes, OpenSeries series) {
    if (series.tail.size() >= bytes) {
      StateWriter chunk = StateWriter.version1(16 + series.tail.size()).rest(series.tail);
      store.put(keys.chunk(slot, series.chunks++, series.group), chunk);
      series.tail.clear();
    }
  }
}
