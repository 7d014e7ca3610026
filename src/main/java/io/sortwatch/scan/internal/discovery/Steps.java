package io.sortwatch.scan.internal.discovery;

import io.sortwatch.input.Wraparound;
import io.sortwatch.scan.internal.source.Hashes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * How a column's values move within the groups of a sample. Copies are set aside, so that a replay
 * does not change what a column looks like. Gaps are measured in sorted order, which no jitter
 * disturbs.
 */
final class Steps {
  /** A counter goes up by one this often. After a filter that drops a quarter, it is no counter. */
  private static final double BY_ONE = 0.75;

  /** Where values repeat, as after a restart, this share must go up by one as they come. */
  private static final double BY_ONE_ON_ARRIVAL = 0.6;

  /** Values are mostly distinct if no more than this share came before with other content. */
  private static final double REPEATS = 0.2;

  /** Past this share of copies, a state is being reported again. Two senders make only half. */
  private static final double RESTATED = 0.6;

  /**
   * A sample this small is taken at its word. A larger one must beat a coin by this many sigmas.
   */
  private static final int TINY_SAMPLE = 40;

  private static final double SIGMAS = 3.5;

  /** Values that are this fraction of their group apart show a trend through heavy jitter. */
  private static final int FAR = 4;

  /** A reset falls to this fraction of where it was, or lower. */
  private static final int RESET = 4;

  /** A time that is still written this long after it first was is not the time of each record. */
  private static final long LINGERS_MS = 2_000;

  private int values;
  private int ups;
  private int downs;
  private int ties;
  private int upsByOne;
  private int farUps;
  private int farDowns;
  private int stale;
  private int copies;
  private int repeats;
  private int fallsOntoRepeats;
  private int lingering;
  private int lingeringCopies;
  private int sortedByOne;
  private int sortedWider;
  private double missing;
  private int groups;
  private int groupsNotRising;
  private int groupsFalling;
  private int groupsResetTwice;

  Steps(SampleTable table, SampleValues column, SampleGroups grouping) {
    int wrapBits = column.selection.wrapBits();
    for (int[] cells : grouping.split(column.rows)) {
      values += cells.length;
      if (cells.length > 1) {
        long[] series = new long[cells.length];
        int[] rows = new int[cells.length];
        for (int i = 0; i < cells.length; i++) {
          series[i] = column.values[cells[i]];
          rows[i] = column.rows[cells[i]];
        }
        if (wrapBits > 0) {
          Wraparound.unwrap(series, wrapBits, series[0]);
        }
        add(series, rows, table);
      }
    }
  }

  int pairs() {
    return ups + downs + ties;
  }

  int downs() {
    return downs;
  }

  /** Returns how many numbers lie in the gaps. */
  double missing() {
    return missing;
  }

  double meanLength() {
    return (double) pairs() / Math.max(1, groups);
  }

  /** Returns the share of changes from one value to the next that are rises. */
  double riseShare() {
    return (double) ups / Math.max(1, ups + downs);
  }

  /** Returns the same over long distances. */
  double farRiseShare() {
    return (double) farUps / Math.max(1, farUps + farDowns);
  }

  double tieShare() {
    return share(ties);
  }

  double staleShare() {
    return (double) stale / Math.max(1, values);
  }

  /** Returns the share of values that came before with other content. */
  double repeatShare() {
    return share(repeats);
  }

  /** Returns the share of steps that tie or fall back to an earlier value. A restart is one. */
  double revisitShare() {
    return share(ties + fallsOntoRepeats);
  }

  double copyShare() {
    return (double) copies / Math.max(1, values);
  }

  double lingeringShare() {
    return share(lingering);
  }

  /** Returns the share of groups in which some step does not rise. */
  double notRisingShare() {
    return (double) groupsNotRising / Math.max(1, groups);
  }

  double fallingShare() {
    return (double) groupsFalling / Math.max(1, groups);
  }

  /** Returns the share of steps that do not rise. */
  double troubleShare() {
    return share(downs + ties);
  }

  /** Returns the share of steps, in sorted order, that skip a number. */
  double gapShare() {
    return share(sortedWider);
  }

