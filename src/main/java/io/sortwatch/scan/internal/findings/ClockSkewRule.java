package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.checks.RowFault;
import io.sortwatch.scan.internal.checks.RowFault.Place;
import io.sortwatch.scan.internal.findings.Finding.Cause;
import io.sortwatch.text.internal.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Counts the entities whose clock is wrong: apart from the others', or going back on itself. */
final class ClockSkewRule implements FindingRule {
  private final ScanContext context;
  private final Tally apart;
  private final Tally back;
  private final Tally backInPartition;
  private double worstOffsetMs;

  ClockSkewRule(ScanContext context) {
    this.context = context;
    apart = context.newTally();
    back = context.newTally();
    backInPartition = new Tally(context);
  }

  @Override
  public void accept(RowFault fault, Place place) {
    switch (fault.kind()) {
      case CLOCK_APART -> {
        apart.add(fault, place, fault.lagMs());
        worstOffsetMs =
            Math.abs(fault.size()) > Math.abs(worstOffsetMs) ? fault.size() : worstOffsetMs;
      }
      case CLOCK_BACK -> back.add(fault, place, 1);
      case TIME_BACK -> backInPartition.add(fault, place, 1);
      default -> {}
    }
  }

  @Override
  public Optional<Finding> conclude(List<String> notes) {
    if (backInPartition.count() > 0) {
      notes.add(
          "%s went back by up to %s in %s that were in order. With no entity that is no fault, but it needs grace."
              .formatted(
                  backInPartition.value(),
                  Figures.duration((double) backInPartition.maxLagMs()),
                  Figures.count(backInPartition.count(), "record")));
    }
    List<String> evidence = new ArrayList<>();
    if (apart.faults() > 0) {
      evidence.add(
          "By %s, %s %s in order but steadily %s%s %s the others."
              .formatted(
                  apart.value(),
                  Figures.count(apart.owners(), context.ownerNoun()),
                  apart.owners() == 1 ? "is" : "are",
                  apart.owners() == 1 ? "about " : "apart, the furthest about ",
                  Figures.duration(Math.abs(worstOffsetMs)),
                  worstOffsetMs < 0 ? "behind" : "ahead of"));
    }
    if (back.faults() > 0) {
      evidence.add(
          "In %s%s that came in order, %s went back by up to %s%s."
              .formatted(
                  Figures.count(back.count(), "record"),
                  back.whose(),
                  back.value(),
                  Figures.duration((double) back.maxLagMs()),
                  back.when()));
    }
    String advice =
        apart.faults() > 0
            ? "Check those senders' clocks and time zones, or else for a slower path to Kafka."
            : "Check the clocks of the hosts that write this time: whatever orders by it, as a KTable does by the timestamp, takes these records for late.";
    Tally all = new Tally(context);
    all.addAll(apart);
    all.addAll(back);
    return evidence.isEmpty()
        ? Optional.empty()
        : Optional.of(
            all.toFinding(
                Cause.CLOCK_SKEW,
                Math.max(1, all.owners()),
                false,
                String.join(" ", evidence),
                advice));
  }
}
