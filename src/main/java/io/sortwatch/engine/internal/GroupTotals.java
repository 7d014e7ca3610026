package io.sortwatch.engine.internal;

import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.GroupFigures;
import io.sortwatch.report.internal.Totals;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * One group's results within one summary, added up. It is stored as n, inversions, stale and the
 * worst offset, or -1 for none.
 *
 * @param worstOffset that of the latest result which had one
 */
record GroupTotals(@Nullable String group, Totals sums, OptionalLong worstOffset) {
  static GroupTotals of(DetailedResult result) {
    return new GroupTotals(result.result().group(), Totals.of(result), result.worstOffset());
  }

  static GroupTotals decode(@Nullable String group, StateReader in) {
    Totals sums = Totals.of(in.number(), in.number(), in.number());
    long offset = in.number();
    return new GroupTotals(
        group, sums, offset < 0 ? OptionalLong.empty() : OptionalLong.of(offset));
  }

  StateWriter encode(StateWriter out) {
    out.number(sums.n()).number(sums.inversions()).number(sums.stale());
    return out.number(worstOffset.orElse(-1));
  }

  GroupFigures figures() {
    return GroupFigures.of(group, sums.n(), sums.inversions(), sums.stale());
  }

  GroupTotals after(@Nullable GroupTotals earlier) {
    return earlier == null
        ? this
        : new GroupTotals(
            group,
            earlier.sums.plus(sums),
            worstOffset.isPresent() ? worstOffset : earlier.worstOffset);
  }
}
