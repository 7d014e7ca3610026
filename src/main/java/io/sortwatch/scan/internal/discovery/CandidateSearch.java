package io.sortwatch.scan.internal.discovery;

import io.sortwatch.scan.internal.findings.ValueProfile.ValueKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the grouping in which each column rises best, and ranks the columns that do. */
final class CandidateSearch {
  private static final int MAX_GROUP_FIELDS = 8;

  /** The classes of candidate, best first. */
  enum Preference {
    NAMED_AS_ORDER,
    COUNTER,
    SMOOTH_NUMBER,
    TIME,
    ROUGH_NUMBER,
    /** In under half of the records, or hardly ever changing. */
    SPARSE,
    TIMESTAMP
  }

  /**
   * A candidate, and what ranks it.
   *
   * @param tieBreak lower is better
   * @param unitsPerMs for a time
   */
  record Ranked(Candidate candidate, Preference preference, int tieBreak, double unitsPerMs) {}

  private record GroupedTrend(Grouping grouping, Trend trend) {}

  private final SampleTable table;
  private final List<SampleValues> columns;
  private final boolean groupingIsFixed;
  private final List<Grouping> groupings = new ArrayList<>();
  private final long liveRows;

  /** Takes the grouping that the user gave, if any. */
  CandidateSearch(SampleTable table, List<SampleValues> columns, @Nullable Grouping given) {
    this.table = table;
    this.columns = columns;
    groupingIsFixed = given != null;
    liveRows = table.liveRows();
    if (given != null) {
      groupings.add(given);
    } else {
      Optional.ofNullable(table.byKey).ifPresent(groupings::add);
      groupings.add(table.byPartition);
    }
  }

  /** Returns the candidates, best first. */
  List<Ranked> run() {
    List<Ranked> found = rankAll();
    boolean keysRepeat = table.byKey != null && table.byKey.seriesCount() < 0.9 * table.rows.size();
    if (!groupingIsFixed && !keysRepeat && groupings.addAll(fieldGroupings())) {
      found = rankAll();
    }
    return found;
  }

  private List<Ranked> rankAll() {
    return columns.stream()
        .flatMap(column -> rank(column).stream())
        .sorted(
            Comparator.comparing(Ranked::preference)
                .thenComparingInt(Ranked::tieBreak)
                .thenComparingDouble(
                    r -> r.preference == Preference.TIME ? r.candidate.staleShare() : 0))
        .toList();
  }

  private Optional<Ranked> rank(SampleValues column) {
    List<GroupedTrend> trends = new ArrayList<>();
    for (Grouping grouping : groupings) {
      if (!grouping.groupBy.equals(column.source)) {
        trends.add(new GroupedTrend(grouping, Trend.guessingWrap(grouping.split(column))));
      }
    }
    GroupedTrend counter = bestCounter(trends);
    OptionalDouble unitsPerMs = column.unitsPerMs(counter != null);
    if (unitsPerMs.isPresent()) {
      return rankTime(column, trends, unitsPerMs.getAsDouble());
    }
    GroupedTrend best = counter != null ? counter : bestNumber(trends);
    if (best == null) {
      return Optional.empty();
    }
    Preference preference;
    if (column.rowCount < liveRows / 2) {
      preference = Preference.SPARSE;
    } else if (column.name.saysOrder()) {
      preference = Preference.NAMED_AS_ORDER;
    } else if (column.name.saysQuantity() || column.name.saysPositionInLog()) {
      preference = Preference.ROUGH_NUMBER;
    } else if (counter != null) {
      preference = Preference.COUNTER;
    } else {
      preference =
          best.trend.nearRise() >= 0.9 ? Preference.SMOOTH_NUMBER : Preference.ROUGH_NUMBER;
    }
    // A key's own counter says more than one that a whole partition shares.
    int tieBreak = (counter != null ? 0 : 2) + (isPartition(best) ? 1 : 0);
    ValueKind kind = counter != null ? ValueKind.COUNTER : ValueKind.NUMBER;
    return Optional.of(new Ranked(candidate(column, best, kind), preference, tieBreak, 0));
  }

