package io.sortwatch.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Deployment;
import io.sortwatch.Oracle;
import io.sortwatch.TopicReader;
import io.sortwatch.drift.AlertRules;
import io.sortwatch.drift.Drift;
import io.sortwatch.report.Alert;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Compares what was committed with what the input log says should have been. */
final class Audit {
  private final Deployment app;
  private final List<Hit> hits;
  private final List<Oracle> oracles;
  private final List<Result> expected = new ArrayList<>();
  private final List<String> expectedRejects = new ArrayList<>();
  private final Map<String, Result> byWindow = new HashMap<>();
  private List<Result> published;

  long records;
  long lost;
  long repeated;
  long wrong;
  long rejects;
  long alerts;

  /** A fault, and the offsets that were committed when it landed. */
  record Hit(Fault fault, Map<TopicPartition, Long> committed) {}

  /** Reads the input log, which must be complete. */
  Audit(Deployment app, String topic, List<Hit> hits) {
    this.app = app;
    this.hits = hits;
    oracles =
        IntStream.range(0, Load.PARTITIONS)
            .mapToObj(p -> new Oracle(topic, p, Load.RULES))
            .toList();
    try (TopicReader<String> input = app.broker().reader(topic, new StringDeserializer())) {
      input.drain(this::read);
    }
    for (int partition = 0; partition < oracles.size(); partition++) {
      expected.addAll(oracles.get(partition).results());
      for (long offset : oracles.get(partition).lateOffsets()) {
        expectedRejects.add(partition + "@" + offset + " " + Reject.Reason.LATE);
      }
    }
    expected.forEach(result -> byWindow.put(window(result), result));
  }

  /** Waits until every partition has closed its last windows for idleness. */
  void awaitLastWindows() {
    Set<Integer> idle = new HashSet<>();
    try (TopicReader<Result> results = app.results()) {
      results.await(
          seen -> {
            seen.subList(Math.max(0, seen.size() - 200), seen.size()).stream()
                .filter(result -> result.closedBy() == Result.ClosedBy.IDLE)
                .forEach(result -> idle.add(result.partition()));
            return idle.size() == Load.PARTITIONS;
          });
    }
  }

  /** Counts the windows that are lost, repeated or wrong. */
  Audit check() {
    try (TopicReader<Result> results = app.results()) {
      published = results.all();
    }
    Set<String> seen = new HashSet<>();
    for (Result result : published) {
      if (!seen.add(window(result))) {
        repeated++;
      } else if (!result.equals(byWindow.get(window(result))) && wrong++ == 0) {
        System.out.println("expected " + byWindow.get(window(result)) + "\n but got " + result);
      }
    }
    lost = byWindow.keySet().stream().filter(window -> !seen.contains(window)).count();
    return this;
  }

  void assertExactlyOnce() {
    assertThat(lost + repeated + wrong).as("%s", this).isZero();
    assertThat(Oracle.bySeries(published).equals(Oracle.bySeries(expected)))
        .as("each series' results are in order")
        .isTrue();
    assertEveryOtherRecordIsRejectedOnce();
    assertAlertsAreThoseOfAnUndisturbedRun();
    assertThat(hits)
        .as("faults hit open windows")
        .allMatch(hit -> expected.stream().anyMatch(result -> wasOpen(result, hit)));
  }

  @Override
  public String toString() {
    return ("%d hits over %,d records: %,d windows, %d lost, %d repeated, %d wrong;"
            + " %,d rejects and %,d alerts checked")
        .formatted(hits.size(), records, expected.size(), lost, repeated, wrong, rejects, alerts);
  }

  private void read(ConsumerRecord<byte[], String> record) {
    records++;
    long[] values = {};
    if ("oops".equals(record.value())) {
      expectedRejects.add(
          record.partition() + "@" + record.offset() + " " + Reject.Reason.MALFORMED);
    } else if (record.value() != null) {
      String[] numbers = record.value().replace("[", "").replace("]", "").split(",");
      values = Arrays.stream(numbers).mapToLong(Long::parseLong).toArray();
    }
    String key = record.key() == null ? null : new String(record.key(), UTF_8);
    oracles.get(record.partition()).add(record.offset(), record.timestamp(), key, values);
  }

  private void assertEveryOtherRecordIsRejectedOnce() {
    try (TopicReader<Reject> reader = app.rejects()) {
      List<String> actual =
          reader.all().stream()
              .map(reject -> reject.partition() + "@" + reject.offset() + " " + reject.reason())
              .toList();
      rejects = actual.size();
      Set<String> stray = new HashSet<>(actual);
      expectedRejects.forEach(stray::remove);
      assertThat(stray).as("rejects of sound records").isEmpty();
      assertThat(actual.size() - new HashSet<>(actual).size()).as("repeated rejects").isZero();
      assertThat(actual.size()).as("rejects").isPositive().isEqualTo(expectedRejects.size());
    }
  }

  private void assertAlertsAreThoseOfAnUndisturbedRun() {
    AlertRules rules = AlertRules.defaults().withAbove(Instance.ALERT_ABOVE);
    Map<String, Drift> drifts = new HashMap<>();
    Map<String, List<Long>> due = new HashMap<>();
    for (Result result : expected) {
      drifts
          .computeIfAbsent(result.key(), key -> new Drift())
          .observe(rules, result.measures().n(), result.measures().invPerN())
          .forEach(
              change ->
                  due.computeIfAbsent(result.key() + " " + change.rule(), key -> new ArrayList<>())
                      .add(result.windowStart()));
    }
    Map<String, List<Long>> actual = new HashMap<>();
    try (TopicReader<Alert> reader = app.alerts()) {
      for (Alert alert : reader.all()) {
        List<Long> earlier =
            actual.computeIfAbsent(alert.key() + " " + alert.rule(), key -> new ArrayList<>());
        assertThat(alert.state())
            .as("alerts alternate")
            .isEqualTo(earlier.size() % 2 == 0 ? Alert.State.FIRING : Alert.State.RESOLVED);
        earlier.add(alert.windowStart());
        alerts++;
      }
    }
    assertThat(actual).isNotEmpty().isEqualTo(due);
  }

  private static boolean wasOpen(Result result, Hit hit) {
    long committed = hit.committed.get(new TopicPartition(result.topic(), result.partition()));
    return result.firstOffset() < committed && committed <= result.lastOffset();
  }

  private static String window(Result result) {
    return result.key() + " " + result.windowStart() + " " + result.part();
  }
}
