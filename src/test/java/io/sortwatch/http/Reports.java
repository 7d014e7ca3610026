package io.sortwatch.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.cluster.internal.PublishedTopics;
import io.sortwatch.count.Measures;
import io.sortwatch.http.internal.PageMonitor;
import io.sortwatch.http.internal.PageSource;
import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedReject;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.GroupFigures;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.Publication;
import io.sortwatch.report.Reject;
import io.sortwatch.report.ReportJson;
import io.sortwatch.report.Result;
import io.sortwatch.report.Summary;
import io.sortwatch.text.internal.ScanLine;
import java.util.List;
import java.util.OptionalLong;
import org.apache.kafka.common.serialization.Serde;

/** Published records to test with. Window {@code i} is the i-th span of two seconds. */
public final class Reports {
  static final long EPOCH = 1_700_000_000_000L;

  private Reports() {}

  /** An unnamed monitor of any topic, with windows of two seconds or of a count. */
  public static PageSource source(
      PublishedTopics topics, boolean disorderedOnly, boolean counting) {
    return new PageSource(
        List.of(PageMonitor.ofAnyTopic(topics, disorderedOnly, counting ? 0 : 2000, 50)));
  }

  /** A monitor of any topic that publishes every result. With a length of 0, its windows count. */
  public static PageMonitor monitor(String name, PublishedTopics topics, long windowMs) {
    return new PageMonitor(
        name,
        "topics that match new.*",
        topic -> true,
        "field:version by key",
        topics,
        false,
        windowMs,
        1,
        topic -> 50,
        new ScanLine("kafka:9092", List.of("--value", "field:version", "--group-by", "key")));
  }

  public static long end(int window) {
    return EPOCH + 2000L * (window + 1);
  }

  /** A window of 100 millisecond times, as a release with no stale count published it. */
  public static DetailedResult result(
      String topic, int partition, String group, int window, long inversions) {
    Measures measures = new Measures(100, inversions, 4, 5, 1500, 250);
    return result(topic, partition, group, window, measures, "ms");
  }

  static DetailedResult result(
      String topic, int partition, String group, int window, Measures measures, String unit) {
    return spanning(topic, partition, group, end(window - 1), end(window), measures, unit);
  }

  public static DetailedResult spanning(
      String topic,
      int partition,
      String group,
      long start,
      long end,
      Measures measures,
      String unit) {
    return DetailedResult.of(
        new Result(
            topic,
            partition,
            group,
            start,
            end,
            0,
            Result.ClosedBy.TIME,
            0,
            9,
            7L,
            measures,
            unit));
  }

  /** Two rising values of one key of partition 0 of topic t, which may be below earlier ones. */
  public static DetailedResult quiet(String group, int window, long stale) {
    return result("t", 0, group, window, new Measures(2, 0, 1, 0, 0, 0), null)
        .withStale(stale)
        .withWorstOffset(stale == 0 ? OptionalLong.empty() : OptionalLong.of(100 + window));
  }

  /** A window of topic t: 500 series, 1,000 values, 3 inversions, and records up to 50 s late. */
  public static Summary summary(int partition, int window, long stale) {
    return Summary.of("t", partition, end(window - 1), end(window))
        .withSums(500, 1000, 3, stale)
        .withLateness(Lateness.of(50_000, 0, 1_200, 30_000));
  }

  public static DetailedAlert drift(String topic, String group, int window, Alert.State state) {
    return DetailedAlert.of(
        new Alert(topic, 0, group, Alert.Rule.DRIFT, state, end(window - 1), end(window), 9, 0.5));
  }

  /** An alert on partition 0 of topic t, at a stale share of 3% against 0.1%. */
  public static DetailedAlert pooled(int window, Alert.State state) {
    return DetailedAlert.of(
            new Alert("t", 0, "*", Alert.Rule.DRIFT, state, end(window - 1), end(window), 0, 0.001))
        .forPartition(0.03, List.of(GroupFigures.of("k7", 2, 0, 2)))
        .withWorstOffset(state == Alert.State.FIRING ? OptionalLong.of(42) : OptionalLong.empty());
  }

  /** An alert on partition 0, where a record was 50 s late against a grace of 5 s. */
  public static DetailedAlert late(String topic, int window, Alert.State state) {
    Alert alert =
        new Alert(
            topic,
            0,
            "*lateness",
            Alert.Rule.THRESHOLD,
            state,
            end(window - 1),
            end(window),
            0,
            5_000);
    return DetailedAlert.of(alert).forLateness(50_000);
  }

  public static DetailedReject reject(
      String topic, int partition, long offset, Reject.Reason reason, String detail) {
    return DetailedReject.of(new Reject(topic, partition, offset, reason, detail));
  }

  /** Returns the record as a later release might write it. The words come in pairs: old, new. */
  public static <T extends Publication> T reworded(T record, Serde<T> serde, String... words) {
    String json = new String(ReportJson.writePublication(record), UTF_8);
    for (int i = 0; i < words.length; i += 2) {
      json = json.replace('"' + words[i] + '"', '"' + words[i + 1] + '"');
    }
    return serde.deserializer().deserialize("", json.getBytes(UTF_8));
  }
}
