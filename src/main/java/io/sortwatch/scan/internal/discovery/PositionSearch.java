package io.sortwatch.scan.internal.discovery;

import io.sortwatch.input.Selection;
import io.sortwatch.scan.internal.discovery.Check.Basis;
import io.sortwatch.scan.internal.discovery.Check.CounterScope;
import io.sortwatch.scan.internal.discovery.Check.CounterTraits;
import io.sortwatch.scan.internal.discovery.Entity.Standing;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides whether a column is a position in its entity's history, and on what basis. */
final class PositionSearch {
  /** With no name to go by, a counter must rise this often, or this often over long distances. */
  private static final double COUNTER_RISES = 0.7;

  /**
   * An id that more of the records come back to belongs to something that they refer to. A count
   * that stands still more often counts something other than the records.
   */
  private static final double UNNAMED_REVISITS = 0.02;

  /** A named counter may stand still this often, as it does for heartbeats. */
  private static final double NAMED_TIES = 0.35;

  /** Counters that only lie side by side have more of their numbers in common than this. */
  private static final double SHARED_REPEATS = 0.05;

  /** Bare numbers in common look like copies. A replay onto other partitions makes fewer. */
  private static final double SHARED_COPIES = 0.3;

  /** Where a name is all the evidence, and there is no entity or it is text, it must also rise. */
  private static final double RISES = 0.9;

  /** A trend rises this often, and stands still in no more than this share of its steps. */
  private static final double TREND_RISES = 0.85;

  private static final double TREND_TIES = 0.7;

  /** Over long distances even a random walk can rise, so that takes more. */
  private static final double RISES_FAR = 0.97;

  /** Two fields bound a range if this share of ranges begin where the one before ended. */
  private static final double RANGES_JOIN = 0.9;

  /** A field that this share of records have is not optional. */
  private static final double ALWAYS_PRESENT = 0.95;

  private static final List<Integer> WRAP_WIDTHS = List.of(8, 16, 32);

  private final SampleTable table;
  private final Entity entity;
  private final SampleGroups series;
  private final @Nullable SampleGroups producers;

  PositionSearch(
      SampleTable table, Entity entity, SampleGroups series, @Nullable SampleGroups producers) {
    this.table = table;
    this.entity = entity;
    this.series = series;
    this.producers = producers;
  }

  /** Returns whether the column numbers the records of each group. */
  static boolean isCounter(SampleValues column, Steps steps) {
    if (!steps.countsByOne() || steps.isTotal() || column.name.rulesOutCounter()) {
      return false;
    }
    boolean named = column.name.saysCounter() || column.isPayload();
    return (named ? steps.tieShare() <= NAMED_TIES : steps.revisitShare() <= UNNAMED_REVISITS)
        && (column.name.saysOrder() || steps.rises(COUNTER_RISES, COUNTER_RISES));
  }

  /** Returns whether few values come twice. A restart repeats many, but with one fall. */
  static boolean isDistinct(Steps steps) {
    return steps.isMostlyDistinct()
        || (!steps.isRestated() && steps.revisitShare() <= UNNAMED_REVISITS);
  }

  /** Returns the column as a counter, a named position or a trend, if it is one of them. */
  Optional<Check> classify(SampleValues found, Selection base) {
    SampleValues column = withWrap(found);
    Steps steps = new Steps(table, column, series);
    Selection selection = CandidateSearch.select(base, column);
    Check counter = counter(selection, column, steps);
    if (counter != null) {
      return Optional.of(counter);
    }
    boolean trend = steps.tieShare() <= TREND_TIES && steps.rises(TREND_RISES, RISES_FAR);
    if (isNamedPosition(column, steps)
        || (trend && column.isPayload() && steps.isMostlyDistinct())) {
      CounterScope widest =
          new Steps(table, column, table.whole).farRiseShare() >= RISES_FAR
              ? CounterScope.TOPIC
              : CounterScope.PARTITION;
      // One that rises from key to key as well is a place in a log that they all write to.
      boolean shared =
          series.count > table.byPartition.count
              && new Steps(table, column, table.byPartition).riseShare() >= RISES_FAR;
      return Optional.of(
          new Check(
              selection,
              Basis.NAME,
              0,
              null,
              shared ? widest : CounterScope.SERIES,
              steps.staleShare()));
    }
    return trend
        ? Optional.of(Check.of(selection, Basis.TREND, 0, steps.staleShare()))
        : Optional.empty();
  }

  /** Returns a column of text as a position or a trend, in the order that suits it best. */
  Optional<Check> classifyText(SampleColumn column, GivenOptions given, Selection base) {
    Check best = null;
    for (String order : List.of("natural", "hex", "text")) {
      SampleValues ranks = column.read(given.plain().withCompare(order), table.timestamps);
      Steps steps = ranks == null ? null : new Steps(table, ranks, series);
      if (ranks != null
          && steps != null
          && steps.isMostlyDistinct()
          && steps.rises(TREND_RISES, RISES_FAR)
          && (best == null || steps.staleShare() < best.staleShare())) {
        Basis basis = isNamedText(column) ? Basis.NAME : Basis.TREND;
        best = Check.of(CandidateSearch.select(base, ranks), basis, 0, steps.staleShare());
      }
    }
    return Optional.ofNullable(best);
  }

