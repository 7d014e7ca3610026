package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.checks.RowFault;
import io.sortwatch.scan.internal.checks.RowFault.FaultKind;
import io.sortwatch.scan.internal.checks.RowFault.Place;
import io.sortwatch.scan.internal.discovery.Check;
import io.sortwatch.scan.internal.findings.Finding.Cause;
import io.sortwatch.text.internal.Figures;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Counts the extra copies of records, stale or not. */
final class ReplayRule implements FindingRule {
  /** The faults of a record whose position or whole self came before. */
  static final Set<FaultKind> KINDS =
      EnumSet.of(FaultKind.COPY, FaultKind.SAME_RECORD, FaultKind.REPEAT, FaultKind.REPEAT_AT_ONCE);

  /** A position that steadily stands still for this share of records is meant to. */
  private static final double HABIT = 0.03;

  /** If the event time stands still too, it takes this share: then each event has several rows. */
  private static final double HABIT_AT_ONCE = 0.2;

  /** Where it is meant to, this share of such records may be equal by chance. */
  private static final double EQUAL_TIES = 0.01;

  /** Equal records are copies if they outnumber chance by this factor, and by this many sigmas. */
  private static final int CHANCE_FACTOR = 2;

  private static final int CHANCE_SIGMAS = 4;

  private final ScanContext context;
  private final Tally copies;
  private final Tally sameRecords;
  private final Tally staleRepeats;
  private final Tally ties;
  private final Tally belowRange;
  private long tiesAtOnce;
  private long late;

  ReplayRule(ScanContext context) {
    this.context = context;
    copies = context.newTally();
    sameRecords = context.newTally();
    staleRepeats = context.newTally();
    ties = context.newTally();
    belowRange = new Tally(context);
  }

  @Override
  public void accept(RowFault fault, Place place) {
    switch (fault.kind()) {
      case COPY -> copies.add(fault, place, 1);
      case SAME_RECORD -> sameRecords.add(fault, place, 1);
      case REPEAT, REPEAT_AT_ONCE -> {
        (fault.stale() ? staleRepeats : ties).add(fault, place, 1);
        tiesAtOnce += !fault.stale() && fault.kind() == FaultKind.REPEAT_AT_ONCE ? 1 : 0;
      }
      case BELOW_RANGE -> belowRange.add(fault, place, 1);
      case LATE -> late++;
      default -> {}
    }
  }

  /**
   * Returns whether the values from below the range are more of a replay, whose originals came
   * before the range. Late values would not all be older than their series.
   */
  boolean reachesBeforeRange() {
    return copies.stale()
                + (isBeyondChance(sameRecords) ? sameRecords.stale() : 0)
                + staleRepeats.count()
            > late
        && belowRange.count() > late;
  }

  @Override
  public Optional<Finding> conclude(List<String> notes) {
    Tally all = new Tally(context);
    Tally differing = new Tally(context);
    boolean hasPosition = context.plan().checks().stream().anyMatch(Check::isPosition);
    double habit = 2 * tiesAtOnce > ties.count() ? HABIT_AT_ONCE : HABIT;
    boolean standsStill = ties.isSteady() && ties.count() >= habit * context.log().size();
    if (standsStill) {
      notes.add(
          "%s repeated the %s of the one before, but differed from it. That is too common here to count as a replay."
              .formatted(
                  Figures.count(ties.count(), "record"),
                  hasPosition ? ties.value() : "time and content"));
    } else if (hasPosition || isBeyondChance(ties)) {
      differing.addAll(ties);
    }
    if (hasPosition || isBeyondChance(staleRepeats)) {
      differing.addAll(staleRepeats);
    }
    if (!standsStill || copies.stale() > 0 || copies.count() >= EQUAL_TIES * ties.count()) {
      all.addAll(copies);
    }
    if (isBeyondChance(sameRecords)) {
      all.addAll(sameRecords);
    } else if (sameRecords.count() > 0) {
      notes.add(
          "%s had the key, content and time of another, as records that say so little can by chance. If they have an id, pass --id."
              .formatted(Figures.count(sameRecords.count(), "record")));
    }
    all.addAll(differing);
    if (reachesBeforeRange()) {
      all.addAll(belowRange);
    }
    long atOldPosition = hasPosition ? differing.count() : 0;
    return all.count() == 0
        ? Optional.empty()
        : Optional.of(
            all.toFinding(
                Cause.REPLAY,
                all.count(),
                all.stale() > 0,
                evidence(all, atOldPosition),
                advice(all, atOldPosition)));
  }

  /** Chance makes equal records all through the range, and not in one stretch of old times. */
  private boolean isBeyondChance(Tally equal) {
    double chance = context.plan().identity().chanceCopies() * context.log().size();
    return equal.count() > CHANCE_FACTOR * chance + CHANCE_SIGMAS * Math.sqrt(chance)
        || (2 * equal.stale() > equal.count()
            && equal.count() > late
            && equal.stretches() == 1
            && !equal.isSteady());
  }

  private String evidence(Tally all, long differing) {
    return "%s%s came again%s. %s%s%s"
        .formatted(
            Figures.count(all.count(), "record"),
            all.whose(),
            all.when(),
            all.stale() == 0
                ? "None came after a newer record."
                : Figures.number(all.stale()) + " came after a newer record.",
            differing > 0
                ? " %s had the %s of an earlier record but not the same content or time."
                    .formatted(Figures.number(differing), all.value())
                : "",
            reachesBeforeRange()
                ? " %s are older than the range, and are taken to be copies too."
                    .formatted(Figures.number(belowRange.count()))
                : "");
  }

  private static String advice(Tally all, long differing) {
    if (2 * differing > all.count()) {
      return "Compare a record with the earlier one at its position: either two writers gave out the same one, or a sender went back to an old state.";
    }
    return all.stale() > 0 && !all.isSteady()
        ? "Look for a producer, connector or mirror that restarted then and went back to its last checkpoint. Consumers must skip what they have seen."
        : "Look for a sender that retries after a lost acknowledgement or reads its last row again, and check that enable.idempotence is on.";
  }
}
