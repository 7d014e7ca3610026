package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.checks.RowFault;
import io.sortwatch.scan.internal.checks.RowFault.FaultKind;
import io.sortwatch.scan.internal.checks.RowFault.Place;
import io.sortwatch.scan.internal.discovery.Check;
import io.sortwatch.scan.internal.findings.Finding.Cause;
import io.sortwatch.text.internal.Figures;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * Decides which gaps in a counter are loss.
 *
 * <p>Some counters have gaps when all is well: a filter drops readings, and a rollback uses up an
 * id. Those gaps are short, and come all through the range.
 */
final class LossRule implements FindingRule {
  /** Steady gaps after this share of records are a filter's, whatever the counter. */
  private static final double FILTERED = 0.1;

  /** Among ordinary gaps, one that is this many times as long is still loss. */
  private static final int STANDS_OUT = 20;

  private static final int LONGEST_KEPT = 100;

  /** A shared counter sees more of a loss than its entities' own do, up to this many times. */
  private static final int SEES_MORE = 3;

  private record PlacedGap(RowFault gap, Place place) {}

  private final class CounterGaps {
    final Check check;
    final Tally all = context.newTally();
    final PriorityQueue<PlacedGap> longest =
        new PriorityQueue<>(Comparator.comparingDouble(placed -> placed.gap.size()));
    double logSizes;

    CounterGaps(Check check) {
      this.check = check;
    }

    void add(RowFault gap, Place place) {
      all.add(gap, place, (long) gap.size());
      logSizes += Math.log(gap.size());
      longest.add(new PlacedGap(gap, place));
      if (longest.size() > LONGEST_KEPT) {
        longest.remove();
      }
    }

    boolean maySkip() {
      return Objects.requireNonNull(check.counter()).maySkip();
    }

    boolean isOrdinary() {
      return !Boolean.TRUE.equals(context.plan().given().sequence())
          && all.isSteady()
          && (maySkip() || all.faults() >= FILTERED * context.log().size());
    }

    /** Returns the gaps that are far longer than the typical one. */
    Tally standingOut() {
      Tally tally = new Tally(context);
      longest.stream()
          .filter(placed -> placed.gap.size() >= STANDS_OUT * Math.exp(logSizes / all.faults()))
          .forEach(placed -> tally.add(placed.gap, placed.place, (long) placed.gap.size()));
      return tally;
    }
  }

  private final ScanContext context;
  private final Map<Check, CounterGaps> counters = new LinkedHashMap<>();
  private final Map<FaultKind, Double> excused = new EnumMap<>(FaultKind.class);

  LossRule(ScanContext context) {
    this.context = context;
  }

  @Override
  public void accept(RowFault fault, Place place) {
    switch (fault.kind()) {
      case GAP ->
          counters
              .computeIfAbsent(Objects.requireNonNull(fault.check()), CounterGaps::new)
              .add(fault, place);
      case GAP_UNREAD, GAP_AT_END, GAP_LEAP ->
          excused.merge(fault.kind(), fault.size(), Double::sum);
      default -> {}
    }
  }

  @Override
  public Optional<Finding> conclude(List<String> notes) {
    excused.forEach((kind, numbers) -> notes.add(notCounted(numbers.longValue(), excuse(kind))));
    Tally own = new Tally(context);
    for (CounterGaps gaps : counters.values()) {
      if (!gaps.check.isShared()) {
        Tally lost = lost(gaps, gaps.isOrdinary(), notes);
        own = lost.count() > own.count() ? lost : own;
      }
    }
    boolean hasOwn =
        context.plan().checks().stream().anyMatch(c -> c.counter() != null && !c.isShared());
    Tally worst = own;
    for (CounterGaps gaps : counters.values()) {
      if (gaps.check.isShared()) {
        // A lost record leaves a gap in its entity's counter too. A number that was never used does
        // not.
        boolean confirmed =
            own.count() > 0
                && (gaps.all.count() <= SEES_MORE * own.count() || !gaps.all.isSteady());
        boolean refuted = hasOwn && own.count() == 0 && (gaps.maySkip() || gaps.all.isSteady());
        Tally lost = lost(gaps, !confirmed && (refuted || gaps.isOrdinary()), notes);
        worst = lost.count() > worst.count() ? lost : worst;
      }
    }
    return worst.count() == 0 ? Optional.empty() : Optional.of(finding(worst, own));
  }

  private Tally lost(CounterGaps gaps, boolean ordinary, List<String> notes) {
    Tally lost = ordinary ? gaps.standingOut() : gaps.all;
    if (lost.count() < gaps.all.count()) {
      notes.add(
          notCounted(
              gaps.all.count() - lost.count(),
              "%s skips a few%s, as it would with %s. If none may be missing, pass --sequence"
                  .formatted(
                      gaps.check.value(),
                      gaps.all.when(),
                      gaps.maySkip() ? "rollbacks" : "a filter")));
    }
    return lost;
  }

  private static Finding finding(Tally lost, Tally own) {
    String evidence =
        "%s of %s never came: %s%s%s."
            .formatted(
                Figures.count(lost.count(), "number"),
                lost.value(),
                Figures.count(lost.faults(), "gap"),
                lost.whose().replace(" of ", " in "),
                lost.when());
    String advice =
        lost.stretches() == 1 && !lost.isSteady()
            ? "Look for an outage then, such as a change of leader with acks=1 or a dropped feed, and fetch that stretch again from the source."
            : "Look for sends that fail unnoticed, or a source that skips rows: check the producer's errors, and that acks=all.";
    return lost.toFinding(Cause.LOSS, lost.count(), false, evidence, advice, own);
  }

  private static String notCounted(long numbers, String why) {
    return Figures.count(numbers, "missing number") + " not counted as lost: " + why + ".";
  }

  private static String excuse(FaultKind kind) {
    return switch (kind) {
      case GAP_UNREAD -> "compacted, aborted or unreadable records may have held them";
      case GAP_AT_END -> "they are near an end of the range, and may lie beyond it";
      default -> "the counter leapt over them with no time passing";
    };
  }
}
