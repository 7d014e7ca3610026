package io.sortwatch.http.internal.page;

import io.sortwatch.http.internal.page.PageView.KeyRow;
import io.sortwatch.http.internal.page.PageView.KeysView;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.GroupFigures;
import io.sortwatch.report.Result;
import io.sortwatch.report.Summary;
import io.sortwatch.report.internal.SeriesRank;
import io.sortwatch.report.internal.Totals;
import io.sortwatch.sequence.SequenceFigures;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The keys of one topic that had stale values or sequence faults in its recent windows. One window
 * of a quiet key holds a value or two, so only sums over many windows can rank such keys.
 *
 * <p>The figures come from results. A summary's worst groups stand in for results that the page has
 * not read. Count windows are added up by the minute, as summaries do.
 */
final class RecentKeys {
  static final int WINDOWS = 30;
  private static final long MINUTE_MS = 60_000;

  private final boolean countWindows;
  private final Map<SeriesKey, NavigableMap<Long, KeyWindow>> byKey = new HashMap<>();
  private long newestEnd = Long.MIN_VALUE;
  private long windowMs;
  private long trimmedAtEnd = Long.MIN_VALUE;

  /** One window of one key. Results and the summary count the same values, so the larger stands. */
  private static final class KeyWindow {
    long staleInResults;
    long staleInSummary;
    @Nullable Long worstOffset;
    @Nullable SequenceFigures sequence;

    long stale() {
      return Math.max(staleInResults, staleInSummary);
    }
  }

  RecentKeys(boolean countWindows) {
    this.countWindows = countWindows;
  }

  void add(DetailedResult detailed) {
    Result result = detailed.result();
    long end = result.windowEnd();
    if (countWindows || result.closedBy() == Result.ClosedBy.COUNT) {
      end = end / MINUTE_MS * MINUTE_MS + MINUTE_MS;
      advance(end, MINUTE_MS);
    } else {
      advance(end, end - result.windowStart());
    }
    long stale = SeriesRank.stale(detailed);
    SequenceFigures sequence = detailed.sequence();
    if (stale == 0 && (sequence == null || sequence.isZero())) {
      return;
    }
    KeyWindow window = window(SeriesKey.of(result.partition(), result.group()), end);
    if (window != null) {
      window.staleInResults += stale;
      window.sequence = Totals.sum(window.sequence, sequence);
      if (detailed.worstOffset().isPresent()) {
        window.worstOffset = detailed.worstOffset().getAsLong();
      }
    }
  }

  void add(Summary summary) {
    advance(summary.windowEnd(), summary.windowEnd() - summary.windowStart());
    if (countWindows) {
      return; // The summary that holds a count window may be of another minute than its end.
    }
    for (GroupFigures group : summary.worstGroups()) {
      SeriesKey key = SeriesKey.of(summary.partition(), group.group());
      KeyWindow window = window(key, summary.windowEnd());
      if (window != null) {
        window.staleInSummary = Math.max(window.staleInSummary, group.stale());
      }
    }
  }

  /** If there are too many keys, drops old windows, and keeps only the worst capacity / 2 keys. */
  void trim(int capacity) {
    if (byKey.size() <= capacity) {
      return;
    }
    List<KeyRow> rows = rows(key -> false);
    if (rows.size() > capacity / 2) {
      trimmedAtEnd = newestEnd;
      rows.stream()
          .sorted(worstFirst(row -> row.stale() + faults(row)))
          .skip(capacity / 2)
          .forEach(row -> byKey.remove(new SeriesKey(row.partition(), row.group())));
    }
  }

  KeysView view(Predicate<SeriesKey> fires) {
    if (newestEnd == Long.MIN_VALUE) {
      return new KeysView(0, 0, false, List.of(), List.of());
    }
    List<KeyRow> rows = rows(fires);
    return new KeysView(
        horizon(),
        newestEnd,
        trimmedAtEnd > horizon(),
        worst(rows, row -> (double) row.stale()),
        worst(rows, RecentKeys::faults));
  }

  private void advance(long end, long lengthMs) {
    if (end >= newestEnd) {
      newestEnd = end;
      windowMs = Math.max(1, lengthMs);
    }
  }

  private long horizon() {
    return newestEnd - WINDOWS * windowMs;
  }

  /** Returns null for a window that is old, or that overlaps another and so repeats its values. */
  private @Nullable KeyWindow window(SeriesKey key, long end) {
    if (end <= horizon()) {
      return null;
    }
    NavigableMap<Long, KeyWindow> windows = byKey.computeIfAbsent(key, unused -> new TreeMap<>());
    windows.headMap(horizon(), true).clear();
    Long near = windows.higherKey(end - windowMs);
    if (near == null || near >= end + windowMs) {
      windows.put(end, new KeyWindow());
    }
    return windows.get(end);
  }

  private List<KeyRow> rows(Predicate<SeriesKey> fires) {
    byKey.values().forEach(windows -> windows.headMap(horizon(), true).clear());
    byKey.values().removeIf(Map::isEmpty);
    return byKey.entrySet().stream()
        .map(entry -> row(entry.getKey(), entry.getValue(), fires.test(entry.getKey())))
        .toList();
  }

  /** Takes the newest worst offset, since retention is least likely to have deleted its record. */
  private static KeyRow row(SeriesKey key, NavigableMap<Long, KeyWindow> windows, boolean firing) {
    long stale = 0;
    Long offset = null;
    SequenceFigures sequence = null;
    for (KeyWindow window : windows.values()) {
      stale += window.stale();
      offset = window.worstOffset == null ? offset : window.worstOffset;
      sequence = Totals.sum(sequence, window.sequence);
    }
    long last = windows.lastKey();
    return new KeyRow(
        key.partition(), key.group(), firing, stale, windows.size(), last, offset, sequence);
  }

  private static List<KeyRow> worst(List<KeyRow> rows, ToDoubleFunction<KeyRow> measure) {
    return rows.stream()
        .filter(row -> measure.applyAsDouble(row) > 0)
        .sorted(worstFirst(measure))
        .limit(TopicBoard.MAX_ROWS)
        .toList();
  }

  private static Comparator<KeyRow> worstFirst(ToDoubleFunction<KeyRow> measure) {
    return Comparator.comparingDouble(measure)
        .thenComparingLong(KeyRow::last)
        .reversed()
        .thenComparing(KeyRow::group)
        .thenComparingInt(KeyRow::partition);
  }

  private static double faults(KeyRow row) {
    return SeriesRank.sequenceFaults(row.sequence());
  }
}
