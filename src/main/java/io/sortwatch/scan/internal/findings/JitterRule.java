package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.checks.RowFault;
import io.sortwatch.scan.internal.checks.RowFault.Place;
import io.sortwatch.scan.internal.findings.Finding.Cause;
import io.sortwatch.text.internal.Figures;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Counts new records that came after newer ones, and tells their causes apart by their pattern. */
final class JitterRule implements FindingRule {
  /** Above this share of late records, there is no order left. */
  private static final double SHUFFLED = 0.25;

  /** Late records are confined to a few keys if those are at most this share of all. */
  private static final double FEW_KEYS = 0.2;

  /** And if each of those has this many, on average. */
  private static final int MANY_EACH = 5;

  /** A producer's own retries are over sooner than this. */
  private static final long LONG_DELAY_MS = 30_000;

  private final ScanContext context;
  private final BooleanSupplier belowRangeIsReplay;
  private final Tally late;
  private final Tally belowRange;
  private final Tally tolerated;

  JitterRule(ScanContext context, BooleanSupplier belowRangeIsReplay) {
    this.context = context;
    this.belowRangeIsReplay = belowRangeIsReplay;
    late = context.newTally();
    belowRange = context.newTally();
    tolerated = new Tally(context);
  }

  @Override
  public void accept(RowFault fault, Place place) {
    switch (fault.kind()) {
      case LATE -> late.add(fault, place, 1);
      case BELOW_RANGE -> belowRange.add(fault, place, 1);
      case TOLERATED -> tolerated.add(fault, place, 1);
      default -> {}
    }
  }

  @Override
  public Optional<Finding> conclude(List<String> notes) {
    if (tolerated.count() > 0) {
      notes.add(
          "%s came late by %s, but by no more than %s, which --tolerance allows."
              .formatted(
                  Figures.count(tolerated.count(), "record"),
                  tolerated.value(),
                  Figures.duration((double) tolerated.maxLagMs())));
    }
    if (!belowRangeIsReplay.getAsBoolean()) {
      late.addAll(belowRange);
    }
    if (late.count() == 0) {
      return Optional.empty();
    }
    String evidence =
        "By %s, %s%s came after a newer one%s.%s"
            .formatted(
                late.value(),
                Figures.count(late.count(), "record"),
                late.whose(),
                late.when(),
                howLate());
    return Optional.of(late.toFinding(Cause.JITTER, late.count(), true, evidence, advice()));
  }

  private String howLate() {
    if (late.maxLagMs() == 0) {
      return late.maxSize() == 0
          ? ""
          : " The furthest was " + Figures.count((long) late.maxSize(), "number") + " behind.";
    }
    String most = Figures.duration((double) late.maxLagMs());
    return late.count() == 1
        ? " It was " + most + " behind."
        : " They were %s behind on average, and %s at most."
            .formatted(Figures.duration(Math.ceil(late.meanLagMs())), most);
  }

  private String advice() {
    boolean few =
        late.owners() > 0
            && late.owners() <= Math.max(1, FEW_KEYS * context.owners())
            && late.count() >= (long) MANY_EACH * late.owners();
    boolean oneStretch = !late.isSteady() && late.stretches() == 1 && late.count() >= MANY_EACH;
    if (late.count() >= SHUFFLED * context.log().size()) {
      return "So much is out of place that the source keeps no order: look for an export or a backfill that does not sort.";
    } else if (few && oneStretch) {
      return "Look for a sender that was cut off, and sent new records before its backlog: have it send the oldest first.";
    } else if (few) {
      return "Look for a second writer of each "
          + context.ownerNoun()
          + " named below, and leave it only one.";
    } else if (late.meanLagMs() >= LONG_DELAY_MS) {
      return "Look for a retry topic or a redelivery that lets later records pass, and have consumers ignore a record older than what they hold.";
    } else if (oneStretch) {
      return "Find what changed for that stretch, such as a deployment, a failover or an instance that sends from several threads.";
    }
    return late.isSteady() && !late.comesInBursts()
        ? "Look for parallel workers or retries before Kafka, keep each key to one of them, and check that enable.idempotence is on."
        : "Look for sends that failed and were retried behind later ones: check that enable.idempotence is on.";
  }
}
