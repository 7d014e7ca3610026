package io.sortwatch.compatibility;

import static io.sortwatch.TestBroker.record;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Deployment;
import io.sortwatch.Oracle;
import io.sortwatch.Prerequisite;
import io.sortwatch.ReferenceSummary;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.ReportSerdes;
import io.sortwatch.report.Result;
import io.sortwatch.report.Summary;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.Serdes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The library in an application that has an older Kafka Streams, which Maven copies to target. */
class OlderStreamsIT {
  private static final long EPOCH_MS = 1_700_000_000_000L;

  private final TestBroker broker = TestBroker.shared();
  private final Deployment app = Deployment.on(broker);
  private final String in = broker.newTopic("in", 1);
  private final String out = broker.newTopic("out", 1);
  private final SplittableRandom random = new SplittableRandom(4);
  private final Oracle oracle =
      new Oracle(in, 0, new Oracle.Rules(10_000, 10_000, -1, 0, 10_000_000))
          .withApplication(app.id());
  private long offset;

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"3.9", "4.1"})
  void resultsAreExactAfterAKillBetweenCommits(String version) throws IOException {
    String summariesTopic = broker.create(new NewTopic(out + ".summaries", 1, (short) 1));
    send(250);
    try (TestProcess host = start(version, "hangs");
        TopicReader<byte[]> uncommitted =
            broker.reader(out, "read_uncommitted", Serdes.ByteArray().deserializer())) {
      assertThat(host.awaitStdout("kafka-streams-(\\S+)\\.jar").group(1)).startsWith(version + ".");
      app.awaitCommitted(in, offset);
      // These close the window that was open at that commit, and the host hangs before the next.
      send(100, HostApplication.HANG);
      host.awaitStdout("hanging");
      uncommitted.await(9);
    }
    send(200);

    List<Summary> due = oracle.summaries();
    try (TestProcess host = start(version);
        TopicReader<DetailedResult> results =
            broker.reader(out, ReportSerdes.detailedResults().deserializer());
        TopicReader<Summary> summaries =
            broker.reader(summariesTopic, ReportSerdes.summaries().deserializer())) {
      results.await(oracle.results().size());
      List<Summary> published = summaries.await(due.size());

      assertThat(results.all())
          .containsExactlyInAnyOrderElementsOf(oracle.detailedResults())
          .anyMatch(detailed -> detailed.result().closedBy() == Result.ClosedBy.IDLE);
      assertThat(ReferenceSummary.forgivingRounding(published, due)).isEqualTo(due);
      assertThat(host.stderr()).doesNotContain("AbstractMethodError", "NoSuchMethodError");
    }
  }

  @Test
  void attachRefusesAVersionThatIsTooOld() throws IOException {
    try (TestProcess host = start("3.8")) {
      assertThat(host.awaitExit(Duration.ofSeconds(120))).isOne();
      assertThat(host.stdout()).doesNotContain("attached");
      assertThat(host.stderr())
          .contains("IllegalStateException", "needs Kafka Streams 3.9 or later, and this is 3.8");
    }
  }

  /** Sends a record for each 100 ms, so that a window has 100, over three keys, in one batch. */
  private void send(int records, String... thenUnmeasured) {
    try (Producer<byte[], byte[]> producer = broker.producer(Map.of("linger.ms", 10_000))) {
      for (int i = 0; i < records; i++, offset++) {
        long timeMs = EPOCH_MS + 100 * offset;
        String key = "key-" + offset % 3;
        long value = offset + random.nextInt(20);
        producer.send(record(in, 0, timeMs, key, Long.toString(value)));
        oracle.add(offset, timeMs, key, value);
      }
      for (String value : thenUnmeasured) {
        producer.send(record(in, 0, EPOCH_MS, null, value));
        offset++;
      }
    }
  }

  private TestProcess start(String version, String... more) throws IOException {
    List<String> command = new ArrayList<>();
    command.addAll(List.of(TestProcess.javaProgram(), "-Djava.io.tmpdir=" + TestBroker.scratch()));
    command.addAll(TestProcess.QUICK_JVM);
    command.addAll(List.of("-cp", classPathWith(version), HostApplication.class.getName()));
    command.addAll(List.of(broker.bootstrapServer(), app.id(), app.stateDir().toString(), in, out));
    command.addAll(List.of(more));
    return TestProcess.start(new ProcessBuilder(command));
  }

  /** The tests' class path, with every jar of Kafka and RocksDB replaced by the older ones. */
  private static String classPathWith(String version) throws IOException {
    Path folder = Path.of("target", "kafka-" + version).toAbsolutePath();
    if (!Files.isDirectory(folder)) {
      Prerequisite.missing(folder + " is missing: run mvn -Dquick dependency:copy@older-kafka");
    }
    Stream<String> others =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !new File(entry).getName().matches("(kafka|rocksdbjni).*\\.jar"));
    try (Stream<Path> jars = Files.list(folder)) {
      return Stream.concat(jars.map(Path::toString), others)
          .collect(Collectors.joining(File.pathSeparator));
    }
  }
}
