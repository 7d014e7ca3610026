package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Deployment;
import io.sortwatch.Oracle;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.demo.EmbeddedBroker;
import io.sortwatch.report.Result;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A partition loses its tail, as in a power cut, and new records take the lost offsets. */
class TruncatedLogIT {
  private final Path directory = TestBroker.scratch();
  private final int port = EmbeddedBroker.freePort();
  private final TestBroker broker = new TestBroker("127.0.0.1:" + port);
  private final Deployment app = Deployment.on(broker);
  private EmbeddedBroker server = EmbeddedBroker.start(directory, port, Map.of());
  private final String in = broker.newTopic("in", 1);
  private final Path segment = directory.resolve(in + "-0").resolve("0".repeat(20) + ".log");
  private final Oracle oracle = new Oracle(in, 0, new Oracle.Rules(0, 0, -1, 400, 10_000));

  TruncatedLogIT() throws IOException {}

  @AfterEach
  void stopBroker() {
    server.close();
  }

  @Test
  void everyRecordCountsOnceWhetherSortwatchIsRunningOrStopped() throws Exception {
    send(0, 50);
    long bytesOf50 = Files.size(segment);
    send(50, 100);
    try (TestProcess run = start()) {
      app.awaitCommitted(in, 100);
      truncate(bytesOf50);
      send(50, 150);
      app.awaitCommitted(in, 150);
      run.signal("TERM");
      run.awaitExit(Duration.ofSeconds(60));

      assertThat(run.stderr()).contains("truncated", "offset 50").doesNotContain("rewound");
    }
    // Nothing is left, so the consumer starts at the beginning, as it would after a rewind.
    truncate(0);
    send(0, 200);

    try (TestProcess run = start();
        TopicReader<Result> results = app.results()) {
      run.awaitStderr("truncated");
      assertThat(results.await(1)).isEqualTo(oracle.results());
    }
  }

  private TestProcess start() {
    return TestProcess.sortwatch(app.run("--window-count 400 --idle-close off --input " + in));
  }

  private void send(int from, int to) {
    int[] values = IntStream.range(from, to).map(offset -> offset * to % 97).toArray();
    broker.send(in, 0, 0, "k", IntStream.of(values).mapToObj(v -> "" + v).toArray(String[]::new));
    IntStream.range(from, to).forEach(offset -> oracle.add(offset, 0, "k", values[offset - from]));
  }

  private void truncate(long bytes) throws IOException {
    server.close();
    try (FileChannel log = FileChannel.open(segment, StandardOpenOption.WRITE)) {
      log.truncate(bytes);
    }
    // Without these the broker recovers the log, as after a power cut.
    Files.delete(directory.resolve(".kafka_cleanshutdown"));
    Files.delete(directory.resolve("recovery-point-offset-checkpoint"));
    server = EmbeddedBroker.start(directory, port, Map.of());
  }
}
