package io.sortwatch.http.internal;

import io.sortwatch.report.internal.SeriesRank;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The series of highest {@link SeriesRank}, up to a fixed number.
 *
 * <p>A series that is turned away is forgotten, and tries again with its next window. Among equals
 * the earlier stays, so that a healthy topic shows the same series from one window to the next.
 */
public final class WorstSeries<K, V> {
  private record RankedSeries<K, V>(K key, V value, SeriesRank rank, long admitted) {}

  private int capacity;
  private final Map<K, RankedSeries<K, V>> byKey = new HashMap<>();
  private final NavigableSet<RankedSeries<K, V>> worstFirst =
      new TreeSet<>(
          Comparator.<RankedSeries<K, V>, SeriesRank>comparing(
                  RankedSeries::rank, SeriesRank.MILDEST_FIRST)
              .reversed()
              .thenComparingLong(RankedSeries::admitted));
  private long admissions;

  public WorstSeries(int capacity) {
    this.capacity = capacity;
  }

  /** Forgets the mildest, if there are now too many. */
  public void resize(int series) {
    capacity = series;
    while (byKey.size() > capacity) {
      remove(worstFirst.last().key());
    }
  }

  public @Nullable V get(K key) {
    RankedSeries<K, V> entry = byKey.get(key);
    return entry == null ? null : entry.value();
  }

  public boolean admits(K key, SeriesRank rank) {
    return byKey.size() < capacity
        || byKey.containsKey(key)
        || SeriesRank.MILDEST_FIRST.compare(rank, worstFirst.last().rank()) > 0;
  }

  public void offer(K key, V value, SeriesRank rank) {
    if (!admits(key, rank)) {
      return;
    }
    RankedSeries<K, V> old = byKey.get(key);
    if (old != null) {
      worstFirst.remove(old);
    } else if (byKey.size() == capacity) {
      remove(worstFirst.last().key());
    }
    RankedSeries<K, V> entry =
        new RankedSeries<>(key, value, rank, old == null ? admissions++ : old.admitted());
    byKey.put(key, entry);
    worstFirst.add(entry);
  }

  /** Ranks a series anew, if it is kept, when its alerts change between windows. */
  public void pin(K key, boolean pinned) {
    RankedSeries<K, V> old = byKey.get(key);
    if (old != null) {
      offer(key, old.value(), new SeriesRank(pinned, old.rank().invPerN(), old.rank().faults()));
    }
  }

  public void remove(K key) {
    RankedSeries<K, V> entry = byKey.remove(key);
    if (entry != null) {
      worstFirst.remove(entry);
    }
  }

  public void removeIf(Predicate<V> test) {
    worstFirst.stream().filter(e -> test.test(e.value())).toList().forEach(e -> remove(e.key()));
  }

  /** Returns a copy, worst first. */
  public List<V> values() {
    return worstFirst.stream().map(RankedSeries::value).toList();
  }
}
