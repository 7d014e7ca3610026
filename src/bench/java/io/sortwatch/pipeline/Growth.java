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
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;

/** What one large window costs a new process with a 512 MB heap: to fill, to hold and to close. */
record Growth(double fillSeconds, double closeSeconds, Size open, Size after, long changelogBytes) {

  /** The live heap, and the state directory. */
  record Size(long heapBytes, long diskBytes) {}

  static Growth measure(TestBroker broker, Workload workload) throws Exception {
    Deployment app = Deployment.on(broker);
    String topic = workload.load(broker);
    List<String> args = app.run("--window 1000d --max-window-values 20000000 --input " + topic);
    try (TestProcess run =
            TestProcess.java(Launcher.jvmOptions("-Xmx512m"), Map.of(), Main.class, args);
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
          fillSeconds, closeSeconds, open, size(run, app), Changelogs.bytes(admin, app));
    }
  }

  private static Size size(TestProcess run, Deployment app) throws IOException {
    try (Stream<Path> files = Files.walk(app.stateDir())) {
      long diskBytes = files.mapToLong(file -> file.toFile().length()).sum();
      return new Size(run.liveHeapBytes(), diskBytes);
    }
  }
}
