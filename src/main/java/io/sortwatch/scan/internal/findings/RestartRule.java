package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.checks.RowFault;
import io.sortwatch.scan.internal.checks.RowFault.Place;
import io.sortwatch.scan.internal.discovery.Check;
import io.sortwatch.scan.internal.findings.Finding.Cause;
import io.sortwatch.text.internal.Figures;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Counts the times that a position began again. */
final class RestartRule implements FindingRule {
  /** A number that most entities reset this often each is a total, or counts within a session. */
  private static final int AGAIN_AND_AGAIN = 2;

  private final ScanContext context;
  private final Map<Check, Tally> restarts = new LinkedHashMap<>();
  private final Tally wraps;
  private long recreated;

  RestartRule(ScanContext context) {
    this.context = context;
    wraps = new Tally(context);
  }

  @Override
  public void accept(RowFault fault, Place place) {
    switch (fault.kind()) {
      case RESTART ->
          restarts.computeIfAbsent(fault.check(), check -> context.newTally()).add(fault, place, 1);
      case WRAP -> wraps.add(fault, place, 1);
      case RECREATED -> recreated++;
      default -> {}
    }
  }

  @Override
  public Optional<Finding> conclude(List<String> notes) {
    if (recreated > 0) {
      notes.add(
          "A key began again after its tombstone %s, which is no fault but makes stale values."
              .formatted(Figures.count(recreated, "time")));
    }
    if (wraps.count() > 0) {
      long top = Long.highestOneBit((long) wraps.maxSize()) << 1;
      notes.add(
          "%s went from its top, %s, back to the start %s. That is taken for a wrap and not a restart%s."
              .formatted(
                  wraps.value(),
                  Figures.number((long) wraps.maxSize()),
                  Figures.count(wraps.count(), "time"),
                  wraps.maxSize() > 0.99 * top
                      ? ": to measure across it, pass --wrap-bits "
                          + Long.numberOfTrailingZeros(top)
                      : ""));
    }
    Tally all = new Tally(context);
    for (Tally tally : restarts.values()) {
      if (isHabit(tally)) {
        notes.add(
            "%s began again %s, in most %ss, so it is taken to count within a period or a session, and those are not restarts."
                .formatted(
                    tally.value(), Figures.count(tally.count(), "time"), context.ownerNoun()));
      } else {
        all.addAll(tally);
      }
    }
    boolean bare =
        context.plan().eventTime() == null && !context.plan().identity().contentIsDistinct();
    String doubt =
        bare
            ? " The records say so little that a replay from the beginning would look the same."
            : "";
    return all.count() == 0
        ? Optional.empty()
        : Optional.of(
            all.toFinding(
                Cause.RESTART,
                all.count(),
                true,
                "%s fell back and counted on from there: %s%s%s.%s"
                    .formatted(
                        all.value(),
                        Figures.count(all.count(), "restart"),
                        all.whose(),
                        all.when(),
                        doubt),
                "Check the sender's log for a restart then, and store its count or add an epoch: a consumer that skips old numbers drops its new records."));
  }

  private boolean isHabit(Tally tally) {
    return !context.plan().given().value()
        && tally.owners() > 1
        && 2L * tally.owners() > context.owners()
        && tally.count() >= (long) AGAIN_AND_AGAIN * tally.owners();
  }
}
