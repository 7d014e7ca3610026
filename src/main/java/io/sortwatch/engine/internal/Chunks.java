package io.sortwatch.engine.internal;

import io.sortwatch.state.internal.MonitorStore;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import io.sortwatch.state.internal.UnreadableStateException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Cuts the values of one window's series into chunks, and reads them back.
 *
 * <p>While the heap has room, a chunk stays there until its head is written. A window that opens
 * and closes between two commits then never reaches the store or the changelog.
 */
record Chunks(MonitorStore store, StoreKeys keys, long slot, HeapBudget.Share heap) {
  private static final int FULL_BYTES = 32 << 10;

  /** A shorter tail is stored with its head, or a slow series would add a chunk at each commit. */
  private static final int LEAST_BYTES = 256;

  /** A tail is checked after this many values, so a chunk runs over by a few kilobytes at most. */
  private static final int VALUES_PER_STEP = 256;

  void append(OpenSeries series, long[] values, int from, int to) {
    for (int i = from; i < to; i += VALUES_PER_STEP) {
      series.add(values, i, Math.min(to, i + VALUES_PER_STEP));
      cutIfFull(series);
    }
  }

  void append(OpenSeries series, byte[] sortKey) {
    series.add(sortKey);
    cutIfFull(series);
  }

  /** Stores all but a tail that is short enough to go with the head. */
  void write(OpenSeries series) {
    series.cutTailIfAtLeast(LEAST_BYTES);
    writeChunks(series);
  }

  /** Returns the values of the series' current part. */
  long[] read(OpenSeries series) {
    return decode(series.n, series.tail.reader(), count(series), index -> chunk(series, index));
  }

  /** Copies the bytes of those values, and returns what decodes them once, on any thread. */
  Supplier<long[]> copy(OpenSeries series) {
    int n = series.n;
    StateReader tail = StateReader.suffix(series.tail.toBytes(), 0);
    List<StateReader> chunks =
        IntStream.range(0, count(series)).mapToObj(index -> chunk(series, index)).toList();
    return () -> decode(n, tail, chunks.size(), chunks::get);
  }

  /** Returns the sort keys of the series' current part. */
  RankedPart readKeys(OpenSeries series) {
    RankedPart part = new RankedPart(series);
    for (int index = 0; index < count(series); index++) {
      part.read(chunk(series, index));
    }
    part.read(series.tail.reader());
    return part;
  }

  void delete(OpenSeries series) {
    for (int index = 0; index < series.chunks; index++) {
      store.delete(key(series, index));
    }
    series.dropUnwritten();
    series.chargeTo(heap);
  }

  private void cutIfFull(OpenSeries series) {
    boolean cut = series.cutTailIfAtLeast(FULL_BYTES);
    series.chargeTo(heap);
    // Nothing is packed until the record ends, and one array may fill a thousand windows.
    if (cut && heap.hasTooManyObjects()) {
      writeChunks(series);
    }
  }

  private void writeChunks(OpenSeries series) {
    for (StateWriter chunk : series.unwritten()) {
      store.put(key(series, series.chunks++), chunk);
    }
    series.dropUnwritten();
    series.chargeTo(heap);
  }

  private static long[] decode(
      int n, StateReader tail, int chunks, IntFunction<StateReader> chunk) {
    long[] values = new long[n];
    int filled = 0;
    for (int index = 0; index < chunks; index++) {
      filled = chunk.apply(index).addDifferences(values, filled);
    }
    if (tail.addDifferences(values, filled) != n) {
      throw UnreadableStateException.partMissing();
    }
    return values;
  }

  private static int count(OpenSeries series) {
    return series.chunks + series.unwritten().size();
  }

  private StateReader chunk(OpenSeries series, int index) {
    return index < series.chunks
        ? store.require(key(series, index))
        : StateReader.value(series.unwritten().get(index - series.chunks).toBytes());
  }

  private byte[] key(OpenSeries series, int index) {
    return keys.chunk(slot, index, series.group);
  }
}
