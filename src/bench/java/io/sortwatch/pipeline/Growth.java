package io.sortwatch.pipeline;

import io.sortwatch.Deployment;
import io.sortwatch.Launcher;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;

/** What one large window costs a new process: to fill, to hold and to close. */
record Growth(
    double fillSeconds,
    double closeSeconds,
    Size open,
    Size after,
    long changelogBytes,
    double longestPauseMs) {
  private static final Pattern PAUSE = Pattern.compile("Pause .* ([0-9.]+)ms");

  /** The live heap, and the state directory. */
  record Size(long heapBytes, long diskBytes) {}

  static Growth measure(TestBroker broker, Workload workload, String heap) throws Exception {
    Deployment app = Deployment.on(broker);
    String topic = workload.load(broker);
    List<String> args = app.run("--window 1000d --max-window-values 100000000 --input " + topic);
    Path log = TestBroker.scratch().resolve("gc.log");
    try (TestProcess run =
            TestProcess.java(
                Launcher.jvmOptions("-Xmx" + heap + " -Xlog:gc:" + log),
                Map.of(),
                Main.class,
                args);
        Admin admin = broker.admin();
        TopicReader<Boolean> results = broker.reader(app.resultsTopic(), (name, json) -> true)) {
      run.awaitStderr("Watching");
      long started = System.nanoTime();
      app.awaitCommitted(topic, workload.records());
      double fillSeconds = (System.nanoTime() - started) / 1e9;
      Size open = size(run, app);

      started = System.nanoTime();
      broker.send(topic, 0, System.currentTimeMillis(), null, (String) null);
      results.await(workload.keys());
      double closeSeconds = (System.nanoTime() - started) / 1e9;
      return new Growth(
          fillSeconds,
          closeSeconds,
          open,
          size(run, app),
          Changelogs.bytes(admin, app),
          longestPauseMs(log));
    }
  }

  /** Measuring the heap forces a full collection, so there is always one among these. */
  private static double longestPauseMs(Path log) throws IOException {
    return PAUSE
        .matcher(Files.readString(log))
        .results()
        .mapToDouble(pause -> Double.parseDouble(pause.group(1)))
        .max()
        .orElseThrow();
  }

  private static Size size(TestProcess run, Deployment app) throws IOException {
    try (Stream<Path> files = Files.walk(app.stateDir())) {
      long diskBytes = files.mapToLong(file -> file.toFile().length()).sum();
      return new Size(run.liveHeapBytes(), diskBytes);
    }
  }
}
