package io.sortwatch.faults;

import io.sortwatch.Oracle.TimedResult;
import io.sortwatch.ReferenceSummary;
import io.sortwatch.drift.AlertRules;
import io.sortwatch.drift.Drift;
import io.sortwatch.drift.Sensitivity;
import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Publication;
import io.sortwatch.report.Result;
import io.sortwatch.report.Summary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/**
 * The alerts of one partition in a run with no fault. The rules are the product's own, since the
 * harness asks only whether they are fed each window once. What they are fed is the oracle's.
 */
final class UndisturbedAlerts {
  private static final AlertRules RULES = Instance.ALERT_RULES;
  private static final AlertRules POOL_RULES = AlertRules.defaults();
  private static final AlertRules SHARE_RULES =
      AlertRules.defaults()
          .withSensitivity(Sensitivity.OFF)
          .withMinValues(1)
          .withAbove(RULES.staleAbove().orElseThrow());

  private final List<DetailedAlert> alerts = new ArrayList<>();
  private final Map<String, Drift> seriesRules = new HashMap<>();
  private final Map<String, DetailedResult> lastResults = new HashMap<>();
  private final Drift poolRule = new Drift();
  private final Drift shareRule = new Drift();
  private final long windowMs;
  private Summary lastSummary;
  private Summary lastPool;

  UndisturbedAlerts(List<TimedResult> results, List<Summary> summaries, long windowMs) {
    this.windowMs = windowMs;
    Map<Long, List<TimedResult>> byStart =
        results.stream().collect(Collectors.groupingBy(r -> r.detailed().result().windowStart()));
    for (Summary summary : summaries) {
      List<TimedResult> ofWindow = byStart.getOrDefault(summary.windowStart(), List.of());
      judgePool(summary, ofWindow.stream().filter(r -> n(r) < RULES.minValues()).toList());
      ofWindow.forEach(this::judgeSeries);
      for (Drift.Change change :
          shareRule.observe(SHARE_RULES, summary.n(), summary.staleShare())) {
        addForPartition(change, summary, ofWindow);
      }
      lastSummary = summary;
    }
  }

  List<DetailedAlert> alerts() {
    return alerts;
  }

  /** Resolves whatever fires, as the deletion of the topic does. Those alerts name no groups. */
  void resolveAll() {
    seriesRules.forEach(
        (group, rules) ->
            rules.expire().forEach(change -> addForSeries(change, lastResults.get(group))));
    resolve(poolRule, lastPool);
    resolve(shareRule, lastSummary);
  }

  private void resolve(Drift rule, Summary lastJudged) {
    for (Drift.Change change : rule.expire()) {
      addForPartition(change, lastJudged.withWorstGroups(List.of()), List.of());
    }
  }

  private void judgeSeries(TimedResult timed) {
    Result result = timed.detailed().result();
    lastResults.put(result.group(), timed.detailed());
    seriesRules
        .computeIfAbsent(result.group(), group -> new Drift())
        .observe(RULES, n(timed), result.measures().invPerN(), spanMs(List.of(timed)))
        .forEach(change -> addForSeries(change, timed.detailed()));
  }

  /** A series' very first value has nothing before it, so it is left out of the share. */
  private void judgePool(Summary window, List<TimedResult> pool) {
    Summary sums =
        ReferenceSummary.of(window, pool.stream().map(TimedResult::detailed).toList(), List.of());
    long newSeries =
        pool.stream().filter(r -> !lastResults.containsKey(r.detailed().result().group())).count();
    lastPool = sums;
    long compared = sums.n() - newSeries;
    double share = compared == 0 ? 0 : (double) sums.stale() / compared;
    for (Drift.Change change : poolRule.observePooled(POOL_RULES, compared, share, spanMs(pool))) {
      addForPartition(change, sums, pool);
    }
  }

  private void addForSeries(Drift.Change change, DetailedResult detailed) {
    Result result = detailed.result();
    Alert alert = alert(change, detailed, result.group(), result.windowStart(), change.invPerN());
    alerts.add(
        DetailedAlert.of(alert)
            .withApplication(detailed.application())
            .withWorstOffset(change.firing() ? detailed.worstOffset() : OptionalLong.empty()));
  }

  private void addForPartition(Drift.Change change, Summary sums, List<TimedResult> results) {
    OptionalLong worstOffset = OptionalLong.empty();
    for (TimedResult timed : change.firing() ? results : List.<TimedResult>of()) {
      if (Objects.equals(timed.detailed().result().group(), sums.worstGroups().get(0).group())) {
        worstOffset = timed.detailed().worstOffset();
      }
    }
    alerts.add(
        DetailedAlert.of(alert(change, sums, "*", sums.windowStart(), sums.invPerN()))
            .withApplication(sums.application())
            .forPartition(change.invPerN(), sums.worstGroups())
            .withWorstOffset(worstOffset));
  }

  private Alert alert(
      Drift.Change change, Publication judged, String group, long windowStart, double invPerN) {
    return new Alert(
        judged.topic(),
        judged.partition(),
        group,
        Alert.Rule.valueOf(change.rule().name()),
        change.firing() ? Alert.State.FIRING : Alert.State.RESOLVED,
        windowStart,
        windowStart + windowMs,
        invPerN,
        change.baseline());
  }

  private static long n(TimedResult timed) {
    return timed.detailed().result().measures().n();
  }

  private long spanMs(List<TimedResult> results) {
    long first = results.stream().mapToLong(TimedResult::firstClock).min().orElse(0);
    long last = results.stream().mapToLong(TimedResult::lastClock).max().orElse(0);
    return Math.min(last - first, windowMs);
  }
}
