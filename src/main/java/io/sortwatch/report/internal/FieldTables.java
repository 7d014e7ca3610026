package io.sortwatch.report.internal;

import static io.sortwatch.report.internal.PublishedField.decimal;
import static io.sortwatch.report.internal.PublishedField.group;
import static io.sortwatch.report.internal.PublishedField.integer;
import static io.sortwatch.report.internal.PublishedField.optional;
import static io.sortwatch.report.internal.PublishedField.optionalDecimal;
import static io.sortwatch.report.internal.PublishedField.orNull;
import static io.sortwatch.report.internal.PublishedField.text;

import io.sortwatch.count.Measures;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedReject;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.GroupFigures;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.Publication;
import io.sortwatch.report.Report;
import io.sortwatch.report.Result;
import io.sortwatch.report.Summary;
import io.sortwatch.sequence.SequenceFigures;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Every published field. Its row drives the JSON, parsing, equality and the series' metrics. */
public final class FieldTables {
  public static final FieldTable<SequenceFigures> SEQUENCE =
      new FieldTable<>(
          List.of(
              integer("duplicates", SequenceFigures::duplicates)
                  .gauge("duplicates", "Duplicates in the last window."),
              integer("skipped", SequenceFigures::skipped)
                  .gauge("skipped", "Numbers that the last window passed over."),
              integer("filled", SequenceFigures::filled)
                  .gauge("filled", "Earlier holes that the last window filled."),
              integer("restarts", SequenceFigures::restarts)
                  .gauge("restarts", "Counter restarts in the last window.")));

  private static final FieldTable<Lateness> LATENESS =
      new FieldTable<>(
          List.of(
              integer("max", Lateness::maxMs),
              integer("p50", Lateness::p50Ms),
              integer("p99", Lateness::p99Ms),
              integer("p999", Lateness::p999Ms)));

  private static final FieldTable<GroupFigures> GROUP =
      new FieldTable<>(
          List.of(
              group(GroupFigures::group),
              integer("n", GroupFigures::n),
              integer("inversions", GroupFigures::inversions),
              integer("stale", GroupFigures::stale)));

  public static final FieldTable<DetailedResult> RESULT =
      publication(
          DetailedResult::withApplication,
          DetailedResult::withMonitor,
          List.of(
              group(r -> r.result().group()),
              integer("windowStart", r -> r.result().windowStart()),
              integer("windowEnd", r -> r.result().windowEnd()),
              integer("part", r -> r.result().part()),
              text("closedBy", DetailedResult::closedBy),
              integer("firstOffset", r -> r.result().firstOffset()),
              integer("lastOffset", r -> r.result().lastOffset()),
              optional("behindPrevious", (DetailedResult r) -> r.result().behindPrevious())
                  .gauge("behind_previous", "Values below the previous window's top."),
              integer("n", (DetailedResult r) -> r.result().measures().n())
                  .gauge("values", "Values in the last window."),
              integer("inversions", (DetailedResult r) -> r.result().measures().inversions())
                  .gauge("inversions", "Inversions in the last window."),
              decimal("invPerN", (DetailedResult r) -> r.result().measures().invPerN())
                  .gauge("inv_per_n", "Inversions for each value in the last window."),
              decimal("normalized", (DetailedResult r) -> r.result().measures().normalized())
                  .gauge("normalized", "Share of the last window's pairs inverted."),
              integer("runs", (DetailedResult r) -> r.result().measures().runs())
                  .gauge("runs", "Ascending runs in the last window."),
              integer("outOfOrder", (DetailedResult r) -> r.result().measures().outOfOrder())
                  .gauge("out_of_order", "Values below an earlier one in the window."),
              integer("maxLag", (DetailedResult r) -> r.result().measures().maxLag())
                  .lagGauge("max_lag", "Largest lag in the last window."),
              integer("lagP99", (DetailedResult r) -> r.result().measures().lagP99())
                  .lagGauge("lag_p99", "99th percentile of lag in the last window."),
              text("lagUnit", r -> r.result().lagUnit()),
              optional("stale", (DetailedResult r) -> orNull(r.stale()))
                  .readInto(DetailedResult::withStale)
                  .gauge("stale", "Stale values in the last window."),
              optional("worstOffset", (DetailedResult r) -> orNull(r.worstOffset()))
                  .readInto((r, offset) -> r.withWorstOffset(OptionalLong.of(offset)))
                  .gauge("worst_offset", "A record to look at first."),
              sequence(DetailedResult::sequence).readInto(DetailedResult::withSequence)));

