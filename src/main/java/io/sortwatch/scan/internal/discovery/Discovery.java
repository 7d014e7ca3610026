package io.sortwatch.scan.internal.discovery;

import io.sortwatch.input.Selection;
import io.sortwatch.input.internal.SelectionView;
import io.sortwatch.scan.internal.discovery.CandidateSearch.Candidate;
import io.sortwatch.scan.internal.discovery.Check.Basis;
import io.sortwatch.scan.internal.discovery.Check.CounterTraits;
import io.sortwatch.scan.internal.discovery.Entity.Standing;
import io.sortwatch.scan.internal.discovery.EntitySearch.SampledEntity;
import io.sortwatch.scan.internal.source.Sample;
import io.sortwatch.text.internal.Figures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the checks from what the searches of a sample find, and makes a {@link CheckPlan}. */
public final class Discovery {
  /** A version, the entity's counter and a shared one. Each more is another chance to be wrong. */
  private static final int MAX_POSITIONS = 3;

  private static final int MAX_CANDIDATES = 20;

  /** A column mirrors another if they differ by the same amount in this share of records. */
  private static final double MIRRORS = 0.98;

  private final GivenOptions given;
  private final SampleTable table;
  private final SampleValues timestamps;
  private final @Nullable Selection layout;
  private final SampledEntity entity;
  private final CandidateSearch search;

  private Discovery(Sample sample, GivenOptions given, long toleranceMs) {
    this.given = given;
    table = new SampleTable(sample, given.plain());
    timestamps = table.read(given.plain().withValue("timestamp").withGroupBy("partition"), false);
    layout = findLayout();
    entity =
        given.value() || given.groupBy()
            ? givenEntity()
            : new EntitySearch(table, toleranceMs).find(layout != null, timestamps);
    search = new CandidateSearch(given, table, timestamps, layout, entity);
  }

  public static CheckPlan plan(Sample sample, GivenOptions given, long toleranceMs) {
    return new Discovery(sample, given, toleranceMs).plan();
  }

  private CheckPlan plan() {
    List<Candidate> found = given.value() ? List.of() : search.find();
    Candidate givenValue = given.value() ? search.givenValue() : null;
    String undecodable = given.value() ? null : whyUndecodable(found);
    List<Candidate> chosen =
        givenValue != null ? List.of(givenValue) : undecodable == null ? choose(found) : List.of();
    List<Check> checks = chosen.stream().map(Candidate::check).toList();
    Candidate time = eventTime(chosen);
    Candidate leading = chosen.isEmpty() ? null : chosen.get(0);
    boolean onlyTimestamps = leading == null || leading.check().selection().isTimestamp();
    boolean advise = !given.value() && undecodable == null && table.size > 0 && onlyTimestamps;
    return new CheckPlan(
        given,
        entity.entity(),
        checks,
        time == null ? null : time.check(),
        leading != null && countsInSeries(leading),
        new IdentitySearch(table)
            .find(
                given,
                entity,
                checks,
                time == null ? timestamps : time.column(),
                leading == null || isUnique(leading)),
        (given.value() ? search.find() : found)
            .stream().limit(MAX_CANDIDATES).map(Candidate::check).toList(),
        undecodable,
        advise ? Advice.of(table, entity.series()) : List.of(),
        leading == null
            ? 1
            : -Math.floorDiv(-leading.column().rows.length, Math.max(1, leading.column().rowCount)),
        4 * Math.max(table.byKey.count, entity.series().count) > table.size);
  }

  /** Returns the selection of a change feed's position, if the sample is from one. */
  private @Nullable Selection findLayout() {
    if (given.value()) {
      return SelectionView.of(given.selection()).readsChanges() ? given.selection() : null;
    }
    Selection changes =
        given.selection().withScale(0).withWrapBits(0).withTombstones("skip").withValue("debezium");
    // Snapshot rows are skipped whatever their connector, so the changes must be readable too.
    int[] rows = IntStream.range(0, table.size).toArray();
    return table.canRead(changes.withGroupBy("key").withTime("timestamp"), rows)
            && table.hasChanges(changes.withGroupBy("key"))
        ? changes
        : null;
  }

