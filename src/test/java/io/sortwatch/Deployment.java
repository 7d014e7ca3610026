package io.sortwatch;

import static org.awaitility.Awaitility.await;

import io.sortwatch.report.Alert;
import io.sortwatch.report.Reject;
import io.sortwatch.report.ReportSerdes;
import io.sortwatch.report.Result;
import io.sortwatch.report.Summary;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;

/** One application on a test broker, with topics and a state directory of its own. */
public record Deployment(TestBroker broker, String id, Path stateDir) {

  public static Deployment on(TestBroker broker) {
    return new Deployment(broker, TestBroker.unique("app"), TestBroker.scratch());
  }

  /** Returns the arguments of {@code run}. The options, split at spaces, beat its own. */
  public List<String> run(String options) {
    Map<String, String> own = new LinkedHashMap<>();
    own.put("--bootstrap-server", broker.bootstrapServer());
    own.put("--application-id", id);
    own.put("--state-dir", stateDir.toString());
    own.put("--output", resultsTopic());
    own.put("--rejects", rejectsTopic());
    own.put("--alerts", alertsTopic());
    own.put("--http", "off");
    List<String> given = List.of(options.split(" "));
    given.forEach(own::remove);
    List<String> args = new ArrayList<>(List.of("run"));
    own.forEach((name, value) -> args.addAll(List.of(name, value)));
    args.addAll(given);
    return args;
  }

  public String resultsTopic() {
    return "results-" + id;
  }

  public String rejectsTopic() {
    return "rejects-" + id;
  }

  public String alertsTopic() {
    return "alerts-" + id;
  }

  /** The default, which follows from the results topic. */
  public String summariesTopic() {
    return resultsTopic() + ".summaries";
  }

  public String settingsTopic() {
    return id + "-sortwatch-settings-changelog";
  }

  public String changelogTopic() {
    return id + "-sortwatch-state-changelog";
  }

  public TopicReader<Result> results() {
    return broker.reader(resultsTopic(), ReportSerdes.results().deserializer());
  }

  public TopicReader<Reject> rejects() {
    return broker.reader(rejectsTopic(), ReportSerdes.rejects().deserializer());
  }

  public TopicReader<Summary> summaries() {
    return broker.reader(summariesTopic(), ReportSerdes.summaries().deserializer());
  }

  public TopicReader<Alert> alerts() {
    return broker.reader(alertsTopic(), ReportSerdes.alerts().deserializer());
  }

  /** Waits until the application has committed this offset of a topic's first partition. */
  public void awaitCommitted(String topic, long offset) {
    try (Admin admin = broker.admin()) {
      await()
          .atMost(Duration.ofSeconds(120))
          .until(() -> committed(admin).getOrDefault(new TopicPartition(topic, 0), 0L) >= offset);
    }
  }

  /** Returns the offsets that the application has committed. */
  public Map<TopicPartition, Long> committed(Admin admin)
      throws ExecutionException, InterruptedException {
    Map<TopicPartition, Long> offsets = new LinkedHashMap<>();
    admin
        .listConsumerGroupOffsets(id)
        .partitionsToOffsetAndMetadata()
        .get()
        .forEach((partition, committed) -> offsets.put(partition, committed.offset()));
    return offsets;
  }
}
