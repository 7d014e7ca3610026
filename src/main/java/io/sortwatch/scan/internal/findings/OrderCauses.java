package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.findings.Finding.Cause;
import io.sortwatch.scan.internal.findings.ValueProfile.RecordClock;
import io.sortwatch.scan.internal.findings.ValueProfile.ValueKind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** Gives each value that was out of place one cause: jitter, replay or restart. */
final class OrderCauses {
  /** Where this share of all values are repeats, a late value is one by chance. */
  private static final double DENSE = 0.45;

  /** This many values from before the range, with no other late value, are more than jitter. */
  private static final int EARLIER_STRETCH = 10;

  /** Late values in a row that are more likely a replay which is too old to be recognized. */
  private static final int LONG_STRETCH = 1_000;

  private final List<OrderEvidence> partitions;
  private final ValueProfile profile;
  private final Evidence jitter;
  private final Evidence replay;
  private final Evidence restarts;
  private final boolean replayUnconfirmed;

  OrderCauses(List<OrderEvidence> partitions, ValueProfile profile, Coverage coverage) {
    this.partitions = partitions;
    this.profile = profile;
    jitter = merged(partition -> partition.late);
    replay = merged(partition -> partition.resent);
    restarts = merged(partition -> partition.restarts);

    // A short count that came twice is more of a replay that is known, or else a restart.
    if (replay.count() > 0) {
      replay.addAll(merged(partition -> partition.doubtfulValues));
    } else {
      restarts.addAll(merged(partition -> partition.doubtfulRestarts));
    }

    // If repeats were chance, late values would be repeats about as often as values are overall.
    Evidence repeats = merged(partition -> partition.repeats);
    double values = total(partition -> partition.values);
    double repeatShare = total(partition -> partition.repeatedValues) / values;
    boolean chance =
        repeatShare >= DENSE
            || jitter.count() > repeats.count() / 10
            || Math.pow(repeatShare, (double) repeats.count()) > 0.01;
    boolean beginsOrEndsReplay = jitter.count() == 0 && replay.count() > repeats.count();
    (chance && !beginsOrEndsReplay ? jitter : replay).addAll(repeats);

    Evidence earlier = merged(partition -> partition.earlier);
    replayUnconfirmed =
        replay.count() + jitter.count() == 0
            && !coverage.fromBeginning()
            && earlier.count() >= EARLIER_STRETCH;
    boolean resent = replay.count() > 0 && earlier.count() > jitter.count();
    (resent || replayUnconfirmed ? replay : jitter).addAll(earlier);

    // Equal records in a row are normal where payloads say little, as in a heartbeat.
    Evidence doubled = merged(partition -> partition.doubled);
    boolean telling = profile.distinctPayloads() || doubled.count() <= replay.count();
    if (telling && (replay.count() > 0 || doubled.count() >= Math.max(3, values / 100))) {
      replay.addAll(doubled);
    }
  }

  /** Returns how far below the highest before it a late value has been, or 0. */
  double maxLag() {
    return jitter.count() == 0
        ? 0
        : partitions.stream().mapToDouble(partition -> partition.maxLag).max().orElse(0);
  }

  /**
   * Returns the findings.
   *
   * @param blame the causes within each key, which name the keys better than a whole partition can
   * @param forgotten whether early records could no longer be recognized
   */
  List<Finding> findings(OrderCauses blame, boolean forgotten) {
    List<Finding> findings = new ArrayList<>();
    if (restarts.count() > 0) {
      findings.add(restarts.toFinding(Cause.RESTART, explainRestart()));
    }
    if (replay.count() > 0) {
      findings.add(replay.toFinding(Cause.REPLAY, explainReplay(), blame.replay));
    }
    if (jitter.count() > 0) {
      findings.add(jitter.toFinding(Cause.JITTER, explainJitter(forgotten), blame.jitter));
    }
    return findings;
  }

  private String explainRestart() {
    int bits = partitions.stream().mapToInt(p -> p.suspectedWrapBits).max().orElse(0);
    if (bits > 0) {
      return "The counter went from its top back to 0, so it either restarted or has %s bits: if it wraps, pass --wrap-bits %s."
          .formatted(bits, bits);
    }
    return any(p -> p.restartRepeatsPayloads || p.doubtfulRestarts.count() > 0)
        ? "The counter began again, as when a producer restarts and forgets its count, or else the"
            + " same records were replayed from the beginning: check the producer's log there."
        : "The counter began again, usually because a producer restarted and keeps its count only"
            + " in memory: check its log there, and store the count or add an epoch.";
  }

  private String explainReplay() {
    if (replayUnconfirmed) {
      return "A stretch of values older than the range came, either sent again or long delayed:"
          + " scan from further back, with --last or --all, to tell which.";
    }
    return any(partition -> partition.resentDiffers)
        ? "Earlier values came again with other payloads, so they were either rebuilt and re-sent,"
            + " or reused after a restart from an old state: compare the two records."
        : "Earlier values were sent again, usually by a producer, connector or mirror that went"
            + " back to its last checkpoint: check for a restart or a retry there.";
  }

  private String explainJitter(boolean forgotten) {
    String late = "Values came out of place" + distance();
    if (forgotten && any(partition -> partition.longestLateStretch >= LONG_STRETCH)) {
      return late
          + ", in stretches that were either delayed or replayed from too far back to recognize:"
          + " scan a shorter range around them to tell which.";
    }
    return late
        + ", usually from uneven delay before the producer, several senders, or retries: check"
        + " those, and that enable.idempotence is on.";
  }

  private String distance() {
    double lag = maxLag();
    RecordClock clock = profile.clock();
    if (lag == 0) {
      return "";
    }
    if (profile.kind() != ValueKind.TIME) {
      return ", by up to " + Wording.number((long) lag);
    }
    double unitsPerMs = profile.valueIsClock() && clock != null ? clock.unitsPerMs() : 1;
    return ", by up to " + Wording.duration(lag / unitsPerMs);
  }

  private Evidence merged(Function<OrderEvidence, Evidence> part) {
    Evidence all = new Evidence();
    partitions.forEach(partition -> all.addAll(part.apply(partition)));
    return all;
  }

  private double total(ToLongFunction<OrderEvidence> figure) {
    return partitions.stream().mapToLong(figure).sum();
  }

  private boolean any(Predicate<OrderEvidence> holds) {
    return partitions.stream().anyMatch(holds);
  }
}
