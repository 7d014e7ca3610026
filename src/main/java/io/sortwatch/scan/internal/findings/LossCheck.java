package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.findings.NumberSpan.Gap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Decides which gaps in counters are loss.
 *
 * <p>Several series may share one counter: a producer's across partitions, or a partition's across
 * keys. They then fill each other's gaps and have few numbers in common, whereas series with
 * counters of their own have many in common. A number is lost if no series that shares its counter
 * has it, and nothing else can explain its absence.
 */
final class LossCheck {
  /** The sets of series that may share a counter, widest first. */
  private static final List<Function<NumberSpan, Object>> SCOPES =
      List.of(
          span -> span.life,
          span -> Arrays.asList(span.life, span.group == null ? null : span.group.name()),
          span -> List.of(span.life, span.partition));

  private final Coverage coverage;
  private final double maxLag;
  private final boolean recordsUnread;
  private final Evidence lost = new Evidence();
  private boolean shared;
  private long excused;
  private long nearEnds;

  /**
   * Takes what is known of the range.
   *
   * @param maxLag how many numbers late a value has been seen to come
   * @param recordsUnread whether any record may be gone, or had no usable value
   */
  LossCheck(Coverage coverage, double maxLag, boolean recordsUnread) {
    this.coverage = coverage;
    this.maxLag = maxLag;
    this.recordsUnread = recordsUnread;
  }

  /** Returns the numbers that are lost. */
  Evidence judge(List<NumberSpan> spans) {
    List<NumberSpan> alone = spans;
    for (Function<NumberSpan, Object> scope : SCOPES) {
      alone = judgeShared(alone, scope);
    }
    alone.forEach(this::judgeAlone);
    return lost;
  }

  /** Returns whether any series were found to share a counter. */
  boolean isShared() {
    return shared;
  }

  /** Returns a sentence for each kind of gap that was not counted. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (shared) {
      notes.add(
          "Several keys or partitions share a counter. A number that one skips and another has is"
              + " not lost, but --sequence counts it as skipped.");
    }
    if (excused > 0) {
      notes.add(
          Wording.count(excused, "missing number")
              + " not counted as lost: compacted, aborted or unreadable records may have held"
              + " them.");
    }
    if (nearEnds > 0) {
      notes.add(
          Wording.count(nearEnds, "missing number")
              + " not counted as lost: they are near an end of the range, and may lie beyond it.");
    }
    return notes;
  }

  /** Judges the spans that share a counter within this scope, and returns the others. */
  private List<NumberSpan> judgeShared(List<NumberSpan> spans, Function<NumberSpan, Object> scope) {
    Map<Object, List<NumberSpan>> sets = new LinkedHashMap<>();
    for (NumberSpan span : spans) {
      if (!span.gaps().isEmpty()) {
        sets.putIfAbsent(scope.apply(span), new ArrayList<>());
      }
    }
    List<NumberSpan> others = new ArrayList<>();
    for (NumberSpan span : spans) {
      sets.getOrDefault(scope.apply(span), others).add(span);
    }
    for (List<NumberSpan> set : sets.values()) {
      if (set.size() == 1 || !judgeIfShared(set)) {
        others.addAll(set);
      }
    }
    return others;
  }

  private boolean judgeIfShared(List<NumberSpan> set) {
    NumberUnion union = new NumberUnion(set);
    double filled = 0;
    List<NumberSpan> sharing = new ArrayList<>();
    List<NumberSpan> apart = new ArrayList<>();
    for (NumberSpan span : set) {
      double own = span.gaps().stream().mapToDouble(union::sizeWithin).sum();
      filled += own;
      (own > 0 || span.gaps().isEmpty() ? sharing : apart).add(span);
    }
    if (filled <= union.overlap()) {
      return false;
    }
    shared = true;
    apart.forEach(this::judgeAlone);
    judgeTogether(sharing, union);
    return true;
  }

  /** A number can be judged only where the range of every partition reaches. */
  private void judgeTogether(List<NumberSpan> sharing, NumberUnion union) {
    Map<Integer, Long> firsts = new HashMap<>();
    Map<Integer, Long> lasts = new HashMap<>();
    long from = Long.MIN_VALUE;
    for (NumberSpan span : sharing) {
      firsts.merge(span.partition, span.first, Math::min);
      lasts.merge(span.partition, span.highest, Math::max);
      from = Math.max(from, span.keptFrom);
    }
    from = coverage.fromBeginning() ? from : Math.max(from, Collections.max(firsts.values()));
    long to = coverage.toEnd() ? Long.MAX_VALUE : Collections.min(lasts.values());
    NavigableSet<Long> beginnings = new TreeSet<>(firsts.values());
    Set<Long> judged = new HashSet<>();
    for (NumberSpan span : sharing) {
      for (Gap gap : span.gaps()) {
        for (Gap rest : union.missingWithin(gap)) {
          if (!judged.add(rest.from())) {
            continue;
          }
          // A late value from below a partition's first is in no span.
          Long nextFirst = beginnings.ceiling(rest.to());
          boolean maybeLate = nextFirst != null && (double) nextFirst - rest.from() <= 2 * maxLag;
          if (rest.from() < from || rest.to() > to || maybeLate) {
            nearEnds = Evidence.sum(nearEnds, rest.size());
          } else {
            judgeGap(span, rest, recordsUnread);
          }
        }
      }
    }
  }

  private void judgeAlone(NumberSpan span) {
    span.gaps().forEach(gap -> judgeGap(span, gap, gap.excused()));
    if (!span.gaps().isEmpty()) {
      long offset = span.gaps().iterator().next().offset();
      lost.add(span.group, span.partition, offset, span.droppedNumbers);
    }
  }

  private void judgeGap(NumberSpan span, Gap gap, boolean mayBeUnread) {
    // Where values come late, one may have come before the range or be still on its way.
    boolean nearEnd =
        (!coverage.fromBeginning() && (double) gap.to() - span.first <= 2 * maxLag)
            || (double) span.highest - gap.from() <= 2 * maxLag;
    if (mayBeUnread) {
      excused = Evidence.sum(excused, gap.size());
    } else if (nearEnd) {
      nearEnds = Evidence.sum(nearEnds, gap.size());
    } else {
      lost.add(span.group, span.partition, gap.offset(), gap.size());
    }
  }
}
