package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Deployment;
import io.sortwatch.TestBroker;
import io.sortwatch.TopicReader;
import io.sortwatch.Traces;
import io.sortwatch.count.Measures;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real traffic, sent by {@code replay} and processed by {@code run}, against known answers. */
class RecordedTracesIT {
  private static final List<String> TRACES = List.of("umts-1", "umts-2");

  private final TestBroker broker = TestBroker.shared();
  private final Deployment app = Deployment.on(broker);

  @ParameterizedTest(name = "{0}, live: {1}")
  @CsvSource({
    "timestamps,false",
    "timestamps,true",
    "event-time,false",
    "event-time,true",
    "sequence,false",
    "sequence,true"
  })
  void everyWindowIsAsExpected(String name, boolean live) throws IOException {
    List<String> expected =
        Files.readAllLines(Traces.file("expected-60s.csv")).stream()
            .filter(row -> row.contains("," + name + ","))
            .toList();
    List<String> topics = TRACES.stream().map(trace -> broker.newTopic(trace + "_", 1)).toList();
    String options =
        switch (name) {
          case "timestamps" -> "--value timestamp --group-by partition";
          case "event-time" -> "--value timestamp --group-by partition --assign event --grace 6s";
          default -> "--value field:seq";
        };
    if (!live) {
      topics.forEach(topic -> replay(topic, name, ""));
    }

    try (Running run =
            Running.of(app.run(options + " --idle-close 2s --input " + String.join(",", topics)));
        TopicReader<Result> results = app.results();
        TopicReader<Reject> rejects = app.rejects()) {
      run.awaitWatching();
      if (live) {
        topics.forEach(topic -> replay(topic, name, " --speed 600"));
      }

      assertThat(results.await(expected.size()))
          .map(result -> row(name, result))
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(expected);
      assertThat(rejects.all()).isEmpty();
    }
  }

  private void replay(String topic, String name, String more) {
    String stamps =
        name.equals("sequence")
            ? "--time field:arrival_ms --key field:device"
            : "--time field:event_ms";
    List<String> args =
        new ArrayList<>(List.of("replay", Traces.file(trace(topic) + ".csv").toString()));
    args.addAll(List.of("--bootstrap-server", broker.bootstrapServer(), "--topic", topic));
    args.addAll(List.of((stamps + more).split(" ")));
    Running.succeed(args);
  }

  private static String trace(String topic) {
    return topic.substring(0, topic.indexOf('_'));
  }

  private static String row(String name, Result result) {
    Measures m = result.measures();
    return "%s,%s,%s,%d,%d,%d,%d,%d,%d,%d"
        .formatted(
            trace(result.topic()),
            name,
            Objects.requireNonNullElse(result.group(), ""),
            result.windowStart(),
            m.n(),
            m.inversions(),
            m.runs(),
            m.outOfOrder(),
            m.maxLag(),
            m.lagP99());
  }
}
