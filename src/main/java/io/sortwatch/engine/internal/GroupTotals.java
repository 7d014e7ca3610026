package io.sortwatch.engine.internal;

import io.sortwatch.count.Measures;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * One group's results within one summary, added up. It is stored in the order of its components,
 * less the group, with -1 for no offset.
 *
 * @param worstOffset that of the latest result which had one
 */
record GroupTotals(
    @Nullable String group, long n, long inversions, long stale, OptionalLong worstOffset) {

  static GroupTotals of(DetailedResult result) {
    Measures measures = result.result().measures();
    return new GroupTotals(
        result.result().group(),
        measures.n(),
        measures.inversions(),
        result.stale().orElseThrow(),
        result.worstOffset());
  }

  static GroupTotals decode(@Nullable String group, StateReader in) {
    long n = in.number();
    long inversions = in.number();
    long stale = in.number();
    long offset = in.number();
    return new GroupTotals(
        group, n, inversions, stale, offset < 0 ? OptionalLong.empty() : OptionalLong.of(offset));
  }

  StateWriter encode(StateWriter out) {
    return out.number(n).number(inversions).number(stale).number(worstOffset.orElse(-1));
  }

  GroupTotals after(@Nullable GroupTotals earlier) {
    return earlier == null
        ? this
        : new GroupTotals(
            group,
            earlier.n + n,
            earlier.inversions + inversions,
            earlier.stale + stale,
            worstOffset.isPresent() ? worstOffset : earlier.worstOffset);
  }
}
