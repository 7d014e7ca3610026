package io.sortwatch.engine.internal;

import io.sortwatch.count.InversionCounter;
import io.sortwatch.drift.AlertRules;
import io.sortwatch.input.internal.SortKeys;
import io.sortwatch.report.PartitionObserver;
import io.sortwatch.window.Windowing;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the tasks of one monitor have in common.
 *
 * @param application goes into every published record, unless it is null
 * @param wrapBits the width of a counter that wraps around, or 0
 * @param sequence whether each series' values count up by one
 * @param ranked whether readings hold the packed sort keys of ordered text
 * @param alertRules gives the rules of a topic
 * @param offsetsRise whether records come straight from their topic. In a user's topology several
 *     may share an offset, or be held back and come out of order.
 * @param heapBudgetBytes what the series of all tasks in this process may hold
 */
public record EngineSettings(
    @Nullable String application,
    Windowing windowing,
    int wrapBits,
    boolean sequence,
    boolean ranked,
    InversionCounter counter,
    Function<String, AlertRules> alertRules,
    long seriesExpiryMs,
    boolean offsetsRise,
    long heapBudgetBytes,
    PartitionObserver.Factory observers,
    RejectLog rejectLog) {

  /** Throws {@link IllegalArgumentException} for a sequence of ordered text. */
  public EngineSettings {
    SortKeys.refuseSequence(sequence, ranked);
  }

  /**
   * Leaves most of the heap for counting a large window, and keeps the rewrite of a journal to a
   * few seconds.
   */
  public static long defaultHeapBudgetBytes() {
    return Math.min(Runtime.getRuntime().maxMemory() / 4, 128 << 20);
  }
}
