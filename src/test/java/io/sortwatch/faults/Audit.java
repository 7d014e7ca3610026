package io.sortwatch.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Deployment;
import io.sortwatch.Oracle;
import io.sortwatch.Oracle.TimedResult;
import io.sortwatch.ReferenceSummary;
import io.sortwatch.TopicReader;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedReject;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Publication;
import io.sortwatch.report.ReportSerdes;
import io.sortwatch.report.Result;
import io.sortwatch.report.Summary;
import io.sortwatch.sequence.SequenceFigures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Compares what one monitor committed with what the input log says should have been. */
final class Audit {
  final Comparison<DetailedResult> results =
      new Comparison<>(
          "results",
          detailed -> detailed.result().windowStart() + " " + detailed.result().part(),
          (published, expected) -> published);

  private final Comparison<Summary> summaries =
      new Comparison<>(
          "summaries", summary -> "" + summary.windowStart(), ReferenceSummary::forgivingRounding);
  private final Deployment app;
  private final String monitor;
  private final String topic;
  private final Oracle.Rules rules;
  private final List<String> expectedRejects = new ArrayList<>();
  private final List<UndisturbedAlerts> expectedAlerts = new ArrayList<>();
  private final Map<Integer, Long> lastWindowStarts = new HashMap<>();
  private final List<Hit> uncheckedHits = new ArrayList<>();
  private final List<Hit> hitsOnNoWindow = new ArrayList<>();
  private final List<LostRecords> lost =
      Stream.generate(LostRecords::new).limit(Load.PARTITIONS).toList();
  private final List<String> wrongWarnings = new ArrayList<>();
  private int hits;
  private long records;

  /** A fault, and how many records of each partition were committed when it landed. */
  private record Hit(Fault fault, Map<Integer, Long> counted) {}

  /** The unnamed monitor is null. */
  Audit(Deployment app, String monitor, String topic, Oracle.Rules rules) {
    this.monitor = monitor;
    this.rules = rules;
    this.app = app;
    this.topic = topic;
  }

  void noteHit(Fault fault, Map<TopicPartition, Long> committed) {
    Map<Integer, Long> counted = new HashMap<>();
    committed.forEach(
        (input, offset) ->
            counted.put(input.partition(), offset + lost.get(input.partition()).count()));
    uncheckedHits.add(new Hit(fault, counted));
    hits++;
  }

  /** Keeps records that were counted, and that the log no longer has. */
  void noteLost(TopicPartition input, List<InputRecord> tail) {
    lost.get(input.partition()).add(tail);
  }

  /** Notes whether a log warns of a partition's truncation if, and only if, there was one. */
  void noteWarnings(TopicPartition input, boolean truncated, String log) {
    if (truncated
        != log.lines().anyMatch(line -> line.contains(input + " ") && line.contains("truncated"))) {
      wrongWarnings.add(
          input + (truncated ? " has no warning in: " : " has a false one in: ") + log);
    }
  }

  int hits() {
    return hits;
  }

  /** Reads the input, which must be complete. Call it again for a topic that replaces this one. */
  void readInput() {
    expectedAlerts.forEach(UndisturbedAlerts::resolveAll);
    List<Oracle> oracles =
        IntStream.range(0, Load.PARTITIONS)
            .mapToObj(p -> new Oracle(topic, p, rules).withApplication(app.id()).withSequence())
            .toList();
    try (TopicReader<String> input = app.broker().reader(topic, new StringDeserializer())) {
      input.drain(record -> read(record, oracles.get(record.partition())));
    }
    for (int partition = 0; partition < oracles.size(); partition++) {
      expect(partition, oracles.get(partition));
    }
    hitsOnNoWindow.addAll(uncheckedHits);
    uncheckedHits.clear();
  }

  /** Waits until every partition has closed its last window for idleness. */
  void awaitLastWindows() {
    try (TopicReader<Summary> reader = app.summaries()) {
      reader.await(
          seen ->
              seen.stream()
                      .filter(summary -> Objects.equals(summary.monitor(), monitor))
                      .filter(
                          summary ->
                              summary.windowStart() == lastWindowStarts.get(summary.partition()))
                      .map(Summary::partition)
                      .distinct()
                      .count()
                  == Load.PARTITIONS);
    }
  }

  /** Counts the results and summaries that are lost, repeated or wrong. */
  Audit check() {
    results.check(
        all(app.resultsTopic(), ReportSerdes.detailedResults(), DetailedResult::withMonitor));
    summaries.check(all(app.summariesTopic(), ReportSerdes.summaries(), Summary::withMonitor));
    return this;
  }

  void assertExactlyOnce() {
    results.assertExactlyOnce();
    summaries.assertExactlyOnce();
    assertEveryOtherRecordIsRejectedOnce();
    assertAlertsAreThoseOfAnUndisturbedRun();
    assertThat(wrongWarnings).as("warnings of truncation").isEmpty();
  }

