package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.checks.RecordLog;
import io.sortwatch.scan.internal.checks.RowFault;
import io.sortwatch.scan.internal.checks.RowFault.Place;
import io.sortwatch.scan.internal.checks.SeriesIndex;
import io.sortwatch.scan.internal.discovery.Check;
import io.sortwatch.scan.internal.findings.Finding.Cause;
import io.sortwatch.scan.internal.findings.Finding.Example;
import io.sortwatch.text.internal.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts faults of one kind, with whom they blame, when they came and a few places to look. */
final class Tally {
  private static final int MAX_GROUPS = 10;
  private static final int MAX_EXAMPLES = 5;

  /** Past this many groups the lesser half is dropped. The totals stay exact. */
  private static final int TRACKED_GROUPS = 512;

  /** Faults closer than this many offsets need only one example. */
  private static final long EPISODE_OFFSETS = 20;

  /** Faults are steady if there are this many, and some in this many tenths of the records. */
  private static final int STEADY_FAULTS = 15;

  private static final int STEADY_TENTHS = 7;

  /** A stretch of faults ends where this share of the records go by without one. */
  private static final double QUIET = 0.05;

  /** A burst or a stretch has this many faults, on average. */
  private static final long CLUSTER = 3;

  private static final class OwnerShare {
    final Place first;
    long count;

    OwnerShare(Place first) {
      this.first = first;
    }
  }

  private final ScanContext context;
  private final Map<Integer, OwnerShare> shares = new HashMap<>();
  private final List<Place> episodes = new ArrayList<>();
  private final BitSet owners = new BitSet();
  private final TimeSpread spread = new TimeSpread();
  private final LongSummaryStatistics times = new LongSummaryStatistics();
  private final LongSummaryStatistics lagsMs = new LongSummaryStatistics();
  private List<Plot> plots = List.of();
  private @Nullable Check check;
  private long count;
  private long faults;
  private long stale;
  private long bursts;
  private @Nullable Place last;
  private double maxSize;

  Tally(ScanContext context) {
    this.context = context;
  }

  /** Takes a fault, and how much it counts. */
  void add(RowFault fault, Place place, long amount) {
    count = sum(count, amount);
    faults++;
    stale += fault.stale() ? 1 : 0;
    maxSize = Math.max(maxSize, Math.abs(fault.size()));
    check = check == null ? fault.check() : check;
    lagsMs.accept(fault.lagMs());
    if (place.row() < 0) {
      return;
    }
    spread.add(context.timeOrRow(place.whenMs(), place.row()), 1);
    if (place.whenMs() != RecordLog.ABSENT) {
      times.accept(place.whenMs());
    }
    bursts += last != null && areClose(last, place) ? 0 : 1;
    last = place;
    addEpisode(place);
    if (place.owner() != SeriesIndex.NONE) {
      owners.set(place.owner());
      blame(place, amount);
    }
  }

  void addAll(Tally other) {
    count = sum(count, other.count);
    faults += other.faults;
    stale += other.stale;
    bursts += other.bursts;
    maxSize = Math.max(maxSize, other.maxSize);
    check = check == null ? other.check : check;
    plots = plots.isEmpty() ? other.plots : plots;
    lagsMs.combine(other.lagsMs);
    times.combine(other.times);
    spread.addAll(other.spread);
    owners.or(other.owners);
    other.episodes.forEach(this::addEpisode);
    other.worstFirst().forEach(share -> blame(share.first, share.count));
  }

  long count() {
    return count;
  }

  long faults() {
    return faults;
  }

  long stale() {
    return stale;
  }

  /** Returns how many keys or groups it blames. */
  int owners() {
    return owners.cardinality();
  }

  double maxSize() {
    return maxSize;
  }

  long maxLagMs() {
    return faults == 0 ? 0 : lagsMs.getMax();
  }

  double meanLagMs() {
    return lagsMs.getAverage();
  }

  /** Returns the value of the check that found the first fault. */
  String value() {
    return check == null ? "timestamp" : check.value();
  }

  boolean isSteady() {
    return faults >= STEADY_FAULTS
        && Arrays.stream(places()).mapToInt(place -> (int) (10 * place)).distinct().count()
            >= STEADY_TENTHS;
  }

