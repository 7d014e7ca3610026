package io.sortwatch.scan.internal.findings;

import io.sortwatch.report.GroupFigures;
import io.sortwatch.scan.internal.findings.Finding.Cause;
import io.sortwatch.scan.internal.findings.ValueLog.Plot;
import io.sortwatch.scan.internal.findings.ValueProfile.RecordClock;
import io.sortwatch.scan.internal.findings.ValueProfile.ValueKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** Puts together the evidence of a topic's partitions, so that one cause makes one finding. */
public final class TopicFindings {
  private static final int MAX_WORST_SERIES = 10;
  private static final int MAX_PLOTS = 4;

  /** The sums over one series' results. */
  public record SeriesSums(int partition, GroupFigures figures) {}

  /**
   * What the records showed.
   *
   * @param notes sentences on what was not counted, or could not be seen
   * @param worstSeries those with stale values, most first
   */
  public record Conclusions(
      List<Finding> findings,
      List<String> notes,
      boolean counterIsShared,
      long series,
      List<SeriesSums> worstSeries,
      List<Plot> plots) {}

  private final ValueProfile profile;
  private final Removal removal;
  private final HeapLimit heap;
  private final int partitionCount;
  private final boolean plots;
  private final SortedMap<Integer, PartitionFindings> partitions = new TreeMap<>();
  private boolean counterIsShared;

  /** Keeps values for plots only if {@code plots} says so. */
  public TopicFindings(
      ValueProfile profile, int partitionCount, Removal removal, HeapLimit heap, boolean plots) {
    this.profile = profile;
    this.partitionCount = partitionCount;
    this.removal = removal;
    this.heap = heap;
    this.plots = plots;
  }

  /** Begins one of the {@code shares} partitions that have records. */
  public PartitionFindings open(int partition, int shares) {
    OrderEvidence evidence = new OrderEvidence(partition, profile, heap, removal);
    PartitionFindings opened = new PartitionFindings(evidence, shares, plots);
    partitions.put(partition, opened);
    return opened;
  }

  /** Returns whether a value has come from every partition. */
  public boolean allHaveRecords() {
    return all().allMatch(partition -> partition.evidence.values > 0);
  }

  /**
   * Ends the scan.
   *
   * @param valueIsOrder false if the value was read only for want of one that looks ordered
   */
  public Conclusions conclude(Coverage coverage, boolean valueIsOrder) {
    partitions.values().forEach(PartitionFindings::finish);
    List<Finding> findings = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    SplitKeys.find(each(partition -> partition.keys), partitionCount).ifPresent(findings::add);
    boolean valueIsSkewed = addSkew(findings);
    if (valueIsOrder) {
      OrderCauses causes = addOrderCauses(coverage, valueIsSkewed, findings);
      if (profile.kind() == ValueKind.COUNTER) {
        addLoss(coverage, causes.maxLag(), findings, notes);
      }
    }
    addAppendTime(findings);
    findings.sort(Comparator.comparing(Finding::kind));
    addLimits(notes);
    long series = all().mapToLong(partition -> partition.measured().count()).sum();
    return new Conclusions(
        findings,
        notes,
        counterIsShared,
        series,
        worstSeries(),
        valueIsOrder ? plots() : List.of());
  }

  /** Returns whether the skew is in the measured value. */
  private boolean addSkew(List<Finding> findings) {
    SortedMap<Integer, TimeLog> logs = each(partition -> partition.times);
    RecordClock clock = profile.clock();
    SkewCheck inRecord =
        clock == null ? null : new SkewCheck(logs, clock.source(), true, clock.unitsPerMs());
    if (inRecord != null && inRecord.isFound() && !profile.selection().isTimestamp()) {
      findings.add(inRecord.finding());
      return profile.valueIsClock();
    }
    boolean hasTimestamps = all().anyMatch(partition -> partition.hasTimestamps);
    SkewCheck stamped = new SkewCheck(logs, hasTimestamps ? "timestamp" : "--time", false, 1);
    if (stamped.isFound()) {
      findings.add(stamped.finding());
    } else if (inRecord != null && inRecord.isFound()) {
      findings.add(inRecord.finding());
    }
    return stamped.isFound() && profile.selection().isTimestamp();
  }

  private OrderCauses addOrderCauses(Coverage coverage, boolean skewed, List<Finding> findings) {
    OrderCauses causes =
        new OrderCauses(all().map(partition -> partition.evidence).toList(), profile, coverage);
    List<OrderEvidence> withinKeys = all().flatMap(p -> Stream.ofNullable(p.withinKeys)).toList();
    OrderCauses byKey =
        withinKeys.isEmpty() ? causes : new OrderCauses(withinKeys, profile, coverage);
    // Skew explains the disorder between keys, so only that within them is left.
    boolean forgotten = all().anyMatch(partition -> partition.seen.hasForgotten());
    findings.addAll((skewed ? byKey : causes).findings(byKey, forgotten));
    return causes;
  }

