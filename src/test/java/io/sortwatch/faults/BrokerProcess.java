package io.sortwatch.faults;

import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.demo.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A broker in a process of its own, so that it can be killed and brought back on its data.
 *
 * <p>Its controller stays up, in this JVM. A node that is both can break Kafka's own guarantee when
 * it restarts, as docs/operations.md explains.
 */
public final class BrokerProcess implements AutoCloseable {
  private final Path directory = TestBroker.scratch();
  private final String controllerAddress = "127.0.0.1:" + EmbeddedBroker.freePort();
  private final EmbeddedBroker controller;
  private final int port;
  private final List<String> jvmOptions;
  private TestProcess process;

  public BrokerProcess(List<String> jvmOptions) throws IOException {
    this.jvmOptions = jvmOptions;
    controller =
        EmbeddedBroker.start(
            TestBroker.scratch(),
            0,
            Map.of(
                "process.roles",
                "controller",
                "node.id",
                "2",
                "listeners",
                "CONTROLLER://" + controllerAddress,
                "controller.quorum.voters",
                "2@" + controllerAddress));
    port = EmbeddedBroker.freePort();
    start();
  }

  public static void main(String[] args) throws IOException {
    EmbeddedBroker.start(
        Path.of(args[0]),
        Integer.parseInt(args[1]),
        Map.of(
            "process.roles",
            "broker",
            "listeners",
            "PLAINTEXT://127.0.0.1:" + args[1],
            "controller.quorum.voters",
            "2@" + args[2],
            // These only shorten waits.
            "log.cleaner.backoff.ms",
            "500",
            "transaction.abort.timed.out.transaction.cleanup.interval.ms",
            "500"));
    System.out.println("ready");
  }

  public TestBroker client() {
    return new TestBroker("127.0.0.1:" + port);
  }

  public Path directory() {
    return directory;
  }

  void start() {
    List<String> args = List.of(directory.toString(), "" + port, controllerAddress);
    process = TestProcess.java(jvmOptions, Map.of(), BrokerProcess.class, args);
    process.awaitStdout("ready");
  }

  void kill() {
    process.close();
  }

  @Override
  public void close() {
    kill();
    controller.close();
  }
}
