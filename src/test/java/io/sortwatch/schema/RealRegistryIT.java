package io.sortwatch.schema;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Deployment;
import io.sortwatch.Prerequisite;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.Traces;
import io.sortwatch.count.Measures;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Real traffic, encoded by two real clients through a real registry, against known answers. */
@Tag("long")
class RealRegistryIT {
  private static final List<String> TRACES = List.of("umts-1", "umts-2");
  private static final int CLIENTS_AND_FORMATS = 4;

  private final TestBroker broker = TestBroker.shared();

  @Test
  void everyWindowIsAsExpectedInAvroAndInProtobuf() throws Exception {
    Path installed = Prerequisite.installedBy("registry");
    List<String> rows = Files.readAllLines(Traces.file("expected-60s.csv"));
    try (TestProcess registry = startRegistry(installed)) {
      String url =
          registry.awaitStdout("Listening on: (http://127.0.0.1:\\d+)").group(1)
              + "/apis/ccompat/v6";
      List<String> topics = new ArrayList<>();
      for (Path file : encode(installed, url)) {
        topics.add(load(file));
      }
      assertThat(topics).hasSize(CLIENTS_AND_FORMATS * TRACES.size());
      String common =
          " --idle-close 2s --schema-registry " + url + " --input " + String.join(",", topics);

      check(rows, topics, "sequence", "--value field:seq" + common);
      check(
          rows,
          topics,
          "event-time",
          "--value field:event_ms --time field:sent --group-by partition --assign event --grace 6s"
              + common);
    }
  }

  private void check(List<String> rows, List<String> topics, String name, String options) {
    List<String> expected = new ArrayList<>();
    for (String topic : topics) {
      String start = topic.substring(0, topic.indexOf('.')) + "," + name + ",";
      rows.stream()
          .filter(row -> row.startsWith(start))
          .map(row -> row.substring(start.length()))
          .map(row -> topic + "," + row.replaceFirst("^(dev_\\d+)", "{\"device\":\"$1\"}"))
          .forEach(expected::add);
    }
    Deployment app = Deployment.on(broker);
    try (TestProcess run = TestProcess.sortwatch(app.run(options));
        TopicReader<Result> results = app.results();
        TopicReader<Reject> rejects = app.rejects()) {
      run.awaitStderr("Watching");

      List<Result> published =
          results.await(seen -> seen.size() >= expected.size() || run.stderr().contains("eject"));
      assertThat(rejects.all()).as(run.stderr()).isEmpty();
      assertThat(published)
          .as(run.stderr())
          .map(RealRegistryIT::row)
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  private static String row(Result result) {
    Measures m = result.measures();
    return "%s,%s,%d,%d,%d,%d,%d,%d,%d"
        .formatted(
            result.topic(),
            Objects.requireNonNullElse(result.group(), ""),
            result.windowStart(),
            m.n(),
            m.inversions(),
            m.runs(),
            m.outOfOrder(),
            m.maxLag(),
            m.lagP99());
  }

  private String load(Path file) throws IOException {
    String topic = broker.newTopic(file.getFileName().toString(), 1);
    try (Producer<byte[], byte[]> producer = broker.producer()) {
      for (String line : Files.readAllLines(file)) {
        String[] parts = line.split(" ", -1);
        producer.send(
            new ProducerRecord<>(
                topic, 0, Long.valueOf(parts[0]), Encoded.hex(parts[1]), Encoded.hex(parts[2])));
      }
    }
    return topic;
  }

  private static List<Path> encode(Path installed, String url) throws Exception {
    Path folder = TestBroker.scratch();
    Path script = Path.of(RealRegistryIT.class.getResource("encode-trace.js").toURI());
    ProcessBuilder node =
        new ProcessBuilder(
            Prerequisite.program("node").toString(), script.toString(), url, folder.toString());
    TRACES.forEach(trace -> node.command().add(Traces.file(trace + ".csv").toString()));
    node.environment().put("NODE_PATH", installed.resolve("node_modules").toString());
    node.environment().put("no_proxy", "127.0.0.1");
    try (TestProcess clients = TestProcess.start(node)) {
      assertThat(clients.awaitExit(Duration.ofMinutes(5))).as(clients.stderr()).isZero();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  private static TestProcess startRegistry(Path installed) {
    List<String> command = new ArrayList<>(List.of(TestProcess.javaProgram()));
    command.addAll(TestProcess.QUICK_JVM);
    command.addAll(
        List.of(
            "-Dquarkus.http.host=127.0.0.1",
            "-Dquarkus.http.port=0",
            "-Dregistry.enable.sentry=false",
            "-jar",
            installed.resolve("server/runner.jar").toString()));
    return TestProcess.start(new ProcessBuilder(command).directory(TestBroker.scratch().toFile()));
  }
}
