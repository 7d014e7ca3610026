package io.sortwatch.scan.internal.discovery;

import io.sortwatch.scan.internal.discovery.FieldName.TimeRole;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Finds the time that says when each event happened. */
final class TimeSearch {
  /** A time must be in this share of the records. */
  private static final double PRESENT = 0.5;

  /** A time is fixed, as at creation, if this share of an entity's later records still have it. */
  private static final double LINGERING = 0.2;

  /** A time is planned if this share of records are this far ahead of their timestamps. */
  private static final double PLANNED = 0.02;

  private static final long AHEAD_MS = 60_000;

  /** But if those are in no more than this share of the entities, their clocks are ahead. */
  private static final double FEW_ENTITIES = 1 / 3.0;

  /** A time whose name does not vouch for it must rise this often within an entity. */
  private static final double RISES = 0.8;

  /** Things that overlap do not end in the order in which they began. */
  private static final double START_RISES = 0.99;

  /** With no entity, any time must rise along the partition. In a table's snapshot none does. */
  private static final double RISES_ALONG = 0.9;

  /** Of two times whose names do not decide, one that is stale more often than this loses. */
  private static final double ORDERLY = 0.02;

  private record RatedTime(SampleValues column, TimeRole role, Steps steps) {}

  private final SampleTable table;
  private final SampleGroups series;
  private final boolean tolerant;

  /** Takes whether the series are a guess or the partitions, and not certain entities. */
  TimeSearch(SampleTable table, SampleGroups series, boolean tolerant) {
    this.table = table;
    this.series = series;
    this.tolerant = tolerant;
  }

  /** Returns the times that could be the event's, best first. */
  List<SampleValues> eventTimes() {
    return table
        .numbers()
        .filter(column -> column.unitsPerMs > 0 && table.shareWith(column) >= PRESENT)
        .map(
            column ->
                new RatedTime(column, column.name.timeRole(), new Steps(table, column, series)))
        .filter(this::isEventTime)
        .sorted(
            Comparator.comparingInt(TimeSearch::rank)
                .thenComparing(RatedTime::role)
                .thenComparing(time -> time.column.mustLead())
                .thenComparingDouble(time -> meanMs(time.column))
                .thenComparingDouble(time -> -time.column.unitsPerMs))
        .map(RatedTime::column)
        .toList();
  }

  /** Returns whether the record timestamps can show anything. */
  boolean canJudge(SampleValues timestamps) {
    return tolerant ? risesAlong(timestamps) : new Steps(table, timestamps, table.whole).changes();
  }

  /** Of two times that are named alike, the event's is the earlier. */
  private static double meanMs(SampleValues column) {
    return Arrays.stream(column.values)
        .mapToDouble(time -> Math.floor(time / column.unitsPerMs))
        .average()
        .orElse(0);
  }

  private static int rank(RatedTime time) {
    return switch (time.role) {
      case EVENT, PLAIN -> 0;
      case CREATION, UNKNOWN, START -> time.steps.staleShare() <= ORDERLY ? 1 : 2;
      case DELIVERY, NOT_THE_EVENT -> 3;
    };
  }

  private boolean isEventTime(RatedTime time) {
    Steps steps = time.steps;
    boolean vouched = time.role == TimeRole.EVENT || time.role == TimeRole.PLAIN;
    // A file has no timestamps to linger by, so there a creation time's repeats must tell.
    boolean fixed =
        steps.lingeringShare() >= LINGERING
            || steps.isRestated()
            || (steps.pairs() > 0 && !steps.changes())
            || (time.role == TimeRole.CREATION
                && table.timestamps[0] < 0
                && !steps.isMostlyDistinct());
    if (time.role == TimeRole.NOT_THE_EVENT
        || fixed
        || (!vouched && isPlanned(time.column))
        || (time.role == TimeRole.START && steps.riseShare() < START_RISES)) {
      return false;
    }
    boolean ownCreation = time.role == TimeRole.CREATION && time.column.name.depth() == 1;
    return tolerant
        ? risesAlong(time.column)
            || (series.count > table.byPartition.count && steps.rises(RISES, 1))
        : vouched || ownCreation || steps.pairs() == 0 || steps.riseShare() >= RISES;
  }

  private boolean risesAlong(SampleValues column) {
    Steps steps = new Steps(table, column, table.byPartition);
    return steps.rises(RISES_ALONG, RISES_ALONG) || (steps.changes() && steps.downs() == 0);
  }

  private boolean isPlanned(SampleValues column) {
    BitSet groups = new BitSet();
    int ahead = 0;
    for (int cell = 0; cell < column.rows.length; cell++) {
      int row = column.rows[cell];
      long stampMs = table.timestamps[row];
      if (stampMs >= 0 && column.values[cell] / column.unitsPerMs - stampMs > AHEAD_MS) {
        ahead++;
        groups.set(Math.max(0, series.of(row)));
      }
    }
    return ahead >= PLANNED * column.rows.length
        && groups.cardinality() > FEW_ENTITIES * series.count;
  }
}
