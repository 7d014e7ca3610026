package io.sortwatch.cli;

import static io.sortwatch.TestBroker.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.sortwatch.Deployment;
import io.sortwatch.Prerequisite;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.Traces;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code scan} on a real broker: where a range begins and ends, and what only a broker shows. */
class ScanIT {
  private static final long T0 = 1_700_000_040_000L;

  private final TestBroker broker = TestBroker.shared();

  @ParameterizedTest
  @ValueSource(strings = {"timestamps", "event-time", "sequence"})
  void resultsAreTheExpectedWindowsOfTheRecordedTraces(String name) throws IOException {
    String stamps =
        name.equals("sequence") ? "field:arrival_ms --key field:device" : "field:event_ms";
    String options =
        switch (name) {
          case "timestamps" -> "--value timestamp --group-by partition";
          case "event-time" -> "--value timestamp --group-by partition --assign event --grace 6s";
          default -> "--value field:seq";
        };
    List<String> rows = new ArrayList<>();
    for (String trace : List.of("umts-1", "umts-2")) {
      String topic = broker.newTopic("trace", 1);
      List<String> replay =
          new ArrayList<>(List.of("replay", Traces.file(trace + ".csv").toString()));
      replay.addAll(List.of("--bootstrap-server", broker.bootstrapServer(), "--topic", topic));
      replay.addAll(List.of(("--time " + stamps).split(" ")));
      Running.succeed(replay);
      for (JsonNode result :
          ScanRun.on(broker, "--all --results --input " + topic + " " + options).lines()) {
        rows.add(
            Stream.of(
                    "group",
                    "windowStart",
                    "n",
                    "inversions",
                    "runs",
                    "outOfOrder",
                    "maxLag",
                    "lagP99")
                .map(field -> result.path(field).asText(""))
                .collect(Collectors.joining(",", trace + "," + name + ",", "")));
      }
    }
    assertThat(rows)
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(Traces.file("expected-60s.csv")).stream()
                .filter(row -> row.contains("," + name + ","))
                .toList());
  }

  @Test
  void readsTheNewestRecordsOrThoseBetweenTwoTimes() {
    String topic = broker.newTopic("range", 3);
    try (Producer<byte[], byte[]> producer = broker.producer()) {
      for (int i = 0; i < 300; i++) {
        // One stray timestamp, a year ahead, must not move either bound.
        long timeMs = T0 + 1_000L * i + (i == 20 ? 31_536_000_000L : 0);
        producer.send(record(topic, 0, timeMs, "a", "" + i));
        producer.send(record(topic, i < 10 ? 1 : 2, T0 + 1_000L * i, i < 10 ? "b" : "c", "" + i));
      }
    }
    assertThat(scan(topic, "").get("records").asInt()).isEqualTo(600);
    assertThat(ScanRun.on(broker, "--results --last 101 --input " + topic).lines())
        .map(
            result ->
                result.get("group").asText() + result.get("n") + "@" + result.get("lastOffset"))
        .containsExactly("a46@299", "b10@9", "c45@289");
    String between = " --since 2023-11-14T22:15:00Z --until 2023-11-14T22:16:00Z";
    assertThat(scan(topic, between).get("records").asInt()).isEqualTo(120);
    assertThat(scan(topic, " --since 1m").get("verdict").asText()).isEqualTo("empty");
  }

  @Test
  void endsOnMarkersAndOpenTransactionsAndCountsRecordsNotOffsets() {
    String topic = broker.newTopic("transactions", 1);
    try (Producer<byte[], byte[]> producer = broker.producer(Map.of("transactional.id", topic))) {
      producer.initTransactions();
      for (int i = 0; i < 10; i++) {
        producer.beginTransaction();
        for (int j = 0; j < 3; j++) {
          producer.send(record(topic, 0, T0, "k", "" + (3 * i + j)));
        }
        producer.commitTransaction();
      }
      producer.beginTransaction();
      IntStream.range(0, 50).forEach(i -> producer.send(record(topic, 0, T0, "k", "0")));
      producer.flush();
      producer.abortTransaction();
      producer.beginTransaction();
      producer.send(record(topic, 0, T0, "k", "1"));
      producer.flush();

      JsonNode report = scan(topic, "");
      assertThat(report.get("records").asInt()).isEqualTo(30);
      assertThat(report.get("verdict").asText()).isEqualTo("in-order");
      assertThat(report.get("notes").toString()).contains("A transaction is open");
      assertThat(scan(topic, " --last 20").get("records").asInt()).isEqualTo(20);
    }
  }

  @Test
  void endsOnATopicThatIsStillBeingWritten() {
    String topic = broker.newTopic("live", 2);
    AtomicBoolean done = new AtomicBoolean();
    CompletableFuture<Void> writing =
        CompletableFuture.runAsync(
            () -> {
              try (Producer<byte[], byte[]> producer =
                  broker.producer(Map.of("buffer.memory", 1 << 20))) {
                for (int i = 0; !done.get(); i++) {
                  producer.send(record(topic, i % 2, null, "k" + i % 2, "" + i / 2));
                }
              }
            });
    try {
      await()
          .atMost(Duration.ofSeconds(90))
          .until(() -> scan(topic, " --last 5000").get("records").asInt() == 5_000);
      assertThat(scan(topic, " --all").get("verdict").asText()).isEqualTo("in-order");
      assertThat(writing).isNotDone();
    } finally {
      done.set(true);
      writing.join();
    }
  }

  @Test
  @Tag("long")
  void compactionIsNotLoss() {
    Map<String, String> compact =
        Map.of(
            "cleanup.policy", "compact", "segment.ms", "1000", "min.cleanable.dirty.ratio", "0.01");
    String topic =
        broker.create(new NewTopic(TestBroker.unique("compacted"), 1, (short) 1).configs(compact));
    try (Producer<byte[], byte[]> producer = broker.producer()) {
      for (int i = 0; i < 1_000; i++) {
        // The later timestamps roll the segment, so that the cleaner may have the first.
        producer.send(
            record(topic, 0, T0 + i / 500 * 5_000, i % 10 == 5 ? "hot" : "k" + i, "" + i));
        if (i == 499) {
          producer.flush();
        }
      }
    }
    await()
        .atMost(Duration.ofSeconds(120))
        .pollInterval(Duration.ofSeconds(1))
        .until(() -> scan(topic, "").get("records").asInt() < 1_000);
    JsonNode report = scan(topic, "");
    assertThat(report.get("notes").toString())
        .contains("49 missing numbers not counted as lost: compacted");
    assertThat(report.get("findings")).isEmpty();
  }

  @Test
  void namesBothPartitionersWhenJavaAndKcatSendOneKey() throws IOException {
    Path kcat = Prerequisite.program("kcat");
    String topic = broker.newTopic("split", 10);
    try (Producer<byte[], byte[]> producer = broker.producer()) {
      Stream.of("2", "4", "6")
          .forEach(value -> producer.send(record(topic, null, null, "order-7", value)));
    }
    Path lines = Files.writeString(TestBroker.scratch().resolve("lines"), "1\n3\n5\n");
    ProcessBuilder send =
        new ProcessBuilder(
            kcat.toString(),
            "-P",
            "-b",
            broker.bootstrapServer(),
            "-t",
            topic,
            "-k",
            "order-7",
            "-l",
            lines.toString());
    try (TestProcess process = TestProcess.start(send)) {
      assertThat(process.awaitExit(Duration.ofSeconds(60))).as(process.stderr()).isZero();
    }
    JsonNode report = scan(topic, "");
    assertThat(ScanRun.findings(report)).containsExactly("split-keys 1 [order-7]");
    assertThat(report.at("/findings/0/explanation").asText())
        .contains("murmur2", "CRC-32", "explain the two places");
    assertThat(report.get("value").asText()).isEqualTo("payload");
  }

  @Test
  void saysThatPartitionsWereAdded() throws Exception {
    String topic = broker.newTopic("grown", 3);
    sendRound(topic, 0);
    try (Admin admin = broker.admin()) {
      admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(5))).all().get();
    }
    await()
        .atMost(Duration.ofSeconds(60))
        .until(
            () -> {
              try (Producer<byte[], byte[]> producer = broker.producer()) {
                return producer.partitionsFor(topic).size() == 5;
              }
            });
    sendRound(topic, 1);
    JsonNode findings = scan(topic, "").get("findings");
    assertThat(findings).hasSize(1);
    assertThat(findings.at("/0/explanation").asText())
        .contains("moved once", "over 3 and then 5 partitions");
  }

  @Test
  void ranksTopicsAndNamesOneThatIsMissing() {
    String prefix = TestBroker.unique("rank");
    String empty = broker.newTopic(prefix, 2);
    String sorted = broker.newTopic(prefix, 1);
    String mixed = broker.newTopic(prefix, 1);
    Map<String, String> appendTime = Map.of("message.timestamp.type", "LogAppendTime");
    String stamped =
        broker.create(new NewTopic(TestBroker.unique(prefix), 1, (short) 1).configs(appendTime));
    broker.send(sorted, 0, T0, "k", "1", "2", "3", "4", "5");
    broker.send(mixed, 0, T0, "k", "1", "2", "4", "3", "5");
    broker.send(stamped, 0, T0, "k", "1", "2", "3");

    ScanRun text = ScanRun.on(broker, "--fail-above 0 --input-pattern " + prefix + ".*");
    assertThat(text.exitCode()).isEqualTo(3);
    assertThat(text.out().lines().limit(5).map(line -> line.replaceAll(" +", " ")))
        .startsWith(
            "TOPIC VERDICT FINDINGS RECORDS STALE MEASURED",
            mixed + " out of order jitter 1 5 20% payload by key")
        .contains(
            sorted + " in order 5 0% payload by key",
            stamped + " in order append-time 3 0% payload by key")
        .endsWith(empty + " empty 0 - -");

    ScanRun json = ScanRun.on(broker, "--json --input absent" + prefix + "," + sorted);
    assertThat(json.exitCode()).isOne();
    assertThat(json.lines()).map(line -> line.has("error")).containsExactly(false, true);
    assertThat(json.err()).contains("There is no topic absent");
  }

  @Test
  void theRunLineIsOneThatRunTakes() {
    String topic = broker.newTopic("line", 1);
    String other = broker.newTopic("line", 1);
    broker.send(topic, 0, T0, "k", "{\"n\":1}", "{\"n\":2}", "{\"n\":3}");
    String options =
        " --window 10s --alert-above %s=2,%s=3 -X client.rack=r1".formatted(topic, other);
    String line =
        ScanRun.on(broker, "--json --input " + topic + "," + other + options)
            .lines()
            .get(0)
            .get("run")
            .asText();
    assertThat(line)
        .contains("--application-id sortwatch-" + topic)
        .endsWith(
            "--value field:n --group-by key --sequence --alert-stale-above 0 --window 10s --alert-above "
                + topic
                + "=2 -X client.rack=r1");

    Deployment app = Deployment.on(broker);
    try (Running run = Running.of(app.run(line.substring(line.indexOf("--input"))))) {
      run.awaitWatching();
    }
  }

  @Test
  void ctrlCPrintsTheReportSoFar() throws Exception {
    Path out = TestBroker.scratch().resolve("out");
    String classPath = System.getProperty("java.class.path");
    Process scan =
        new ProcessBuilder(
                TestProcess.javaProgram(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                Main.class.getName(),
                "scan",
                "--file",
                "-")
            .redirectOutput(out.toFile())
            .start();
    try (Writer in = scan.outputWriter()) {
      // Far more than a pipe and the reader hold, so some of it has been measured.
      for (int i = 0; i < 200_000; i++) {
        in.write(i + "\n");
      }
      in.flush();
      scan.toHandle().destroy(); // SIGTERM, which the JVM treats as it does SIGINT.
      assertThat(scan.waitFor(60, TimeUnit.SECONDS)).isTrue();
    } finally {
      scan.destroyForcibly();
    }
    assertThat(Files.readString(out)).contains("IN ORDER so far", "PARTIAL", "interrupted");
  }

  private void sendRound(String topic, int round) {
    try (Producer<byte[], byte[]> producer = broker.producer()) {
      for (int i = 400 * round; i < 400 * (round + 1); i++) {
        producer.send(record(topic, null, T0 + i, "k" + i % 40, "" + i / 40));
      }
    }
  }

  private JsonNode scan(String topic, String options) {
    return ScanRun.on(broker, "--json --input " + topic + options).report();
  }
}
