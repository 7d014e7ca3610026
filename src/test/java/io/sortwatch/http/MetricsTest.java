package io.sortwatch.http;

import static io.sortwatch.http.Reports.quiet;
import static io.sortwatch.http.Reports.result;
import static io.sortwatch.http.Reports.summary;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.count.Measures;
import io.sortwatch.http.internal.InputAccess;
import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.report.Alert.Rule;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.PartitionObserver;
import io.sortwatch.report.PartitionObserver.Outcome;
import io.sortwatch.sequence.SequenceFigures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class MetricsTest {
  private static final String A = "{group=\"a\",partition=\"0\",topic=\"t\"}";
  private static final String T = "{topic=\"t\"}";
  private static final String DRIFT_OF_A = A.replace("topic", "rule=\"drift\",topic");
  private static final String DRIFTING = "topic_alerts_firing{rule=\"drift\",topic=\"t\"}";

  @AutoClose private final Metrics metrics = new Metrics();
  private final PartitionObserver zero = metrics.assigned("t", 0);

  @Test
  void showsEveryMeasureOfTheLastWindow() {
    zero.measured(result("t", 0, "a", 0, 1));
    zero.published(result("t", 0, "a", 1, 99).result());

    assertThat(samples())
        .containsEntry("inv_per_n" + A, 0.99)
        .containsEntry("values" + A, 100.0)
        .containsEntry("inversions" + A, 99.0)
        .containsEntry("normalized" + A, 0.02)
        .containsEntry("runs" + A, 4.0)
        .containsEntry("out_of_order" + A, 5.0)
        .containsEntry("behind_previous" + A, 7.0)
        .containsEntry("max_lag_seconds" + A, 1.5)
        .containsEntry("lag_p99_seconds" + A, 0.25)
        .containsEntry("result_inversions_total{topic=\"t\"}", 100.0)
        .containsKey("last_result_timestamp_seconds{topic=\"t\"}");
  }

  @Test
  void lagsAreInSecondsOnlyWhereTheValuesAreTimes() {
    Measures measures = new Measures(9, 1, 2, 1, 3000, 0);
    zero.measured(result("t", 0, "a", 0, measures, "ns"));
    assertThat(samples()).containsEntry("max_lag_seconds" + A, 3e-6);

    zero.measured(result("t", 0, "a", 1, measures, null));
    assertThat(samples())
        .containsEntry("max_lag" + A, 3e3)
        .doesNotContainKey("max_lag_seconds" + A);
  }

  @Test
  void aTopicSumsItsPartitionsAndWeighsTheirLatestWindows() {
    PartitionObserver one = metrics.assigned("t", 1);
    zero.measured(result("t", 0, "a", 0, 4000));
    zero.measured(result("t", 0, "a", 1, 10));
    zero.measured(result("t", 0, "b", 1, 30));
    one.measured(result("t", 1, "c", 1, new Measures(200, 60, 2, 1, 1, 1), null));
    zero.records(Outcome.LATE, 2);
    one.records(Outcome.LATE, 3);
    zero.openWindows(9);
    zero.openWindows(2);
    one.openWindows(1);
    one.timesAhead(6);

    assertThat(samples())
        .containsEntry("topic_inv_per_n{topic=\"t\"}", 0.25)
        .containsEntry("records_total{outcome=\"late\",topic=\"t\"}", 5.0)
        .containsEntry("records_total{outcome=\"measured\",topic=\"t\"}", 0.0)
        .containsEntry("times_ahead_total{topic=\"t\"}", 6.0)
        .containsEntry("open_windows{topic=\"t\"}", 3.0);
  }

  @Test
  void theNullGroupAndLookAlikesStayDistinct() {
    for (String group : new String[] {null, "", "\"\"", "null", "a\nb\"} 1"}) {
      zero.measured(result("t", 0, group, 0, 1));
    }

    assertThat(named("inv_per_n{")).hasSize(5);
  }

  @Test
  void aSeriesDisappearsWhenItExpires() {
    zero.measured(result("t", 0, "a", 0, 1));
    zero.measured(result("t", 0, "b", 1, 1));

    zero.expired("a");
    assertThat(metrics.scrape()).doesNotContain("group=\"a\"").contains("topic_inv_per_n");

    zero.expired("b");
    assertThat(metrics.scrape()).doesNotContain("inv_per_n");
  }

  @Test
  void aPartitionTakesItsSeriesWithItAndTheLastOneItsTopic() {
    PartitionObserver one = metrics.assigned("t", 1);
    zero.measured(result("t", 0, "a", 0, 1));
    zero.alertState("a", Rule.DRIFT, true);

    zero.revoked();
    assertThat(metrics.scrape()).doesNotContain("group=");
    assertThat(samples())
        .containsEntry(DRIFTING, 0.0)
        .containsEntry("results_total{topic=\"t\"}", 1.0);

    one.revoked();
    assertThat(samples()).isEmpty();
  }

  @Test
  void aLateRevocationLeavesTheNewerAssignmentAlone() {
    zero.alertState("a", Rule.DRIFT, true);
    PartitionObserver again = metrics.assigned("t", 0);
    again.alertState("a", Rule.DRIFT, true);
    again.measured(result("t", 0, "a", 1, 50));

    zero.measured(result("t", 0, "a", 0, 1));
    zero.alertState("a", Rule.DRIFT, false);
    zero.expired("a");
    zero.revoked();

    assertThat(samples()).containsEntry("inv_per_n" + A, 0.5).containsEntry(DRIFTING, 1.0);
  }

  @Test
  void aSeriesThatFiresIsNamedHoweverManyAreWorse() {
    zero.alertState("a", Rule.DRIFT, true);
    IntStream.range(0, 1000).forEach(i -> zero.measured(result("t", 0, "g" + i, 0, 500)));
    zero.measured(result("t", 0, "a", 0, 1));
    assertThat(samples()).containsEntry("alert_firing" + DRIFT_OF_A, 1.0).containsKey("runs" + A);

    zero.alertState("a", Rule.DRIFT, false);
    assertThat(samples()).containsEntry("alert_firing" + DRIFT_OF_A, 0.0);
  }

  @Test
  void manyMildAlertsDoNotHideTheWorstSeries() {
    for (int i = 0; i < 1000; i++) {
      zero.measured(result("t", 0, "g" + i, 0, 5));
      zero.alertState("g" + i, Rule.DRIFT, true);
    }
    zero.measured(result("t", 0, "a", 0, 900));

    assertThat(samples()).containsEntry("inv_per_n" + A, 9.0);
  }

  @Test
  void alertsBeyondTheCapAreCountedAndNeverShownAsCalm() {
    IntStream.range(0, 1000).forEach(i -> zero.alertState("g" + i, Rule.DRIFT, true));
    IntStream.range(0, 990).forEach(i -> zero.alertState("g" + i, Rule.DRIFT, false));
    zero.measured(result("t", 0, "g999", 0, 1));

    assertThat(samples()).containsEntry(DRIFTING, 10.0);
    assertThat(named("alert_firing{")).isNotEmpty().noneMatch(name -> name.contains("drift"));
  }

  @Test
  void aHundredThousandLongGroupsGiveTheWorstInUnderAMegabyte() {
    List<Integer> ranks = new ArrayList<>(IntStream.range(0, 100_000).boxed().toList());
    Collections.shuffle(ranks, new Random(3));
    List<PartitionObserver> partitions =
        IntStream.range(0, 1000).mapToObj(p -> metrics.assigned("t", p)).toList();
    String quotes = "\"".repeat(200);
    for (int rank : ranks) {
      String group = rank + quotes;
      partitions.get(rank % 1000).measured(result("t", rank % 1000, group, 0, rank));
      partitions.get(rank % 1000).alertState(group, Rule.THRESHOLD, rank >= 99_800);
    }

    assertThat(metrics.scrape().getBytes(UTF_8).length).isLessThan(1_000_000);
    assertThat(named("inversions{").stream().map(samples()::get))
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(99_800, 100_000).asDoubleStream().boxed().toList());
  }

  @Test
  void aDisorderlyTopicDoesNotCrowdOutAnother() {
    IntStream.range(0, 1000).forEach(i -> zero.measured(result("t", 0, "g" + i, 0, 500)));
    metrics.assigned("u", 0).measured(result("u", 0, "a", 0, 1));

    assertThat(named("inv_per_n{")).hasSize(200).anyMatch(name -> name.contains("topic=\"u\""));
  }

  @Test
  void theStaleShareAndTheGraceComeFromEachPartitionsLastSummary() {
    zero.measured(result("t", 0, "a", 0, 1));
    assertThat(metrics.scrape()).doesNotContain("stale_share", "lateness", "sortwatch_stale");

    zero.summarized(summary(0, 0, 900));
    zero.measured(quiet("a", 1, 2));
    zero.summarized(summary(0, 1, 10));
    zero.measured(quiet("b", 2, 1));
    metrics.assigned("t", 1).summarized(summary(1, 1, 50).withLateness(Lateness.of(9, 5, 7, 8)));

    assertThat(samples())
        .containsEntry("topic_stale_share" + T, 0.03)
        .containsEntry("topic_inv_per_n" + T, 0.003)
        .containsEntry("topic_values" + T, 2000.0)
        .containsEntry("topic_lateness_max_seconds" + T, 50.0)
        .containsEntry("topic_lateness_p50_seconds" + T, 0.005)
        .containsEntry("topic_lateness_p99_seconds" + T, 1.2)
        .containsEntry("topic_lateness_p999_seconds" + T, 30.0)
        .containsEntry("result_stale_total" + T, 3.0)
        .containsEntry("stale" + A, 2.0)
        .containsEntry("worst_offset" + A, 101.0);
  }

  @Test
  void aStaleKeyWithNoInversionIsNamedBeforeCleanOnes() {
    IntStream.range(0, 1000).forEach(i -> zero.measured(quiet("g" + i, 0, 0)));
    zero.measured(quiet("a", 0, 1));

    assertThat(samples()).containsEntry("stale" + A, 1.0);
  }

  @Test
  void sequenceFiguresAppearOnlyForSequenceNumbers() {
    zero.measured(quiet("a", 0, 0));
    assertThat(metrics.scrape()).doesNotContain("sequence", "duplicates");

    zero.measured(quiet("a", 1, 0).withSequence(SequenceFigures.of(3, 9, 0, 1)));
    zero.measured(quiet("a", 2, 0).withSequence(SequenceFigures.of(2, 0, 7, 0)));

    assertThat(samples())
        .containsEntry("sequence_duplicates_total" + T, 5.0)
        .containsEntry("sequence_skipped_total" + T, 9.0)
        .containsEntry("sequence_filled_total" + T, 7.0)
        .containsEntry("sequence_restarts_total" + T, 1.0)
        .containsEntry("sequence_lost" + T, 2.0)
        .containsEntry("duplicates" + A, 2.0)
        .containsEntry("filled" + A, 7.0);
  }

  @Test
  void aPartitionsAlertIsNamedPastTheCapAndApartFromAGroupNamedLikeIt() {
    String star = "alert_firing{group=\"*\",partition=\"0\",rule=\"drift\",topic=\"t\"}";
    String whole = star.replace("topic=", "scope=\"partition\",topic=");
    zero.alertState("*", Rule.DRIFT, true);
    IntStream.range(0, 300).forEach(i -> zero.alertState("g" + i, Rule.DRIFT, true));
    zero.partitionAlertState(Rule.DRIFT, true);
    assertThat(samples()).containsEntry(whole, 1.0).containsEntry(DRIFTING, 302.0);

    zero.partitionAlertState(Rule.DRIFT, false);
    assertThat(samples()).containsEntry(whole, 0.0).containsEntry(star, 1.0);
  }

  @Test
  void marksATopicWhoseTimestampsAreTheBrokers() {
    metrics.assigned("u", 0);
    metrics.setAppendTimeTopics(Set.of("t"));

    assertThat(named("topic_append_time")).containsExactly("topic_append_time" + T);
  }

  @Test
  void aNamedMonitorHasItsOwnSamplesAndTheUnnamedOneKeepsItsLabels() {
    zero.measured(result("t", 0, "a", 0, 10));
    Map<String, Double> alone = samples();

    PartitionObserver named = metrics.assigned("m", "t", 0);
    named.measured(result("t", 0, "a", 0, 70));
    named.alertState("a", Rule.DRIFT, true);

    Map<String, Double> both = samples();
    assertThat(both)
        .containsEntry("topic_inv_per_n{monitor=\"m\",topic=\"t\"}", 0.7)
        .containsEntry("alert_firing" + DRIFT_OF_A.replace("part", "monitor=\"m\",part"), 1.0);
    both.keySet().removeIf(name -> name.contains("monitor=\"m\""));
    assertThat(both).isEqualTo(alone);
  }

  @Test
  void marksTopicsThatCannotBeReadUntilTheyCan() {
    metrics.setInputs(
        Map.of(
            new MonitoredTopic(null, "t"), InputAccess.READABLE,
            new MonitoredTopic(null, "gone"), InputAccess.MISSING,
            new MonitoredTopic("m", "secret"), InputAccess.DENIED));
    assertThat(named("topic_unavailable"))
        .containsExactlyInAnyOrder(
            "topic_unavailable{reason=\"missing\",topic=\"gone\"}",
            "topic_unavailable{monitor=\"m\",reason=\"denied\",topic=\"secret\"}");

    metrics.setInputs(Map.of(new MonitoredTopic("m", "secret"), InputAccess.READABLE));
    assertThat(named("topic_unavailable")).isEmpty();
  }

  @Test
  void anAlertOnLatenessIsApartFromOneOnTheStaleShare() {
    zero.partitionAlertState(DetailedAlert.STALE, Rule.THRESHOLD, false);
    zero.partitionAlertState(DetailedAlert.LATENESS, Rule.THRESHOLD, true);

    assertThat(samples()).containsEntry("lateness_alert_firing{partition=\"0\",topic=\"t\"}", 1.0);
    assertThat(named("alert_firing").stream().map(samples()::get)).containsExactly(0.0);
    assertThat(metrics.figures().get(new MonitoredTopic(null, "t")).firing()).isEqualTo(1);
  }

  @Test
  void eachOf300MonitorsHasItsWorstSeriesAndAnAlertNamedInUnderTwoMegabytes() {
    zero.revoked();
    for (int monitor = 0; monitor < 300; monitor++) {
      String name = "shop.events-" + monitor;
      for (int number = 0; number < 6; number++) {
        PartitionObserver partition = metrics.assigned(name, name, number);
        for (int group = 0; group < 40; group++) {
          partition.alertState("key-" + group, Rule.DRIFT, true);
        }
        for (int group = 0; group < 40; group++) {
          partition.measured(result(name, number, "key-" + group, 0, group).withStale(1));
        }
        partition.summarized(summary(number, 0, 5));
        partition.partitionAlertState(Rule.DRIFT, true);
      }
    }

    Map<String, Double> samples = samples();
    assertThat(named("inversions{").stream().map(samples::get)).hasSize(300).containsOnly(39.0);
    assertThat(named("alert_firing{group=\"key").stream().filter(n -> n.contains("drift")))
        .hasSize(300);
    assertThat(named("topic_alerts_firing").stream().mapToDouble(samples::get).sum())
        .isEqualTo(300 * 6 * 41);
    assertThat(metrics.scrape().length()).isLessThan(2_000_000);
  }

  private List<String> named(String prefix) {
    return samples().keySet().stream().filter(name -> name.startsWith(prefix)).toList();
  }

  private Map<String, Double> samples() {
    return metrics
        .scrape()
        .lines()
        .filter(line -> line.startsWith("sortwatch_"))
        .collect(
            Collectors.toMap(
                line -> line.substring("sortwatch_".length(), line.lastIndexOf(' ')),
                line -> Double.valueOf(line.substring(line.lastIndexOf(' ')))));
  }
}
