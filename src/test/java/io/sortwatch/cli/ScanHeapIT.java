package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sortwatch.Launcher;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.Producer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A scan in a small heap. Three properties set its size: see docs/contributing/README.md. */
@Tag("long")
class ScanHeapIT {
  private static final int RECORDS = Integer.getInteger("sortwatch.scan.records", 800_000);
  private static final int KEYS = Integer.getInteger("sortwatch.scan.keys", 100_000);
  private static final String HEAP = System.getProperty("sortwatch.scan.heap", "128m");

  private final TestBroker broker = TestBroker.shared();

  @Test
  @Timeout(value = 2, unit = TimeUnit.HOURS) // The properties may ask for 50,000,000 records.
  void scansManyRecordsOfManyKeys() {
    JsonNode report = scan(fill(RECORDS, KEYS), HEAP, 0);
    assertThat(report.get("n").asInt()).isEqualTo(RECORDS);
    assertThat(report.get("groupBy").asText()).isEqualTo("key");
    assertThat(ScanRun.findings(report))
        .singleElement()
        .asString()
        .startsWith("jitter " + KEYS / 1_000 + " ");
  }

  @Test
  void pastItsLimitItSaysWhatHelps() {
    JsonNode partial = scan(fill(400_000, 200_000), "80m", 1);
    assertThat(partial.get("partial").asBoolean()).isTrue();
    assertThat(partial.get("notes").toString()).contains("--group-by partition", "-Xmx");
  }

  private String fill(int records, int keys) {
    String topic = broker.newTopic("many", 4);
    try (Producer<byte[], byte[]> producer =
        broker.producer(Map.of("compression.type", "lz4", "linger.ms", 50))) {
      for (int i = 0; i < records; i++) {
        // Each key counts up, and one in a thousand swaps its numbers 2 and 3.
        int key = i % keys;
        int number = key % 1_000 == 0 && i / keys / 2 == 1 ? (i / keys) ^ 1 : i / keys;
        producer.send(
            TestBroker.record(
                topic, key % 4, 1_700_000_040_000L + i / 100, "customer-" + key, "" + number));
      }
    }
    return topic;
  }

  private JsonNode scan(String topic, String heap, int exitCode) {
    List<String> args =
        List.of(
            "scan",
            "--bootstrap-server",
            broker.bootstrapServer(),
            "--input",
            topic,
            "--all",
            "--json");
    try (TestProcess scan =
        TestProcess.java(
            Launcher.jvmOptions("-XX:+ExitOnOutOfMemoryError -Xmx" + heap),
            Map.of(),
            Main.class,
            args)) {
      assertThat(scan.awaitExit(Duration.ofSeconds(300 + RECORDS / 20_000)))
          .as(scan.stderr() + scan.stdout())
          .isEqualTo(exitCode);
      assertThat(scan.stdout()).as(scan.stderr()).hasLineCount(1);
      return ScanRun.parse(scan.stdout());
    }
  }
}
