package io.sortwatch.count;

import io.sortwatch.count.internal.shortcuts.FastCounter;
import io.sortwatch.count.internal.stages.StageTwo;
import io.sortwatch.count.internal.stages.TwoStages;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.ToLongFunction;

/**
 * A way to count inversions. Every counter gives the same exact count, so the choice affects only
 * time and memory. Counters are immutable, and threads may share one.
 */
public final class InversionCounter {
  private static final InversionCounter FAST =
      new InversionCounter("fast", FastCounter.DEFAULT::count);
  private static final InversionCounter PAPER =
      new InversionCounter("paper", TwoStages.PAPER::count);

  private final String name;
  private final ToLongFunction<long[]> method;

  private InversionCounter(String name, ToLongFunction<long[]> method) {
    this.name = name;
    this.method = method;
  }

  /** Returns the default: the paper's two stages tuned for real processors, behind shortcuts. */
  public static InversionCounter fast() {
    return FAST;
  }

  /**
   * Returns Elmasry's list of lists from q = 1, with no shortcuts, and with Chan and Pătrașcu's
   * packed words within each list. It is slower than {@link #fast()} and needs more memory.
   */
  public static InversionCounter paper() {
    return PAPER;
  }

  /**
   * Returns {@link #paper()} with {@code withinList} in place of the packed words. The count is
   * exact if the routine is. If the routine returns a number that its list cannot have, {@link
   * #count} throws {@link IllegalStateException}.
   */
  public static InversionCounter paper(WithinListCounter withinList) {
    Objects.requireNonNull(withinList, "withinList");
    StageTwo stageTwo = (list, size) -> countChecked(withinList, list, size);
    return new InversionCounter(
        "paper with a custom routine", TwoStages.paperWith(() -> stageTwo)::count);
  }

  /**
   * Returns the number of pairs i &lt; j with {@code values[i] > values[j]}. Leaves {@code values}
   * unchanged, and keeps no memory afterwards.
   */
  public long count(long[] values) {
    return method.applyAsLong(values);
  }

  /** Returns "fast", "paper" or "paper with a custom routine". */
  @Override
  public String toString() {
    return name;
  }

  private static long countChecked(WithinListCounter routine, long[] list, int size) {
    if (size < 2) {
      return 0;
    }
    long inversions = routine.count(Arrays.copyOf(list, size));
    long pairs = (long) size * (size - 1) / 2;
    if (inversions < 0 || inversions > pairs) {
      throw new IllegalStateException(
          ("The WithinListCounter returned %s for a list of %s values. It must return the list's"
                  + " inversions, from 0 to %s.")
              .formatted(inversions, size, pairs));
    }
    return inversions;
  }
}