  /** Checks that the run put the monitor to the test. */
  void assertFaultsAndTrafficWereHard() {
    assertThat(expectedAlerts()).map(DetailedAlert::scope).contains("series", "partition");
    assertThat(hitsOnNoWindow).as("faults that hit no open window").isEmpty();
    SequenceFigures sum = sequenceSum();
    assertThat(List.of(sum.duplicates(), sum.skipped(), sum.filled(), sum.restarts()))
        .as("the traffic had every kind of sequence event")
        .doesNotContain(0L);
  }

  @Override
  public String toString() {
    Map<String, Long> alerts = new TreeMap<>();
    expectedAlerts()
        .forEach(alert -> alerts.merge(alert.scope() + " " + alert.rule(), 1L, Long::sum));
    return "%s: %d hits over %,d records: %s, %s, %,d rejects, alerts %s, %s"
        .formatted(
            monitor == null ? "unnamed" : monitor,
            hits,
            records,
            results,
            summaries,
            expectedRejects.size(),
            alerts,
            sequenceSum());
  }

  private void read(ConsumerRecord<byte[], String> record, Oracle oracle) {
    String key = record.key() == null ? null : new String(record.key(), UTF_8);
    lost.get(record.partition())
        .replay(
            new InputRecord(record.offset(), record.timestamp(), key, record.value()),
            arrived -> count(record.partition(), arrived, oracle));
  }

  private void count(int partition, InputRecord record, Oracle oracle) {
    records++;
    long[] values = {};
    if ("oops".equals(record.value())) {
      expectedRejects.add(describe(partition, record.offset(), "malformed", app.id()));
    } else if (record.value() != null) {
      String[] numbers = record.value().replace("[", "").replace("]", "").split(",");
      values = Arrays.stream(numbers).mapToLong(Long::parseLong).toArray();
    }
    oracle.add(record.offset(), record.timeMs(), record.key(), values);
  }

  private void expect(int partition, Oracle oracle) {
    List<TimedResult> timed = oracle.timedResults();
    List<Summary> summed = oracle.summaries();
    for (TimedResult result : timed) {
      results.expected.add(result.detailed());
      uncheckedHits.removeIf(hit -> wasOpen(result, hit));
    }
    summaries.expected.addAll(summed);
    lastWindowStarts.put(partition, summed.get(summed.size() - 1).windowStart());
    expectedAlerts.add(new UndisturbedAlerts(timed, summed, rules.sizeMs()));
    for (long offset : oracle.lateOffsets()) {
      expectedRejects.add(describe(partition, offset, "late", app.id()));
    }
  }

  private void assertEveryOtherRecordIsRejectedOnce() {
    Map<String, Integer> surplus = new HashMap<>();
    for (DetailedReject reject :
        all(app.rejectsTopic(), ReportSerdes.detailedRejects(), DetailedReject::withMonitor)) {
      long offset = reject.reject().offset();
      surplus.merge(
          describe(reject.partition(), offset, reject.reason(), reject.application()),
          1,
          Integer::sum);
    }
    expectedRejects.forEach(reject -> surplus.merge(reject, -1, Integer::sum));
    surplus.values().removeIf(count -> count == 0);
    assertThat(expectedRejects).isNotEmpty();
    assertThat(surplus).as("rejects published, less those that were due").isEmpty();
  }

  private void assertAlertsAreThoseOfAnUndisturbedRun() {
    Map<String, List<DetailedAlert>> due = byRule(expectedAlerts());
    Map<String, List<DetailedAlert>> published =
        byRule(all(app.alertsTopic(), ReportSerdes.detailedAlerts(), DetailedAlert::withMonitor));
    assertThat(published.keySet()).isEqualTo(due.keySet());
    due.forEach(
        (rule, alerts) ->
            assertThat(published.get(rule))
                .as(rule)
                .zipSatisfy(alerts, (one, other) -> assertThat(one).isEqualTo(other)));
  }

  private List<DetailedAlert> expectedAlerts() {
    return expectedAlerts.stream().flatMap(ofPartition -> ofPartition.alerts().stream()).toList();
  }

  private SequenceFigures sequenceSum() {
    return summaries.expected.stream()
        .map(Summary::sequence)
        .reduce(SequenceFigures.NONE, SequenceFigures::plus);
  }

  /** Returns this monitor's records without its name, as the oracle has them. */
  private <T extends Publication> List<T> all(
      String published, Serde<T> serde, BiFunction<T, String, T> withMonitor) {
    try (TopicReader<T> reader = app.broker().reader(published, serde.deserializer())) {
      return reader.all().stream()
          .filter(record -> Objects.equals(record.monitor(), monitor))
          .map(record -> withMonitor.apply(record, null))
          .toList();
    }
  }

  private static Map<String, List<DetailedAlert>> byRule(List<DetailedAlert> alerts) {
    return alerts.stream()
        .collect(Collectors.groupingBy(alert -> alert.key() + " " + alert.rule()));
  }

  private static boolean wasOpen(TimedResult timed, Hit hit) {
    Result result = timed.detailed().result();
    long counted = hit.counted.get(result.partition());
    return timed.firstArrival() < counted
        && (counted <= timed.lastArrival() || result.closedBy() == Result.ClosedBy.IDLE);
  }

  private static String describe(int partition, long offset, String reason, String application) {
    return partition + "@" + offset + " " + reason + " by " + application;
  }
}
