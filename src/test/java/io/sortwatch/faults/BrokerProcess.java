package io.sortwatch.faults;

import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.demo.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A broker in a process of its own, so that it can be killed and brought back on its data. */
public final class BrokerProcess implements AutoCloseable {
  private final Path directory = TestBroker.scratch();
  private final int port = EmbeddedBroker.freePort();
  private final List<String> jvmOptions;
  private TestProcess process;

  public BrokerProcess(List<String> jvmOptions) {
    this.jvmOptions = jvmOptions;
    start();
  }

  public static void main(String[] args) throws IOException {
    EmbeddedBroker.start(
        Path.of(args[0]),
        Integer.parseInt(args[1]),
        // These only shorten the waits after a fault.
        Map.of(
            "broker.session.timeout.ms", "5000",
            "broker.heartbeat.interval.ms", "500",
            "transaction.abort.timed.out.transaction.cleanup.interval.ms", "500"));
    System.out.println("ready");
  }

  public TestBroker client() {
    return new TestBroker("127.0.0.1:" + port);
  }

  public Path directory() {
    return directory;
  }

  void start() {
    process =
        TestProcess.java(
            jvmOptions, Map.of(), BrokerProcess.class, List.of(directory.toString(), "" + port));
    process.awaitStdout("ready");
  }

  @Override
  public void close() {
    process.close();
  }
}
