package io.sortwatch.http;

import static io.sortwatch.http.Browser.eventually;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sortwatch.Deployment;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.demo.internal.ChangeFeed;
import io.sortwatch.demo.internal.ChangeFeed.RowUpdate;
import io.sortwatch.http.internal.page.TopicBoard;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.ReportJson;
import io.sortwatch.report.ReportSerdes;
import io.sortwatch.report.Result;
import io.sortwatch.report.Summary;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * A simulated change feed of 20,000 quiet keys, each updated about every ten minutes, through the
 * real {@code run}. For 20 of its 90 minutes, 3% of the updates are overtaken, not 0.1%.
 */
@Tag("long")
class ChangeFeedIT {
  private static final int PARTITIONS = 3;
  private static final int INCIDENT_FROM = 40;
  private static final int INCIDENT_TO = 60;
  private static final int MINUTES = 90;
  private static final long START_MS = Instant.parse("2024-03-05T09:00:00Z").toEpochMilli();

  private final TestBroker broker = TestBroker.shared();
  private final String topic = broker.newTopic("rows", PARTITIONS);
  private final ChangeFeed feed =
      new ChangeFeed(
          Long.getLong("sortwatch.seed", 11),
          START_MS,
          20_000,
          ofMinutes(10).toMillis(),
          ofSeconds(90).toMillis(),
          ms -> ms >= minute(INCIDENT_FROM) && ms < minute(INCIDENT_TO) ? 0.03 : 0.001);

  @Test
  void firesOnceForEachPartitionShowsPlainlyAndPublishesLittle() throws Exception {
    Deployment app = Deployment.on(broker);
    List<String> args = app.run(options("--publish disordered --print --http 127.0.0.1:0"));
    try (TestProcess run = TestProcess.sortwatch(args);
        TopicReader<Summary> summaries = app.summaries();
        TopicReader<DetailedAlert> alerts =
            broker.reader(app.alertsTopic(), ReportSerdes.detailedAlerts().deserializer())) {
      sendThrough(INCIDENT_FROM + 12);
      summaries.await(PARTITIONS * (INCIDENT_FROM + 12));
      URI page = URI.create(run.awaitStderr("http://127\\.0\\.0\\.1:\\d+/").group());
      assertThat(Web.get(page.resolve("metrics")).body().lines())
          .filteredOn(line -> line.contains("scope=\"partition\"") && line.endsWith(" 1.0"))
          .hasSize(PARTITIONS);
      checkPage(page);

      sendThrough(MINUTES);
      long results =
          summaries.await(PARTITIONS * MINUTES).stream().mapToLong(Summary::series).sum();
      checkAlerts(alerts.all());
      run.awaitStdout("(?s)(ALERT drift resolved for the partition.*?){" + PARTITIONS + "}");
      assertThat(run.stdout().lines().count()).isLessThan(5L * PARTITIONS * MINUTES);

      double published = (double) bytesOf(app.resultsTopic()) + bytesOf(app.summariesTopic());
      double share = published / bytesOfAllResultsAsReleased(results);
      System.out.printf("%d results; --publish disordered takes %.2f%%%n", results, 100 * share);
      assertThat(share).isLessThan(0.1);
    }
  }

  private static void checkPage(URI page) throws IOException {
    try (Browser browser = new Browser()) {
      browser.open(page);
      eventually(() -> assertThat(browser.texts("#status, #firing")).containsExactly("Live", "3"));
      browser.screenshot(Path.of("target", "change-feed.png"));

      assertThat(browser.texts("#incident p"))
          .hasSize(PARTITIONS + 1)
          .last()
          .asString()
          .startsWith("To see why: sortwatch scan");
      assertThat(browser.texts("#tabs [aria-pressed=true]")).containsExactly("Stale share");
      String stalePercent = browser.texts("#stale.bad").get(0).replace("%", "");
      assertThat(Double.parseDouble(stalePercent)).isCloseTo(3, within(1.2));
      String graceSeconds = browser.texts("#grace").get(0).replace(" s", "");
      assertThat(Double.parseDouble(graceSeconds)).isBetween(80.0, 90.0);
      assertThat(browser.texts("#groups .group")).hasSize(TopicBoard.MAX_ROWS);
      assertThat(browser.texts("#kcat")).hasSize(1);
      assertThat(browser.complaints()).isEmpty();
    }
  }

  private static void checkAlerts(List<DetailedAlert> alerts) {
    assertThat(alerts).hasSize(2 * PARTITIONS).allMatch(alert -> alert.scope().equals("partition"));
    for (int partition = 0; partition < PARTITIONS; partition++) {
      int number = partition;
      List<DetailedAlert> own = alerts.stream().filter(each -> each.partition() == number).toList();
      assertThat(own).extracting(DetailedAlert::state).containsExactly("firing", "resolved");
      long fired = own.get(0).alert().windowEnd();
      long resolved = own.get(1).alert().windowEnd();
      System.out.printf(
          "Partition %d fired in window %d, and resolved %d after the end%n",
          number,
          (fired - minute(INCIDENT_FROM)) / 60_000,
          (resolved - minute(INCIDENT_TO)) / 60_000);
      assertThat(fired).isBetween(minute(INCIDENT_FROM + 1), minute(INCIDENT_FROM + 10));
      assertThat(resolved).isGreaterThan(minute(INCIDENT_TO));
      assertThat(own.get(0).worstOffset()).isPresent();
    }
  }

  /** Sends enough to close the windows of this many minutes, and no more windows. */
  private void sendThrough(int minutes) {
    try (Producer<byte[], byte[]> producer = broker.producer()) {
      for (RowUpdate update : feed.arrivedBy(minute(minutes) + 30_000)) {
        producer.send(
            TestBroker.record(topic, null, update.madeMs(), update.key(), "" + update.version()));
      }
    }
  }

  /** Runs a second application that publishes every result, and writes each without new fields. */
  @SuppressWarnings("try") // The process works for as long as it is open.
  private long bytesOfAllResultsAsReleased(long count) {
    Deployment all = Deployment.on(broker);
    try (TestProcess run = TestProcess.sortwatch(all.run(options("--publish all")));
        TopicReader<Result> results = all.results()) {
      List<Result> read = results.await(Math.toIntExact(count));
      assertThat(read.size()).isEqualTo(count);
      return read.stream().mapToLong(result -> ReportJson.write(result).length).sum();
    }
  }

  private long bytesOf(String output) {
    try (TopicReader<byte[]> reader = broker.reader(output, new ByteArrayDeserializer())) {
      return reader.all().stream().mapToLong(value -> value.length).sum();
    }
  }

  private String options(String more) {
    return "--input " + topic + " --window 60s --idle-close off " + more;
  }

  private static long minute(int number) {
    return START_MS + 60_000L * number;
  }
}