  /** Returns how often the groups that fall do so. */
  double fallsPerGroup() {
    return (double) downs / Math.max(1, groupsFalling);
  }

  boolean changes() {
    return ups + downs > 0;
  }

  boolean isRestated() {
    return lingeringCopies + lingering > RESTATED * (pairs() + copies);
  }

  boolean isMostlyDistinct() {
    return changes() && repeatShare() <= REPEATS && copies <= RESTATED * (pairs() + copies);
  }

  /** Returns whether the values mostly go up by one, in whatever order they come. */
  boolean countsByOne() {
    return sortedByOne >= Math.max(2, BY_ONE * (sortedByOne + sortedWider))
        && copies <= RESTATED * (pairs() + copies)
        && (repeatShare() <= REPEATS || upsByOne >= BY_ONE_ON_ARRIVAL * (ups + downs));
  }

  /** Returns whether most groups go back to the start again and again, as a total does. */
  boolean isTotal() {
    return 2 * groupsResetTwice > groups;
  }

  /** Returns whether at least this share of changes rise, near or far, and not by luck. */
  boolean rises(double near, double far) {
    if (values <= TINY_SAMPLE) {
      return ups >= 2
          && ups > downs
          && (riseShare() >= Math.min(near, BY_ONE) || farRiseShare() >= far);
    }
    return (riseShare() >= near && ups - downs >= SIGMAS * Math.sqrt(ups + downs))
        || (farRiseShare() >= far
            && farUps - farDowns >= 2 * SIGMAS * Math.sqrt(farUps + farDowns));
  }

  private double share(int steps) {
    return (double) steps / Math.max(1, pairs());
  }

  private void add(long[] series, int[] rows, SampleTable table) {
    Map<Long, Integer> firstRows = new HashMap<>();
    Set<Long> contents = new HashSet<>();
    long highest = series[0];
    int kept = 0;
    int resets = 0;
    int notRising = downs + ties;
    int downsBefore = downs;
    for (int i = 0; i < series.length; i++) {
      long value = series[i];
      stale += value < highest ? 1 : 0;
      highest = Math.max(highest, value);
      if (!contents.add(Hashes.of(value, table.contents[rows[i]]))) {
        copies++;
        lingeringCopies += lingers(table, firstRows.getOrDefault(value, rows[i]), rows[i]) ? 1 : 0;
        continue;
      }
      Integer first = firstRows.putIfAbsent(value, rows[i]);
      if (first != null) {
        repeats++;
        lingering += lingers(table, first, rows[i]) ? 1 : 0;
      }
      if (kept > 0) {
        long before = series[kept - 1];
        ups += value > before ? 1 : 0;
        upsByOne += value - before == 1 ? 1 : 0;
        ties += value == before ? 1 : 0;
        downs += value < before ? 1 : 0;
        if (value < before && first != null) {
          fallsOntoRepeats++;
          resets += value <= Math.max(1, before / RESET) ? 1 : 0;
        }
      }
      series[kept++] = value;
    }
    groups += kept > 1 ? 1 : 0;
    groupsNotRising += downs + ties > notRising ? 1 : 0;
    groupsFalling += downs > downsBefore ? 1 : 0;
    groupsResetTwice += resets > 1 ? 1 : 0;
    addDistances(Arrays.copyOf(series, kept));
  }

  private static boolean lingers(SampleTable table, int first, int row) {
    return table.timestamps[row] - table.timestamps[first] > LINGERS_MS;
  }

  private void addDistances(long[] series) {
    int distance = Math.max(1, series.length / FAR);
    for (int i = distance; i < series.length; i++) {
      farUps += series[i] > series[i - distance] ? 1 : 0;
      farDowns += series[i] < series[i - distance] ? 1 : 0;
    }
    Arrays.sort(series);
    for (int i = 1; i < series.length; i++) {
      long step = series[i] - series[i - 1];
      sortedByOne += step == 1 ? 1 : 0;
      if (step != 0 && step != 1) {
        sortedWider++;
        missing += (double) series[i] - series[i - 1] - 1;
      }
    }
  }
}
