package io.sortwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Deployment;
import io.sortwatch.Prerequisite;
import io.sortwatch.TestBroker;
import io.sortwatch.TopicReader;
import io.sortwatch.report.Alert;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** {@code run --value debezium} on recordings of real connectors. */
class RecordedFeedsIT {
  private static final Pattern CHANGE = Pattern.compile("\"(__)?op\":\"[cud]\"");
  private static final long MINUTE_MS = 60_000;

  @Test
  void onlyTheFeedsThatWereSentAgainAlert() throws IOException {
    List<Path> recordings = recordings();
    TestBroker broker = TestBroker.shared();
    Deployment app = Deployment.on(broker);
    List<String> topics = new ArrayList<>();
    long sent = 0;
    // A new partition can refuse the first batch, which is lost if a second is in flight.
    try (Producer<byte[], byte[]> producer =
        broker.producer(Map.of("max.in.flight.requests.per.connection", 1))) {
      for (Path recording : recordings) {
        String topic = broker.newTopic(recording.getFileName().toString().split("\\.", -1)[0], 3);
        topics.add(topic);
        sent += send(recording, topic, producer);
      }
    }
    long changes = sent;
    List<String> resent = topics.stream().filter(topic -> topic.contains("resent")).toList();
    assertThat(topics).hasSize(12);
    assertThat(resent).hasSize(2);

    String options = "--value debezium --alert-stale-above 0 --idle-close 2s --input ";
    try (Running run = Running.of(app.run(options + String.join(",", topics))).awaitWatching();
        TopicReader<Summary> summaries = app.summaries();
        TopicReader<Alert> alerts = app.alerts();
        TopicReader<Reject> rejects = app.rejects()) {
      List<Summary> all = summaries.await(seen -> measured(seen) >= changes);

      assertThat(measured(all)).as(run.stderr()).isEqualTo(changes);
      assertThat(rejects.all()).isEmpty();
      assertThat(all.stream().filter(s -> s.stale() > 0).map(Summary::topic).distinct())
          .containsExactlyInAnyOrderElementsOf(resent);
      assertThat(alerts.all().stream().map(Alert::topic).collect(Collectors.toSet()))
          .containsExactlyInAnyOrderElementsOf(resent);
    }
  }

  private static long measured(List<Summary> summaries) {
    return summaries.stream().mapToLong(Summary::n).sum();
  }

  private static List<Path> recordings() throws IOException {
    String folder = System.getProperty("sortwatch.topics", "");
    if (folder.isEmpty()) {
      return Prerequisite.leftOut("-Dsortwatch.topics does not name the folder of change feeds");
    }
    try (Stream<Path> files = Files.list(Path.of(folder, "debezium"))) {
      return files.sorted().toList();
    }
  }

  /** Sends a recording as if it were some minutes old, and returns how many changes it has. */
  private static long send(Path recording, String topic, Producer<byte[], byte[]> producer)
      throws IOException {
    List<String[]> rows;
    try (InputStream in = new GZIPInputStream(Files.newInputStream(recording))) {
      rows = new String(in.readAllBytes(), UTF_8).lines().map(row -> row.split("\t", -1)).toList();
    }
    long minutes = (System.currentTimeMillis() - Long.parseLong(rows.get(0)[1])) / MINUTE_MS - 10;
    for (String[] row : rows) {
      long timeMs = Long.parseLong(row[1]) + minutes * MINUTE_MS;
      producer.send(
          new ProducerRecord<>(topic, Integer.valueOf(row[0]), timeMs, cell(row[2]), cell(row[3])));
    }
    return rows.stream().filter(row -> CHANGE.matcher(row[3]).find()).count();
  }

  private static byte[] cell(String text) {
    return text.equals("\\N") ? null : text.getBytes(UTF_8);
  }
}
