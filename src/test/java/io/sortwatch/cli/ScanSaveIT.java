package io.sortwatch.cli;

import static io.sortwatch.TestBroker.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sortwatch.Deployment;
import io.sortwatch.TestBroker;
import io.sortwatch.TopicReader;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.ReportSerdes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.clients.producer.Producer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code scan --save} writes, {@code run} takes as it is. */
class ScanSaveIT {
  private final TestBroker broker = TestBroker.shared();

  @TempDir Path folder;

  @Test
  void savedMonitorsSkipThePastAndAlertOnWhatComesNext() throws IOException {
    String orders = broker.newTopic("_orders", 1);
    String empty = broker.newTopic("empty", 1);
    long startMs = System.currentTimeMillis() - 3_600_000;
    send(orders, startMs, 1, 2, 3, 4, 5, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20);
    Path file = folder.resolve("monitors.properties");
    String options =
        "--input %s,%s,absent --save %s -X ssl.key.password=hunter2 -X client.id=a\\b"
            .formatted(orders, empty, file);

    ScanRun scan = ScanRun.on(broker, options);

    assertThat(scan.err()).contains("Saved 1 monitor", "sortwatch run --config " + file);
    assertThat(Files.readString(file))
        .doesNotContain("hunter2")
        .contains("SORTWATCH_KAFKA_SSL_KEY_PASSWORD", "# " + empty + " is not watched.")
        .contains("# absent is not watched. There is no topic");
    assertThat(Files.readAllLines(file))
        .contains("kafka.client.id=a\\\\b", "monitor.t" + orders + ".value=field:version");

    Deployment app = Deployment.on(broker);
    try (Running run = Running.of(app.run("--config " + file));
        TopicReader<DetailedAlert> alerts =
            broker.reader(app.alertsTopic(), ReportSerdes.detailedAlerts().deserializer())) {
      run.awaitWatching();
      app.awaitCommitted(orders, 400);
      send(orders, startMs + 1_800_000, 22, 21, 24, 23, 26, 25, 28, 27, 30, 29, 31, 32, 33, 34);

      assertThat(alerts.await(1).subList(0, 1))
          .map(DetailedAlert::monitor, a -> a.alert().windowEnd() > startMs + 1_800_000)
          .containsExactly(tuple("t" + orders, true));
    }
  }

  @Test
  void fileThatExistsIsKept() throws IOException {
    Path file = Files.writeString(folder.resolve("mine"), "precious");

    ScanRun scan = ScanRun.on(broker, "--input any --save " + file);

    assertThat(scan.exitCode()).isEqualTo(2);
    assertThat(scan.err()).contains("replaces no file");
    assertThat(file).hasContent("precious");
  }

  /** Sends each version for 20 keys, one version every 20 s. */
  private void send(String topic, long startMs, int... versions) {
    try (Producer<byte[], byte[]> producer = broker.producer()) {
      for (int i = 0; i < versions.length * 20; i++) {
        String json = "{\"version\":%d}".formatted(versions[i / 20]);
        producer.send(record(topic, 0, startMs + i * 1_000L, "order-" + i % 20, json));
      }
    }
  }
}
