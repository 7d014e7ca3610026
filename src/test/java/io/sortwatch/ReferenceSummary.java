package io.sortwatch;

import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.GroupFigures;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.Summary;
import io.sortwatch.sequence.SequenceFigures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** A summary as its definition gives it, sharing no code with the product. */
public final class ReferenceSummary {
  private static final Comparator<GroupFigures> WORST_FIRST =
      Comparator.comparingLong(GroupFigures::stale)
          .thenComparingLong(GroupFigures::inversions)
          .reversed()
          .thenComparing(GroupFigures::group, Comparator.nullsFirst(Comparator.naturalOrder()));

  private ReferenceSummary() {}

  /** Fills an empty summary from its window's results, and the lateness of each of its records. */
  public static Summary of(Summary empty, List<DetailedResult> results, List<Long> latenessMs) {
    Map<String, List<DetailedResult>> byGroup = new HashMap<>();
    SequenceFigures sequence = empty.sequence();
    for (DetailedResult result : results) {
      byGroup.computeIfAbsent(result.result().group(), key -> new ArrayList<>(1)).add(result);
      sequence = sequence == null ? null : sequence.plus(result.sequence());
    }
    GroupFigures all = sums(null, results);
    return empty
        .withSums(byGroup.size(), all.n(), all.inversions(), all.stale())
        .withSequence(sequence)
        .withLateness(lateness(latenessMs))
        .withWorstGroups(
            byGroup.entrySet().stream()
                .map(group -> sums(group.getKey(), group.getValue()))
                .filter(group -> group.stale() > 0)
                .sorted(WORST_FIRST)
                .limit(10)
                .toList());
  }

  /**
   * Returns the published summary with the exact percentiles, if its own are those rounded up by at
   * most 2% or 1 ms. Otherwise returns it unchanged, so that it differs from the exact one.
   */
  public static Summary forgivingRounding(Summary published, Summary exact) {
    Lateness rounded = published.lateness();
    Lateness truth = exact.lateness();
    boolean allowed =
        rounded != null
            && truth != null
            && rounded.maxMs() == truth.maxMs()
            && isRoundedUp(rounded.p50Ms(), truth.p50Ms())
            && isRoundedUp(rounded.p99Ms(), truth.p99Ms())
            && isRoundedUp(rounded.p999Ms(), truth.p999Ms());
    return allowed ? published.withLateness(truth) : published;
  }

  /** Forgives the rounding of each published summary, against the exact one in the same place. */
  public static List<Summary> forgivingRounding(List<Summary> published, List<Summary> exact) {
    List<Summary> forgiven = new ArrayList<>(published);
    for (int i = 0; i < Math.min(published.size(), exact.size()); i++) {
      forgiven.set(i, forgivingRounding(published.get(i), exact.get(i)));
    }
    return forgiven;
  }

  private static boolean isRoundedUp(long rounded, long exact) {
    return rounded >= exact && rounded - exact <= Math.max(1, exact / 50);
  }

  private static GroupFigures sums(String group, List<DetailedResult> results) {
    return GroupFigures.of(
        group,
        sum(results, result -> result.result().measures().n()),
        sum(results, result -> result.result().measures().inversions()),
        sum(results, result -> result.stale().orElseThrow()));
  }

  private static long sum(List<DetailedResult> results, ToLongFunction<DetailedResult> figure) {
    return results.stream().mapToLong(figure).sum();
  }

  private static Lateness lateness(List<Long> latenessMs) {
    long[] sorted = latenessMs.stream().mapToLong(Long::longValue).sorted().toArray();
    return sorted.length == 0
        ? null
        : Lateness.of(rank(sorted, 1000), rank(sorted, 500), rank(sorted, 990), rank(sorted, 999));
  }

  private static long rank(long[] sorted, long perMille) {
    return sorted[(int) ((perMille * sorted.length + 999) / 1000) - 1];
  }
}