  /** Returns whether the faults come a few at a time, with long calm between. */
  boolean comesInBursts() {
    return faults >= CLUSTER * bursts && faults < QUIET * context.log().size() && bursts > 1;
  }

  int stretches() {
    double[] places = places();
    return 1
        + (int)
            IntStream.range(1, places.length)
                .filter(i -> places[i] - places[i - 1] > QUIET)
                .count();
  }

  /** Returns such as " of 3 keys", or nothing. */
  String whose() {
    return owners.isEmpty() ? "" : " of " + Figures.count(owners(), context.ownerNoun());
  }

  /** Returns such as ", in one stretch of 40 s from 2025-03-01T09:00:00Z", or nothing. */
  String when() {
    if (times.getCount() == 0) {
      return isSteady() ? ", all through the range" : "";
    }
    String from = Finding.instant(times.getMin());
    long lastedMs = times.getMax() - times.getMin();
    if (isSteady()) {
      return comesInBursts()
          ? ", in " + Figures.number(bursts) + " bursts all through the range"
          : ", all through the range";
    } else if (lastedMs < 1_000) {
      return ", at " + from;
    }
    int stretches = stretches();
    return ", %s %s from %s"
        .formatted(
            stretches == 1
                ? "in one stretch of"
                : faults < CLUSTER * stretches
                    ? "scattered over"
                    : "in " + stretches + " stretches over",
            Figures.duration((double) lastedMs),
            from);
  }

  /** Plots the worst of its faults, unless it has plots or their rows are gone. */
  void keepPlots(long judged) {
    if (plots.isEmpty() && context.plots()) {
      plots =
          places(MAX_EXAMPLES).stream()
              .filter(place -> place.row() >= context.log().oldest())
              .findFirst()
              .map(place -> Plot.around(context, check, place.row(), judged))
              .orElse(List.of());
    }
  }

  Finding toFinding(Cause kind, long counted, boolean disorders, String evidence, String advice) {
    return toFinding(kind, counted, disorders, evidence, advice, this);
  }

  /** Takes the groups from another tally. */
  Finding toFinding(
      Cause kind, long counted, boolean disorders, String evidence, String advice, Tally blame) {
    keepPlots(context.log().size());
    boolean timed = times.getCount() > 0;
    return new Finding(
        kind,
        counted,
        check,
        blame.worstFirst().stream()
            .limit(MAX_GROUPS)
            .map(share -> String.valueOf(context.log().blamed.name(share.first.owner())))
            .toList(),
        places(MAX_EXAMPLES).stream()
            .map(place -> new Example(place.partition(), place.offset()))
            .toList(),
        timed ? times.getMin() : null,
        timed ? times.getMax() : null,
        disorders,
        evidence,
        advice,
        plots);
  }

  private double[] places() {
    return spread.placesAmong(context.records());
  }

  private List<Place> places(int most) {
    return Stream.concat(worstFirst().stream().map(share -> share.first), episodes.stream())
        .distinct()
        .limit(most)
        .toList();
  }

  private void addEpisode(Place place) {
    if (episodes.size() < MAX_EXAMPLES && episodes.stream().noneMatch(e -> areClose(e, place))) {
      episodes.add(place);
    }
  }

  private static boolean areClose(Place one, Place other) {
    return one.partition() == other.partition()
        && Math.abs(one.offset() - other.offset()) <= EPISODE_OFFSETS;
  }

  private void blame(Place place, long amount) {
    if (shares.size() == TRACKED_GROUPS && !shares.containsKey(place.owner())) {
      worstFirst().stream()
          .skip(TRACKED_GROUPS / 2)
          .forEach(share -> shares.remove(share.first.owner()));
    }
    OwnerShare share = shares.computeIfAbsent(place.owner(), owner -> new OwnerShare(place));
    share.count = sum(share.count, amount);
  }

  private List<OwnerShare> worstFirst() {
    return shares.values().stream()
        .sorted(
            Comparator.<OwnerShare>comparingLong(share -> -share.count)
                .thenComparingInt(share -> share.first.partition())
                .thenComparingLong(share -> share.first.offset()))
        .toList();
  }

  /** Adds two counts, and stops at the largest. */
  private static long sum(long a, long b) {
    return a + b < 0 ? Long.MAX_VALUE : a + b;
  }
}