  private SampledEntity givenEntity() {
    List<String> groupBy = given.selection().groups();
    boolean none =
        groupBy.equals(Entity.NONE.groupBy())
            || (groupBy.equals(Entity.KEY.groupBy()) && table.byKey.rows == 0);
    Entity named = new Entity(groupBy, none ? Standing.NONE : Standing.CERTAIN, null);
    Selection reads = given.value() ? given.selection() : named.group(timestamps.selection);
    return new SampledEntity(named, table.groups(named, reads, given.value()), null);
  }

  /** Chooses the positions, the event time, the timestamp and one trend. The first leads. */
  private List<Candidate> choose(List<Candidate> found) {
    Candidate leading =
        found.stream()
            .filter(c -> c.check().basis() != Basis.TREND)
            .filter(
                c ->
                    c.check().basis() == Basis.LAYOUT
                        || table.shareWith(c.column()) >= CandidateSearch.LEADS)
            .findFirst()
            .orElse(null);
    if (leading == null) {
      return List.of();
    }
    List<Candidate> chosen = new ArrayList<>(List.of(leading));
    for (Candidate next : found) {
      Check check = next.check();
      long ofItsKind =
          chosen.stream()
              .map(Candidate::check)
              .filter(
                  c ->
                      check.isPosition()
                          ? c.isPosition()
                          : c.basis() == check.basis()
                              && c.selection().isTimestamp() == check.selection().isTimestamp())
              .count();
      boolean idle = check.basis() == Basis.TREND && (layout != null || check.isTime());
      if (!idle
          && !next.column().mustLead()
          && ofItsKind < (check.isPosition() ? MAX_POSITIONS : 1)
          && (check.isTime()
              || chosen.stream().noneMatch(earlier -> mirrors(next.column(), earlier.column())))) {
        chosen.add(next);
      }
    }
    return chosen;
  }

  private static boolean mirrors(SampleValues one, SampleValues other) {
    Map<Long, Integer> differences = new HashMap<>();
    for (int cell = 0; cell < one.rows.length; cell++) {
      int there = other.cellOf(one.rows[cell]);
      if (there >= 0) {
        differences.merge(one.values[cell] - other.values[there], 1, Integer::sum);
      }
    }
    return differences.values().stream().anyMatch(count -> count >= MIRRORS * one.rows.length);
  }

  /** Returns the event time among the checks, or else one that is only to be read. */
  private @Nullable Candidate eventTime(List<Candidate> chosen) {
    for (Candidate each : chosen) {
      if (each.check().isTime() && !each.check().selection().isTimestamp()) {
        return each;
      }
    }
    return search.eventTime();
  }

  /** Returns whether each record has a value of its own, which a given state or price does not. */
  private boolean isUnique(Candidate leading) {
    Check check = leading.check();
    return !given.value()
        || check.basis() != Basis.NAME
        || (SelectionView.of(check.selection()).states() == null
            && PositionSearch.isDistinct(new Steps(table, leading.column(), entity.series())));
  }

  private boolean countsInSeries(Candidate leading) {
    CounterTraits counter = leading.check().counter();
    return counter != null
        && (Boolean.TRUE.equals(given.sequence())
            || (counter.rangeStart() == null
                && (!leading.check().isShared()
                    || (given.value()
                        && new Steps(table, leading.column(), entity.series()).countsByOne()))));
  }

  /** Returns null unless most payloads cannot be decoded. */
  private @Nullable String whyUndecodable(List<Candidate> found) {
    List<String> causes = new ArrayList<>(table.undecodable);
    // Short Avro or Protobuf can have 4 or 8 bytes too. Its numbers start with their lowest bits,
    // so as big-endian integers they keep falling back, and most are stale.
    if (found.stream()
        .noneMatch(
            c ->
                c.check().value().startsWith("int")
                    && (c.check().counter() != null || c.check().staleShare() < 0.5))) {
      causes.addAll(table.undecodableUnlessIntegers);
    }
    return 2 * causes.size() <= table.size
        ? null
        : "%s of %s could not be decoded. %s"
            .formatted(
                Figures.number(causes.size()),
                Figures.count(table.size, "sampled payload"),
                causes.get(0));
  }
}