  static boolean isNamedText(SampleColumn column) {
    return column.name.saysOrder() || (column.quoted && column.name.saysPosition());
  }

  /** Returns a column as a counter, or null if it is none. */
  @Nullable Check counter(Selection selection, SampleValues column, Steps own) {
    CounterScope scope = isCounter(column, own) ? CounterScope.SERIES : null;
    double missing = scope == null ? Double.MAX_VALUE : own.missing();
    // The widest scope is right if it fills the gaps of the narrower, and repeats no number.
    for (CounterScope wider : List.of(CounterScope.PARTITION, CounterScope.TOPIC)) {
      if (missing > 0) {
        SampleGroups groups = wider == CounterScope.TOPIC ? topicCounters() : table.byPartition;
        Steps steps = new Steps(table, column, groups);
        if (isCounter(column, steps)
            && steps.rises(COUNTER_RISES, COUNTER_RISES)
            && (scope == null
                || (steps.missing() < missing / 2
                    && steps.repeatShare() <= own.repeatShare() + SHARED_REPEATS
                    && steps.copyShare() <= own.copyShare() + SHARED_COPIES))) {
          scope = wider;
          missing = steps.missing();
        }
      }
    }
    // Where most ranges have one number, the few others look like gaps.
    CounterTraits range =
        missing > 0 && (scope == null || scope == CounterScope.SERIES) ? range(column, own) : null;
    CounterTraits traits = range != null || scope == null ? range : traits(column, scope, null, 0);
    return traits == null
        ? null
        : new Check(
            selection,
            Basis.COUNTER,
            0,
            traits,
            scope == null ? CounterScope.SERIES : scope,
            own.staleShare());
  }

  /** Returns a check as that of each series' own counter, which the user says it is. */
  Check asCounter(Check check, SampleValues column) {
    return new Check(
        check.selection(),
        Basis.COUNTER,
        0,
        traits(column, CounterScope.SERIES, null, 0),
        CounterScope.SERIES,
        check.staleShare());
  }

  private CounterTraits traits(
      SampleValues column, CounterScope scope, @Nullable String start, int offset) {
    boolean shared = scope != CounterScope.SERIES || entity.standing() == Standing.NONE;
    boolean maySkip =
        column.name.saysQuantity() || (shared && !column.name.saysCounter() && !column.isPayload());
    return new CounterTraits(start, offset, maySkip, table.shareWith(column) < ALWAYS_PRESENT);
  }

  private SampleGroups topicCounters() {
    return producers == null ? table.whole : producers.and(table.whole);
  }

  private boolean isNamedPosition(SampleValues column, Steps steps) {
    boolean named =
        table.columns.stream().anyMatch(c -> c.source.equals(column.source()) && isNamedText(c));
    if (!named || steps.isTotal()) {
      return false;
    }

    boolean nameIsEnough = column.name.saysOrder() && !entity.isTolerant();
    return isDistinct(steps) && steps.changes() && (nameIsEnough || steps.rises(RISES, RISES));
  }

  /** Looks for the field that begins each range of numbers that this column ends. */
  private @Nullable CounterTraits range(SampleValues last, Steps steps) {
    if (last.mustLead()
        || last.name.rulesOutCounter()
        || !steps.isMostlyDistinct()
        || !steps.rises(RISES, RISES_FAR)) {
      return null;
    }
    List<int[]> groups = series.split(last.rows);
    for (SampleValues first :
        table.numbers().filter(c -> c.unitsPerMs == 0 && !c.mustLead()).toList()) {
      // The other field is the range's first number, or the last of the range before.
      for (int offset = 0; offset <= 1; offset++) {
        double unjoined = 1 - joinedShare(groups, first, offset, last);
        if (unjoined <= Math.min(1 - RANGES_JOIN, steps.gapShare() / 2)) {
          return traits(last, CounterScope.SERIES, first.source(), offset);
        }
      }
    }
    return null;
  }

  private static double joinedShare(
      List<int[]> groups, SampleValues first, int offset, SampleValues last) {
    int ranges = 0;
    int joined = 0;
    for (int[] cells : groups) {
      long[] ends = Arrays.stream(cells).mapToLong(cell -> last.values[cell]).sorted().toArray();
      for (int i = 1; i < cells.length; i++) {
        int cell = first.cellOf(last.rows[cells[i]]);
        long start = cell < 0 ? Long.MAX_VALUE : first.values[cell] + offset;
        ranges++;
        joined +=
            start <= last.values[cells[i]] && Arrays.binarySearch(ends, start - 1) >= 0 ? 1 : 0;
      }
    }
    return (double) joined / Math.max(1, ranges);
  }

  /** Notices a counter that wraps around, by its falls from the top of its bits to 0. */
  private SampleValues withWrap(SampleValues column) {
    LongSummaryStatistics all = Arrays.stream(column.values).summaryStatistics();
    int bits = Long.numberOfTrailingZeros(all.getMax() + 1);
    if (all.getMin() != 0 || Long.bitCount(all.getMax() + 1) != 1 || !WRAP_WIDTHS.contains(bits)) {
      return column;
    }
    SampleValues wrapped = column.wrapping(bits);
    Steps steps = new Steps(table, wrapped, series);
    boolean better = steps.staleShare() < new Steps(table, column, series).staleShare();
    return better && isCounter(wrapped, steps) && steps.rises(RISES, RISES) ? wrapped : column;
  }
}
