package io.sortwatch.scan.internal.checks;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** State for each partition. Records come in long runs of one, so the last is kept at hand. */
final class PerPartition<T> {
  private final SortedMap<Integer, T> all = new TreeMap<>();
  private final IntFunction<T> create;
  private int lastPartition;
  private @Nullable T last;

  PerPartition(IntFunction<T> create) {
    this.create = create;
  }

  /** Creates the partition's state at the first call. */
  T get(int partition) {
    if (last == null || partition != lastPartition) {
      last = all.computeIfAbsent(partition, create::apply);
      lastPartition = partition;
    }
    return last;
  }

  SortedMap<Integer, T> all() {
    return Collections.unmodifiableSortedMap(all);
  }

  void clear() {
    all.clear();
    last = null;
  }
}
