package io.sortwatch.http.internal.page;

import io.sortwatch.http.internal.PageMonitor;
import io.sortwatch.http.internal.page.OverviewRow.RecentRejects;
import io.sortwatch.http.internal.page.PageView.RejectCount;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A topic's rejects against its values, over the last few windows by the time of publishing.
 *
 * <p>A reject is published at once, and a value only when its window closes. So while no values
 * have been published, the share is estimated from how close together the rejects' offsets lie.
 */
final class RejectShare {
  private static final int WINDOWS = 5;
  private static final long MINUTE_MS = 60_000;
  private static final int SLICES = 30;
  private static final int MAX_PARTITIONS = 64;

  private final double windowsPerValue;
  private final long periodMs;
  private final NavigableMap<Long, PeriodSlice> slices = new TreeMap<>();
  private final Map<Integer, Long> lastOffsets = new HashMap<>();
  private @Nullable String reason;
  private @Nullable String detail;

  private static final class PeriodSlice {
    double inResults;
    double inSummaries;
    long rejects;

    /** The rejects that followed another of their partition, and the offsets from those to them. */
    long steps;

    double offsets;
  }

  RejectShare(PageMonitor monitor) {
    windowsPerValue = monitor.windowsPerValue();
    // Count windows are summarized by the minute.
    long windowMs = monitor.windowMs() == 0 ? MINUTE_MS : monitor.windowMs();
    periodMs = Math.max(MINUTE_MS, WINDOWS * windowMs);
  }

  long periodMs() {
    return periodMs;
  }

  void addResult(long values, long publishedMs) {
    slice(publishedMs).inResults += (double) values;
  }

  void addSummary(long values, long publishedMs) {
    slice(publishedMs).inSummaries += (double) values;
  }

  void addReject(RejectCount reject) {
    int partition = reject.partition();
    long offset = reject.offset();
    PeriodSlice slice = slice(reject.time());
    slice.rejects++;
    reason = reject.reason();
    detail = reject.detail();
    Long before = lastOffsets.get(partition);
    if (before != null && offset > before) {
      slice.steps++;
      slice.offsets += (double) offset - before;
    }
    if (before != null || lastOffsets.size() < MAX_PARTITIONS) {
      lastOffsets.put(partition, offset);
    }
  }

  /** Goes by offsets too if the values that were added are not {@code complete}. */
  RecentRejects at(long nowMs, boolean complete) {
    PeriodSlice sum = new PeriodSlice();
    for (PeriodSlice slice : slices.tailMap(nowMs - periodMs, true).values()) {
      sum.inResults += slice.inResults;
      sum.inSummaries += slice.inSummaries;
      sum.rejects += slice.rejects;
      sum.steps += slice.steps;
      sum.offsets += slice.offsets;
    }
    if (sum.rejects == 0) {
      return new RecentRejects(0, null, null, null);
    }
    double values = Math.max(sum.inResults, sum.inSummaries) / windowsPerValue;
    Double share = null;
    if (complete && values > 0) {
      share = sum.rejects / (sum.rejects + values);
    } else if (sum.steps > 0) {
      share = sum.steps / sum.offsets;
    }
    return new RecentRejects(sum.rejects, share, reason, detail);
  }

  private PeriodSlice slice(long publishedMs) {
    long sliceMs = periodMs / SLICES;
    PeriodSlice slice =
        slices.computeIfAbsent(publishedMs / sliceMs * sliceMs, unused -> new PeriodSlice());
    if (slices.size() > SLICES + 1) {
      slices.pollFirstEntry();
    }
    return slice;
  }
}
