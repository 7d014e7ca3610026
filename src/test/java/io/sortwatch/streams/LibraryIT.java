package io.sortwatch.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sortwatch.Deployment;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.report.Reject;
import io.sortwatch.report.ReportSerdes;
import io.sortwatch.report.Result;
import io.sortwatch.window.Windowing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.junit.jupiter.api.Test;

/** The monitor inside someone else's topology. */
class LibraryIT {
  private final TestBroker broker = TestBroker.shared();

  @Test
  void examplesOfTheManualCompileAndRun() throws IOException {
    String manual = Files.readString(Path.of("docs", "library.md"));
    broker.send("readings", 0, System.currentTimeMillis(), "s", "3", "1", "secret", "2");

    try (TestProcess monitor = run(manual, "MonitorReadings");
        TestProcess reader = run(manual, "ReadResults");
        TopicReader<Reject> rejects =
            broker.reader("readings.rejects", ReportSerdes.rejects().deserializer())) {
      assertThat(reader.awaitStdout(".*values").group()).isEqualTo("s: 2 inversions in 3 values");
      assertThat(rejects.await(1))
          .map(Reject::offset, Reject::detail)
          .containsExactly(
              tuple(2L, "The value or group function threw java.lang.NumberFormatException."));
      assertThat(monitor.isAlive()).isTrue();
    }
  }

  @Test
  void twoMonitorsBehindAFilterCloseTheirLastWindows() {
    String in = broker.newTopic("in", 1);
    String out = broker.newTopic("out", 1);
    broker.send(in, 0, 0, "k", "a2", "b7", "a1", "dropped");
    Settings settings =
        Settings.of(Windowing.counting(100).withIdleClose(Duration.ofMillis(500)))
            .withTopics(out, out + ".rejects", out + ".alerts");
    StreamsBuilder builder = new StreamsBuilder();
    KStream<String, String> kept =
        builder.stream(in, Consumed.with(Serdes.String(), Serdes.String()))
            .filter((key, value) -> value.length() == 2);
    Sortwatch.attach(kept, (key, value) -> value.charAt(1), settings);
    Sortwatch.attach(
        kept,
        (key, value) -> value.charAt(1),
        (key, value) -> value.charAt(0),
        settings.withName("by-letter"));
    Map<String, Object> config = broker.clientConfig();
    config.put("application.id", TestBroker.unique("app"));
    config.put("state.dir", TestBroker.scratch().toString());
    config.put("commit.interval.ms", 200);

    try (KafkaStreams streams = new KafkaStreams(builder.build(), new StreamsConfig(config));
        TopicReader<Result> results = broker.reader(out, ReportSerdes.results().deserializer())) {
      streams.start();

      assertThat(results.await(3))
          .map(Result::group, r -> r.measures().n(), r -> r.measures().inversions())
          .containsExactlyInAnyOrder(tuple("k", 3L, 2L), tuple("a", 2L, 1L), tuple("b", 1L, 0L));
    }
  }

  @Test
  void recordsThatShareAnOffsetAreCountedOnceAfterTheGroupIsDeleted() throws Exception {
    String in = broker.newTopic("in", 1);
    String out = broker.newTopic("out", 1);
    StreamsBuilder builder = new StreamsBuilder();
    Sortwatch.attach(
        builder.stream(in, Consumed.with(Serdes.String(), Serdes.String()))
            .flatMapValues(line -> List.of(line.split(" "))),
        (key, number) -> Long.parseLong(number),
        Settings.of(Windowing.counting(8).withoutIdleClose())
            .withTopics(out, out + ".r", out + ".a"));
    Topology topology = builder.build();
    Deployment app = Deployment.on(broker);
    Map<String, Object> config = broker.clientConfig();
    config.put("application.id", app.id());
    config.put("state.dir", app.stateDir().toString());
    config.put("processing.guarantee", "exactly_once_v2");

    broker.send(in, 0, 0, "k", "1 2", "3 4 5");
    try (KafkaStreams streams = new KafkaStreams(topology, new StreamsConfig(config));
        Admin admin = broker.admin()) {
      streams.start();
      app.awaitCommitted(in, 2);
      streams.close(
          CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
      admin.deleteConsumerGroups(List.of(app.id())).all().get();
    }
    broker.send(in, 0, 0, "k", "6 7 8");

    try (KafkaStreams streams = new KafkaStreams(topology, new StreamsConfig(config));
        TopicReader<Result> results = broker.reader(out, ReportSerdes.results().deserializer())) {
      streams.start();

      assertThat(results.await(1))
          .map(r -> r.measures().n(), r -> r.measures().inversions(), Result::lastOffset)
          .containsExactly(tuple(8L, 0L, 2L));
    }
  }

  private TestProcess run(String manual, String name) throws IOException {
    Matcher example = Pattern.compile("```java\n([^`]*class " + name + "[^`]*)```").matcher(manual);
    assertThat(example.find()).isTrue();
    Path folder = TestBroker.scratch();
    Path source = Files.writeString(folder.resolve(name + ".java"), example.group(1));
    return TestProcess.start(
        new ProcessBuilder(
            List.of(
                TestProcess.javaProgram(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                source.toString(),
                broker.bootstrapServer())));
  }
}
