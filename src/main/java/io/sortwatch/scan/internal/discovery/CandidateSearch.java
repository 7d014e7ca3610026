package io.sortwatch.scan.internal.discovery;

import io.sortwatch.input.Selection;
import io.sortwatch.input.internal.OptionWords;
import io.sortwatch.input.internal.SelectionView;
import io.sortwatch.input.internal.TextOrder;
import io.sortwatch.scan.internal.discovery.Check.Basis;
import io.sortwatch.scan.internal.discovery.EntitySearch.SampledEntity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what a sample has that could be checked within its entity, and ranks it. */
final class CandidateSearch {
  /** Ranking text is slow, so only so many columns of it are tried. */
  private static final int MAX_TEXTS = 3;

  /** A check leads only if this share of records have it, and is run only if this share do. */
  static final double LEADS = 0.5;

  private static final double RUNS = 0.05;

  record Candidate(Check check, SampleValues column) {}

  private final GivenOptions given;
  private final SampleTable table;
  private final SampleValues timestamps;
  private final @Nullable Selection layout;
  private final SampledEntity entity;
  private final Selection base;
  private final PositionSearch positions;
  private final TimeSearch times;

  /** Takes the selection of a change feed's position, if the sample is from one. */
  CandidateSearch(
      GivenOptions given,
      SampleTable table,
      SampleValues timestamps,
      @Nullable Selection layout,
      SampledEntity entity) {
    this.given = given;
    this.table = table;
    this.timestamps = timestamps;
    this.layout = layout;
    this.entity = entity;
    base = entity.entity().group(given.selection());
    positions = new PositionSearch(table, entity.entity(), entity.series(), entity.producers());
    times = new TimeSearch(table, entity.series(), entity.entity().isTolerant());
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

  /** Returns a time that says when each event happened, whether or not it may be checked. */
  @Nullable Candidate eventTime() {
    Selection plain = entity.entity().group(given.plain());
    return times.eventTimes().stream()
        .filter(column -> !column.mustLead())
        .min(Comparator.comparing(column -> layout != null && !column.source().contains("source")))
        .map(
            column ->
                candidate(select(plain, column), layout == null ? Basis.TIME : Basis.TREND, column))
        .orElse(null);
  }

  Candidate givenValue() {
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
  List<Candidate> find() {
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
    found.sort(Comparator.comparingInt(CandidateSearch::rank));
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
}
