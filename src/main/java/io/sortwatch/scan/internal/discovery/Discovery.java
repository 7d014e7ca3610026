package io.sortwatch.scan.internal.discovery;

import io.sortwatch.input.Selection;
import io.sortwatch.input.internal.OptionWords;
import io.sortwatch.input.internal.SelectionView;
import io.sortwatch.input.internal.TextOrder;
import io.sortwatch.scan.internal.discovery.Check.Basis;
import io.sortwatch.scan.internal.discovery.Check.CounterTraits;
import io.sortwatch.scan.internal.discovery.Entity.Standing;
import io.sortwatch.scan.internal.discovery.EntitySearch.SampledEntity;
import io.sortwatch.scan.internal.source.Sample;
import io.sortwatch.text.internal.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the searches of a sample together into a {@link CheckPlan}. */
public final class Discovery {
  /** A version, the entity's counter and a shared one. Each more is another chance to be wrong. */
  private static final int MAX_POSITIONS = 3;

  private static final int MAX_CANDIDATES = 20;

  /** Ranking text is slow, so only so many columns of it are tried. */
  private static final int MAX_TEXTS = 3;

  /** A check leads only if this share of records have it, and is run only if this share do. */
  private static final double LEADS = 0.5;

  private static final double RUNS = 0.05;

  /** A column mirrors another if they differ by the same amount in this share of records. */
  private static final double MIRRORS = 0.98;

  private record Candidate(Check check, SampleValues column) {}

  private final GivenOptions given;
  private final SampleTable table;
  private final SampleValues timestamps;
  private final @Nullable Selection layout;
  private final SampledEntity entity;
  private final Selection base;
  private final PositionSearch positions;
  private final TimeSearch times;

  private Discovery(Sample sample, GivenOptions given, long toleranceMs) {
    this.given = given;
    table = new SampleTable(sample, given.plain());
    timestamps = table.read(given.plain().withValue("timestamp").withGroupBy("partition"), false);
    layout = findLayout();
    entity =
        given.value() || given.groupBy()
            ? givenEntity()
            : new EntitySearch(table, toleranceMs).find(layout != null, timestamps);
    base = entity.entity().group(given.selection());
    positions = new PositionSearch(table, entity.entity(), entity.series(), entity.producers());
    times = new TimeSearch(table, entity.series(), entity.entity().isTolerant());
  }

  public static CheckPlan plan(Sample sample, GivenOptions given, long toleranceMs) {
    return new Discovery(sample, given, toleranceMs).plan();
  }

  /** Returns the base selection with the column's value, and the options that reading it takes. */
  static Selection select(Selection base, SampleValues column) {
    SelectionView how = SelectionView.of(column.selection);
    TextOrder compare = how.order();
    if (compare != null || column.selection.isTimestamp()) {
      Selection bare = base.withScale(0).withWrapBits(0);
      return (compare == null ? bare : bare.withCompare(OptionWords.of(compare)))
          .withValue(column.source());
    }

    Selection chosen = base.withValue(column.source());
    chosen = how.scale() == 0 ? chosen : chosen.withScale(how.scale());
    return base.wrapBits() != 0 && column.unitsPerMs == 0
        ? chosen
        : chosen.withWrapBits(column.selection.wrapBits());
  }