  /** Returns the first grouping in which it counts, unless a later one has far fewer defects. */
  private static @Nullable GroupedTrend bestCounter(List<GroupedTrend> trends) {
    GroupedTrend best = null;
    for (GroupedTrend each : trends) {
      if (each.trend.isCounter()
          && each.trend.isSignificant()
          && (best == null || each.trend.defectShare() < best.trend.defectShare() / 2)) {
        best = each;
      }
    }
    return best;
  }

  /** Returns the partition if the number rises there as one series does, or else the best other. */
  private static @Nullable GroupedTrend bestNumber(List<GroupedTrend> trends) {
    List<GroupedTrend> rising = trends.stream().filter(each -> each.trend.risesAsNumber()).toList();
    double leastStale =
        rising.stream().mapToDouble(each -> each.trend.staleShare()).min().orElse(0);
    return rising.stream()
        .filter(each -> isPartition(each) && each.trend.ties <= 0.2 * each.trend.pairs())
        .filter(each -> each.trend.isOneSeries() || each.trend.staleShare() <= 1.5 * leastStale)
        .findFirst()
        .or(() -> rising.stream().min(Comparator.comparingDouble(each -> -each.trend.nearRise())))
        .orElse(null);
  }

  private Optional<Ranked> rankTime(
      SampleValues column, List<GroupedTrend> trends, double unitsPerMs) {
    List<GroupedTrend> rising = trends.stream().filter(each -> each.trend.risesAsTime()).toList();
    GroupedTrend partition =
        rising.stream().filter(CandidateSearch::isPartition).findFirst().orElse(null);
    GroupedTrend best = partition;
    boolean skewed = false;
    for (GroupedTrend each : rising) {
      if (isPartition(each) || (partition != null && partition.trend.downs == 0)) {
        continue;
      }
      TimeGrouping judge = new TimeGrouping(table, column, each.grouping);
      skewed = judge.hasSkewedKeys(unitsPerMs);
      boolean ownOrder =
          each.trend.isSignificant() && (partition == null || judge.keysKeepTheirOrder(each.trend));
      if (skewed || ownOrder || groupingIsFixed) {
        best = each;
        break;
      }
    }
    if (best == null) {
      return Optional.empty();
    }
    boolean sparse =
        column.rowCount < liveRows / 2 || (best.trend.ups < 3 && best.trend.pairs() > 20);
    Preference preference =
        column.source.equals("timestamp")
            ? Preference.TIMESTAMP
            : sparse ? Preference.SPARSE : Preference.TIME;
    // Of two readings of one event, such as a date and a time, the finer is wanted.
    int coarse = best.trend.ups < best.trend.pairs() / 100 ? 1 : 0;
    int tieBreak = 4 * column.name.distanceFromEvent() + (skewed ? 0 : 2) + coarse;
    return Optional.of(
        new Ranked(candidate(column, best, ValueKind.TIME), preference, tieBreak, unitsPerMs));
  }

  /** Returns the fields that could name a sender, for records whose keys do not. */
  private List<Grouping> fieldGroupings() {
    // A field that itself rises makes no groups: in each, the senders would seem to count up.
    Set<String> rising = new HashSet<>();
    for (SampleValues column : columns) {
      if (Trend.of(table.byPartition.split(column), 0).risesOverall()) {
        rising.add(column.source);
      }
    }
    List<Grouping> found = new ArrayList<>();
    for (SampleColumn column : table.columns) {
      int cells = column.texts.size();
      boolean usable =
          column.source.contains(":")
              && !column.source.contains("*")
              && !rising.contains(column.source);
      if (usable && found.size() < MAX_GROUP_FIELDS && cells >= 0.9 * liveRows) {
        int distinct = column.distinct();
        if (distinct >= 2 && distinct <= cells / 2) {
          Grouping grouping = table.grouping(column.source);
          IntStream.range(0, cells)
              .filter(i -> table.isHead(column.rows[i]))
              .forEach(i -> grouping.put(column.rows[i], column.texts.get(i)));
          found.add(grouping);
        }
      }
    }
    return found;
  }

  private static boolean isPartition(GroupedTrend grouped) {
    return grouped.grouping.groupBy.equals("partition");
  }

  private static Candidate candidate(SampleValues column, GroupedTrend grouped, ValueKind kind) {
    Trend trend = grouped.trend;
    return new Candidate(
        column.source,
        grouped.grouping.groupBy,
        kind,
        column.scale,
        trend.wrapBits,
        trend.staleShare());
  }
}
