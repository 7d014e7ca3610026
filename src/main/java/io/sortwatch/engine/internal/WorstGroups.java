package io.sortwatch.engine.internal;

import io.sortwatch.report.GroupFigures;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;

/**
 * The ten groups of a window with the most stale values. A group's totals only grow, so offering
 * them after each of its results keeps the list exact.
 *
 * <pre>
 * count | for each, worst first: group | {@link GroupTotals}
 * </pre>
 */
final class WorstGroups {
  private static final int MOST = 10;

  private static final Comparator<GroupTotals> WORST_FIRST =
      Comparator.<GroupTotals>comparingLong(totals -> totals.sums().stale())
          .thenComparingLong(totals -> totals.sums().inversions())
          .reversed()
          .thenComparing(GroupTotals::group, Comparator.nullsFirst(Comparator.naturalOrder()));

  private final List<GroupTotals> groups = new ArrayList<>();

  void read(StateReader in) {
    for (int left = in.smallNumber(); left > 0; left--) {
      groups.add(GroupTotals.decode(in.text(), in));
    }
  }

  void write(StateWriter out) {
    out.number(groups.size());
    groups.forEach(totals -> totals.encode(out.text(totals.group())));
  }

  void offer(GroupTotals totals) {
    if (totals.sums().stale() == 0
        || (groups.size() == MOST && WORST_FIRST.compare(totals, groups.get(MOST - 1)) > 0)) {
      return;
    }
    groups.removeIf(listed -> Objects.equals(listed.group(), totals.group()));
    groups.add(totals);
    groups.sort(WORST_FIRST);
    if (groups.size() > MOST) {
      groups.remove(MOST);
    }
  }

  List<GroupFigures> figures() {
    return groups.stream().map(GroupTotals::figures).toList();
  }

  /** Returns the worst offset of the first listed group that has one. */
  OptionalLong worstOffset() {
    return groups.stream().flatMapToLong(totals -> totals.worstOffset().stream()).findFirst();
  }
}