  private CheckPlan plan() {
    List<Candidate> found = given.value() ? List.of() : candidates();
    Candidate givenValue = given.value() ? givenValue() : null;
    String undecodable = given.value() ? null : whyUndecodable(found);
    List<Candidate> chosen =
        givenValue != null ? List.of(givenValue) : undecodable == null ? choose(found) : List.of();
    List<Check> checks = chosen.stream().map(Candidate::check).toList();
    Candidate time = eventTime(chosen);
    Candidate leading = chosen.isEmpty() ? null : chosen.get(0);
    boolean onlyTimestamps = leading == null || leading.check.selection().isTimestamp();
    boolean advise = !given.value() && undecodable == null && table.size > 0 && onlyTimestamps;
    return new CheckPlan(
        given,
        entity.entity(),
        checks,
        time == null ? null : time.check,
        leading != null && countsInSeries(leading),
        new IdentitySearch(table)
            .find(
                given,
                entity,
                checks,
                time == null ? timestamps : time.column,
                leading == null || isUnique(leading)),
        (given.value() ? candidates() : found)
            .stream().limit(MAX_CANDIDATES).map(Candidate::check).toList(),
        undecodable,
        advise ? Advice.of(table, entity.series()) : List.of(),
        leading == null
            ? 1
            : -Math.floorDiv(-leading.column.rows.length, Math.max(1, leading.column.rowCount)),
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

  private Candidate givenValue() {
    Selection selection = given.selection();
    SampleValues column = table.read(selection, true);
    Steps steps = new Steps(table, column, entity.series());
    boolean isTime = column.unitsPerMs > 0 && !Boolean.TRUE.equals(given.sequence());
    Basis basis = isTime ? Basis.TIME : layout != null ? Basis.LAYOUT : Basis.NAME;
    Check check = Check.of(selection, basis, isTime ? column.unitsPerMs : 0, steps.staleShare());
    Check counter =
        basis == Basis.NAME && !selection.isRanked() && SelectionView.of(selection).states() == null
            ? positions.counter(selection, column, steps)
            : null;
    return new Candidate(withSequence(counter == null ? check : counter, column), column);
  }

  /** Returns all that rises and that the real reader can read, best first. */
  private List<Candidate> candidates() {
    List<Candidate> found = new ArrayList<>();
    Selection numbers = given.value() ? entity.entity().group(given.plain()) : base;
    if (layout != null && table.hasChanges(entity.entity().group(layout))) {
      Selection grouped = entity.entity().group(layout);
      found.add(candidate(grouped, Basis.LAYOUT, table.read(grouped, false)));
    }
    table
        .numbers()
        .filter(column -> column.unitsPerMs == 0 && table.shareWith(column) >= RUNS)
        .forEach(
            column ->
                positions
                    .classify(column, numbers)
                    .ifPresent(
                        check -> found.add(new Candidate(overruled(check, column), column))));
    if (layout == null) {
      texts()
          .forEach(
              text ->
                  positions
                      .classifyText(text, given, numbers)
                      .ifPresent(
                          check ->
                              found.add(
                                  new Candidate(check, table.read(check.selection(), false)))));
    }
    // A database's own time may fall where its log does not, as when a statement waits for a lock.
    times
        .eventTimes()
        .forEach(
            column ->
                found.add(
                    candidate(
                        select(numbers, column),
                        layout == null ? Basis.TIME : Basis.TREND,
                        column)));
    if (times.canJudge(timestamps)) {
      found.add(candidate(select(numbers, timestamps), Basis.TIME, timestamps));
    }
    found.removeIf(
        c ->
            c.check.basis() != Basis.LAYOUT
                && !table.canRead(c.check.selection().withTime("timestamp"), c.column.rows));
    Set<String> rangeStarts =
        found.stream()
            .flatMap(c -> Stream.ofNullable(c.check.counter()))
            .flatMap(counter -> Stream.ofNullable(counter.rangeStart()))
            .collect(Collectors.toSet());
    found.removeIf(c -> rangeStarts.contains(c.check.value()));
    found.sort(Comparator.comparingInt(Discovery::rank));
    return found;
  }

  private Stream<SampleColumn> texts() {
    return table.columns.stream()
        .filter(column -> column.values == null && column.isSingleField())
        .filter(column -> column.rowCount() >= LEADS * table.size && column.distinct() > 2)
        .filter(
            column ->
                PositionSearch.isNamedText(column)
                    || (column.name.saysId() && column.risesAsText()))
        .sorted(Comparator.comparing(column -> !PositionSearch.isNamedText(column)))
        .limit(MAX_TEXTS);
  }

  /** Lets only a row's own version accuse beside a known layout. */
  private Check overruled(Check check, SampleValues column) {
    return layout != null
            && (check.counter() == null || check.isShared() || !column.name.saysOrder())
        ? Check.of(check.selection(), Basis.TREND, 0, check.staleShare())
        : withSequence(check, column);
  }

  /** Applies {@code --sequence} to a position. */
  private Check withSequence(Check check, SampleValues column) {
    Boolean counts = given.sequence();
    if (counts == null || counts == (check.counter() != null) || !check.isPosition()) {
      return check;
    }
    return counts
        ? positions.asCounter(check, column)
        : Check.of(check.selection(), Basis.NAME, 0, check.staleShare());
  }

  private Candidate candidate(Selection selection, Basis basis, SampleValues column) {
    double stale = new Steps(table, column, entity.series()).staleShare();
    return new Candidate(Check.of(selection, basis, column.unitsPerMs, stale), column);
  }

  private static int rank(Candidate candidate) {
    Check check = candidate.check;
    boolean named = candidate.column.name.saysOrder();
    return switch (check.basis()) {
      case LAYOUT -> 0;
      case COUNTER -> check.isShared() ? 4 : named ? 1 : 3;
      case NAME -> 2;
      case TIME -> check.selection().isTimestamp() ? 6 : 5;
      case TREND -> 7;
    };
  }

  /** Chooses the positions, the event time, the timestamp and one trend. The first leads. */
  private List<Candidate> choose(List<Candidate> found) {
    Candidate leading =
        found.stream()
            .filter(c -> c.check.basis() != Basis.TREND)
            .filter(c -> c.check.basis() == Basis.LAYOUT || table.shareWith(c.column) >= LEADS)
            .findFirst()
            .orElse(null);
    if (leading == null) {
      return List.of();
    }
    List<Candidate> chosen = new ArrayList<>(List.of(leading));
    for (Candidate next : found) {
      Check check = next.check;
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
          && !next.column.mustLead()
          && ofItsKind < (check.isPosition() ? MAX_POSITIONS : 1)
          && (check.isTime()
              || chosen.stream().noneMatch(earlier -> mirrors(next.column, earlier.column)))) {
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
      if (each.check.isTime() && !each.check.selection().isTimestamp()) {
        return each;
      }
    }
    Selection plain = entity.entity().group(given.plain());
    return times.eventTimes().stream()
        .filter(column -> !column.mustLead())
        .min(Comparator.comparing(column -> layout != null && !column.source().contains("source")))
        .map(
            column ->
                candidate(select(plain, column), layout == null ? Basis.TIME : Basis.TREND, column))
        .orElse(null);
  }

  /** Returns whether each record has a value of its own, which a given state or price does not. */
  private boolean isUnique(Candidate leading) {
    Check check = leading.check;
    return !given.value()
        || check.basis() != Basis.NAME
        || (SelectionView.of(check.selection()).states() == null
            && PositionSearch.isDistinct(new Steps(table, leading.column, entity.series())));
  }

  private boolean countsInSeries(Candidate leading) {
    CounterTraits counter = leading.check.counter();
    return counter != null
        && (Boolean.TRUE.equals(given.sequence())
            || (counter.rangeStart() == null
                && (!leading.check.isShared()
                    || (given.value()
                        && new Steps(table, leading.column, entity.series()).countsByOne()))));
  }

  /** Returns null unless most payloads cannot be decoded. */
  private @Nullable String whyUndecodable(List<Candidate> found) {
    List<String> causes = new ArrayList<>(table.undecodable);
    // Short Avro or Protobuf can have 4 or 8 bytes too. Its numbers start with their lowest bits,
    // so as big-endian integers they keep falling back, and most are stale.
    if (found.stream()
        .noneMatch(
            c ->
                c.check.value().startsWith("int")
                    && (c.check.counter() != null || c.check.staleShare() < 0.5))) {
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