  /** The fields of a result that is {@link #unplaced}. */
  public static final FieldTable<DetailedResult> MEASURES =
      RESULT
          .without(Set.of("schemaVersion", "topic", "partition", "firstOffset", "lastOffset"))
          .without(Set.of("windowStart", "windowEnd", "part", "closedBy"));

  public static final FieldTable<DetailedReject> REJECT =
      publication(
          DetailedReject::withApplication,
          DetailedReject::withMonitor,
          List.of(
              integer("offset", r -> r.reject().offset()),
              text("reason", DetailedReject::reason),
              text("detail", r -> r.reject().detail())));

  public static final FieldTable<DetailedAlert> ALERT =
      publication(
          DetailedAlert::withApplication,
          DetailedAlert::withMonitor,
          List.of(
              group(a -> a.alert().group()),
              text("rule", DetailedAlert::rule),
              text("state", DetailedAlert::state),
              integer("windowStart", a -> a.alert().windowStart()),
              integer("windowEnd", a -> a.alert().windowEnd()),
              decimal("invPerN", a -> a.alert().invPerN()),
              decimal("baseline", a -> a.alert().baseline()),
              text("scope", DetailedAlert::scope),
              text("measure", DetailedAlert::measure),
              optionalDecimal("value", a -> isOnSeriesInvPerN(a) ? null : a.value()),
              worstGroups(a -> isOnSeriesInvPerN(a) ? null : a.worstGroups()),
              optional("worstOffset", (DetailedAlert a) -> orNull(a.worstOffset()))
                  .readInto((a, offset) -> a.withWorstOffset(OptionalLong.of(offset)))));

  public static final FieldTable<Summary> SUMMARY =
      publication(
          Summary::withApplication,
          Summary::withMonitor,
          List.of(
              integer("windowStart", Summary::windowStart),
              integer("windowEnd", Summary::windowEnd),
              integer("series", Summary::series),
              integer("n", Summary::n),
              integer("inversions", Summary::inversions),
              integer("stale", Summary::stale),
              decimal("invPerN", Summary::invPerN),
              decimal("staleShare", Summary::staleShare),
              new PublishedField<>(
                      "lateness", Summary::lateness, LATENESS::write, JsonFields::lateness)
                  .readInto(Summary::withLateness),
              worstGroups(Summary::worstGroups).readInto(Summary::withWorstGroups),
              sequence(Summary::sequence).readInto(Summary::withSequence)));

  private FieldTables() {}

  /** Returns a result of no topic and no window, such as {@code count} gives. */
  public static DetailedResult unplaced(
      @Nullable String group, Measures measures, @Nullable String lagUnit) {
    return DetailedResult.of(
        new Result("", 0, group, 0, 0, 0, Result.ClosedBy.COUNT, 0, 0, null, measures, lagUnit));
  }

  /** Puts the fields that every kind of record has around a kind's own. */
  private static <T extends Publication> FieldTable<T> publication(
      BiFunction<T, String, T> withApplication,
      BiFunction<T, String, T> withMonitor,
      List<PublishedField<T, ?>> own) {
    List<PublishedField<T, ?>> rows = new ArrayList<>();
    rows.add(integer("schemaVersion", record -> Report.SCHEMA_VERSION));
    rows.add(text("topic", T::topic));
    rows.add(integer("partition", T::partition));
    rows.addAll(own);
    rows.add(PublishedField.<T>text("application", T::application).readInto(withApplication));
    rows.add(PublishedField.<T>text("monitor", T::monitor).readInto(withMonitor));
    return new FieldTable<>(List.copyOf(rows));
  }

  private static <T> PublishedField<T, SequenceFigures> sequence(
      Function<T, @Nullable SequenceFigures> value) {
    return new PublishedField<>("sequence", value, SEQUENCE::write, JsonFields::sequence);
  }

  private static <T> PublishedField<T, List<GroupFigures>> worstGroups(
      Function<T, @Nullable List<GroupFigures>> value) {
    return new PublishedField<>("worstGroups", value, GROUP::writeArray, JsonFields::groups);
  }

  /** Such an alert's value is its {@code invPerN}, so it is not written twice. */
  private static boolean isOnSeriesInvPerN(DetailedAlert alert) {
    return alert.scope().equals(DetailedAlert.SERIES)
        && alert.measure().equals(DetailedAlert.INV_PER_N);
  }
}