  private void addLoss(
      Coverage coverage, double maxLag, List<Finding> findings, List<String> notes) {
    List<NumberSpan> spans = new ArrayList<>();
    all().forEach(partition -> spans.addAll(partition.evidence.spans));
    if (spans.stream().allMatch(span -> span.gaps().isEmpty())) {
      return;
    }
    if (!coverage.unbroken()) {
      notes.add("Loss was not judged, because part of the range was not read.");
      return;
    }
    for (PartitionFindings partition : partitions.values()) {
      partition
          .measured()
          .forEach(
              group -> {
                if (group.series instanceof CounterSeries counter) {
                  counter.unbrokenSpan(group, partition.partition).ifPresent(spans::add);
                }
              });
    }
    boolean recordsUnread =
        all().anyMatch(p -> p.blankRecords > 0 || (removal != Removal.NONE && p.absentOffsets > 0));
    LossCheck check = new LossCheck(coverage, maxLag, recordsUnread);
    Evidence lost = check.judge(spans);
    notes.addAll(check.notes());
    counterIsShared = check.isShared();
    if (lost.count() > 0) {
      findings.add(
          lost.toFinding(
              Cause.LOSS,
              "The counter passed over numbers that never came, usually because sends failed"
                  + " unnoticed or something upstream filters: check the producer's errors and"
                  + " acks=all."));
    }
  }

  private void addAppendTime(List<Finding> findings) {
    Evidence stamped = new Evidence();
    all().forEach(partition -> stamped.addAll(partition.appendTime));
    if (stamped.count() > 0) {
      findings.add(
          stamped.toFinding(
              Cause.APPEND_TIME,
              "The broker stamps these records (LogAppendTime), so their timestamps are sorted and"
                  + " need no grace whatever happened: use a time in the record, with --time or"
                  + " --value."));
    }
  }

  private void addLimits(List<String> notes) {
    long recreated = all().mapToLong(p -> p.evidence.restartsAfterTombstones).sum();
    if (recreated > 0) {
      notes.add(
          "A key began again after its tombstone %s, which is no fault but makes stale values."
              .formatted(Wording.count(recreated, "time")));
    }
    if (all().anyMatch(partition -> partition.keysLeftOut)) {
      notes.add(
          "Only the first %s keys were checked for split-keys and clock-skew: for all, lower --last or raise the heap, as in SORTWATCH_JAVA_OPTS=-Xmx4g."
              .formatted(Wording.number(all().mapToLong(p -> p.keys.size()).sum())));
    }
  }

  private List<SeriesSums> worstSeries() {
    Comparator<SeriesSums> worstFirst =
        Comparator.<SeriesSums>comparingLong(sums -> -sums.figures.stale())
            .thenComparingLong(sums -> -sums.figures.inversions())
            .thenComparing(sums -> String.valueOf(sums.figures.group()))
            .thenComparingInt(SeriesSums::partition);
    TreeSet<SeriesSums> worst = new TreeSet<>(worstFirst);
    for (PartitionFindings partition : partitions.values()) {
      partition
          .measured()
          .forEach(
              group -> {
                SeriesOrder series = Objects.requireNonNull(group.series);
                if (series.stale > 0) {
                  GroupFigures figures =
                      GroupFigures.of(group.name(), series.n, series.inversions, series.stale);
                  worst.add(new SeriesSums(partition.partition, figures));
                }
                if (worst.size() > MAX_WORST_SERIES) {
                  worst.pollLast();
                }
              });
    }
    return List.copyOf(worst);
  }

  private List<Plot> plots() {
    return all()
        .flatMap(
            p ->
                p.valueLog == null
                    ? Stream.empty()
                    : p.valueLog.plots(p.partition, MAX_PLOTS).stream())
        .sorted(Comparator.comparingLong(plot -> -plot.unexpected()))
        .limit(MAX_PLOTS)
        .toList();
  }

  private Stream<PartitionFindings> all() {
    return partitions.values().stream();
  }

  private <T> SortedMap<Integer, T> each(Function<PartitionFindings, T> part) {
    SortedMap<Integer, T> parts = new TreeMap<>();
    partitions.forEach((number, partition) -> parts.put(number, part.apply(partition)));
    return parts;
  }
}
