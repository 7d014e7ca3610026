package io.sortwatch.faults;

import io.sortwatch.Pause;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.demo.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One or more brokers, each in a process of its own, so that it can be killed and brought back on
 * its data. Their ids count from 0, and each holds a replica of Kafka's own topics.
 *
 * <p>The controller stays up, in this JVM, and a killed broker returns only once it has been
 * fenced. Otherwise it could be the coordinator while its partitions have no leader, and skip a
 * transaction's marker (KAFKA-20734), as docs/operations.md explains.
 */
public final class BrokerProcess implements AutoCloseable {
  private static final String CONTROLLER_ID = "100";

  /** A broker's session lasts 9 s, and the controller looks for ended ones about once a second. */
  private static final Duration FENCED_WITHIN = Duration.ofSeconds(11);

  private final Path directory = TestBroker.scratch();
  private final String controllerAddress = "127.0.0.1:" + EmbeddedBroker.freePort();
  private final EmbeddedBroker controller;
  private final List<Integer> ports = new ArrayList<>();
  private final Map<Integer, TestProcess> running = new HashMap<>();
  private final List<String> jvmOptions;
  private Instant allFencedAt = Instant.EPOCH;

  public BrokerProcess(List<String> jvmOptions) throws IOException {
    this(jvmOptions, 1);
  }

  BrokerProcess(List<String> jvmOptions, int brokers) throws IOException {
    this.jvmOptions = jvmOptions;
    Map<String, String> settings = sharedSettings(controllerAddress, brokers);
    settings.put("process.roles", "controller");
    settings.put("node.id", CONTROLLER_ID);
    settings.put("listeners", "CONTROLLER://" + controllerAddress);
    controller = EmbeddedBroker.start(TestBroker.scratch(), 0, settings);
    IntStream.generate(EmbeddedBroker::freePort).distinct().limit(brokers).forEach(ports::add);
    start();
  }

  /** Takes a directory, a port, an id, the controller's address and the number of brokers. */
  public static void main(String[] args) throws IOException {
    Map<String, String> settings = sharedSettings(args[3], Integer.parseInt(args[4]));
    settings.put("process.roles", "broker");
    settings.put("node.id", args[2]);
    settings.put("listeners", "PLAINTEXT://127.0.0.1:" + args[1]);
    // These only shorten waits.
    settings.put("log.cleaner.backoff.ms", "500");
    settings.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "500");
    EmbeddedBroker.start(Path.of(args[0]), Integer.parseInt(args[1]), settings);
    System.out.println("ready");
  }

  public TestBroker client() {
    return new TestBroker(
        ports.stream().map(port -> "127.0.0.1:" + port).collect(Collectors.joining(",")));
  }

  /** Returns the folder that holds every broker's data. */
  public Path directory() {
    return directory;
  }

  List<Path> logDirectories() {
    return IntStream.range(0, count()).mapToObj(id -> directory.resolve("broker-" + id)).toList();
  }

  int count() {
    return ports.size();
  }

  /** Starts every broker that is down. */
  void start() {
    if (Instant.now().isBefore(allFencedAt)) {
      Pause.of(Duration.between(Instant.now(), allFencedAt));
    }
    for (int id = 0; id < count(); id++) {
      running.computeIfAbsent(id, this::launch);
    }
    running.values().forEach(process -> process.awaitStdout("ready"));
  }

  void kill(int id) {
    running.remove(id).close();
    allFencedAt = Instant.now().plus(FENCED_WITHIN);
  }

  void killAll() {
    List.copyOf(running.keySet()).forEach(this::kill);
  }

  @Override
  public void close() {
    killAll();
    controller.close();
  }

  private TestProcess launch(int id) {
    String logs = logDirectories().get(id).toString();
    List<String> args = List.of(logs, "" + ports.get(id), "" + id, controllerAddress, "" + count());
    return TestProcess.java(jvmOptions, Map.of(), BrokerProcess.class, args);
  }

  private static Map<String, String> sharedSettings(String controllerAddress, int brokers) {
    String majority = "" + (brokers / 2 + 1);
    Map<String, String> settings = new HashMap<>();
    settings.put("controller.quorum.voters", CONTROLLER_ID + "@" + controllerAddress);
    settings.put("offsets.topic.replication.factor", "" + brokers);
    settings.put("transaction.state.log.replication.factor", "" + brokers);
    settings.put("transaction.state.log.min.isr", majority);
    settings.put("min.insync.replicas", majority);
    return settings;
  }
}
