package io.sortwatch.pipeline;

import static io.sortwatch.pipeline.Workload.Shape.INTEGER;
import static org.awaitility.Awaitility.await;

import io.sortwatch.Deployment;
import io.sortwatch.Pause;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.faults.BrokerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What watching a whole cluster costs {@code bin/sortwatch}. It reads Linux's {@code /proc}. */
@Command(name = "cluster", mixinStandardHelpOptions = true)
public final class ClusterSuite implements Callable<Integer> {
  private static final String ALL = "many wide rate";
  private static final Duration PATIENCE = Duration.ofMinutes(8);

  /** Long enough for the last 10 s windows to close as idle, and for the compiler to finish. */
  private static final Duration SETTLING = Duration.ofSeconds(25);

  private static final Duration IDLE = Duration.ofSeconds(30);

  @Parameters(description = "Any of: " + ALL + ". Default: all.")
  List<String> names = List.of(ALL.split(" "));

  @Option(names = "--scale", description = "Multiplies the number of records.")
  double scale = 1;

  public static void main(String[] args) {
    System.exit(new CommandLine(new ClusterSuite()).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    // The launcher builds a stale jar, which must not count as starting.
    if (new ProcessBuilder("bin/sortwatch", "--version").inheritIO().start().waitFor() != 0) {
      return 1;
    }
    for (String name : names) {
      // A broker each, so that one case's partitions do not slow the next.
      BrokerProcess process = new BrokerProcess(List.of("-Xmx1g"));
      try (process) {
        switch (name) {
          case "many" -> many(process.client());
          case "wide" -> wide(process.client());
          case "rate" -> rate(process.client());
          default -> throw new IllegalArgumentException("There is no case " + name);
        }
      } finally {
        Utils.delete(process.directory().toFile());
      }
    }
    return 0;
  }

  private void many(TestBroker broker) throws Exception {
    List<String> topics = create(broker, 300, 6);
    Workload workload = workload(300 * 6 * 10, 6, 900_000);
    workload.load(broker, topics);
    Deployment app = Deployment.on(broker);
    long started = System.nanoTime();
    try (TestProcess run = Contender.LAUNCHER.start(app, "--window 10s " + monitorEach(topics))) {
      run.awaitStderr("Watching");
      double readySeconds = (System.nanoTime() - started) / 1e9;
      awaitAll(app, run, workload);
      Pause.of(SETTLING);
      Duration before = cpuTime(run);
      Pause.of(IDLE);
      double idleShare = (double) cpuTime(run).minus(before).toMillis() / IDLE.toMillis();
      print(
          "300 monitors on 300 topics of 6 partitions: ready in %.1f s, peak resident %d MB,"
              + " %.3f of a core when idle",
          readySeconds, peakResidentMb(run), idleShare);
    }
  }

  /** A million keys fill both the heap's share for series and RocksDB's buffers. */
  private void wide(TestBroker broker) throws Exception {
    List<String> topics = create(broker, 1, 200);
    Workload workload = workload(1_000_000, 200, 2_000_000);
    workload.load(broker, topics);
    Deployment app = Deployment.on(broker);
    String options = "--window 1ms --idle-close 10m --publish disordered --input " + topics.get(0);
    try (TestProcess run = Contender.LAUNCHER.start(app, options)) {
      awaitAll(app, run, workload);
      print(
          "One topic of 200 partitions, %,d records of %,d keys: peak resident %d MB",
          workload.records(), workload.keys(), peakResidentMb(run));
    }
  }

  private void rate(TestBroker broker) throws Exception {
    List<String> topics = create(broker, 100, 1);
    Workload workload = workload(500, 1, 64_000_000);
    workload.load(broker, topics);
    double one = rate(broker, workload, "--input " + String.join(",", topics));
    double each = rate(broker, workload, monitorEach(topics));
    print(
        "100 topics: %,.0f records/s under one monitor, %,.0f under 100, a ratio of %.2f",
        one, each, each / one);
  }

  private static double rate(TestBroker broker, Workload workload, String inputs) throws Exception {
    String options = "--window 10s " + inputs;
    return Throughput.measure(broker, Contender.LAUNCHER, workload, options, Duration.ofSeconds(12))
        .recordsPerSecond();
  }

  private Workload workload(int keys, int partitions, int records) {
    return new Workload(INTEGER, keys, partitions, (int) (records * scale));
  }

  private static List<String> create(TestBroker broker, int count, int partitions)
      throws Exception {
    List<String> topics = IntStream.range(0, count).mapToObj(i -> "topic" + i).toList();
    List<NewTopic> wanted =
        topics.stream()
            .map(name -> new NewTopic(name, partitions, (short) 1))
            .map(topic -> topic.configs(Map.of("retention.ms", "-1")))
            .toList();
    try (Admin admin = broker.admin()) {
      admin.createTopics(wanted).all().get();
      // A partition that refuses a producer's first batch and takes its second loses the first.
      Map<TopicPartition, OffsetSpec> all = new HashMap<>();
      for (String topic : topics) {
        IntStream.range(0, partitions)
            .forEach(p -> all.put(new TopicPartition(topic, p), OffsetSpec.latest()));
      }
      await()
          .atMost(PATIENCE)
          .ignoreExceptions()
          .until(() -> admin.listOffsets(all).all().get().size() == all.size());
    }
    return topics;
  }

  private static String monitorEach(List<String> topics) throws IOException {
    List<String> lines = topics.stream().map(name -> "monitor." + name + ".input=" + name).toList();
    return "--config " + Files.write(TestBroker.scratch().resolve("monitors.properties"), lines);
  }

  private static void awaitAll(Deployment app, TestProcess run, Workload workload)
      throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try (Admin admin = app.broker().admin()) {
      run.awaitStderr("Watching");
      long done = 0;
      while (done < workload.records()) {
        if (!run.isAlive() || System.nanoTime() > deadline) {
          throw new IllegalStateException(
              "Sortwatch got only to record " + done + ": " + run.stderr());
        }
        Pause.of(Duration.ofMillis(500));
        done = app.committed(admin).values().stream().mapToLong(offset -> offset).sum();
      }
    }
  }

  private static Duration cpuTime(TestProcess run) {
    return ProcessHandle.of(run.pid()).orElseThrow().info().totalCpuDuration().orElseThrow();
  }

  private static long peakResidentMb(TestProcess run) throws IOException {
    return Files.readAllLines(Path.of("/proc", "" + run.pid(), "status")).stream()
        .filter(line -> line.startsWith("VmHWM:"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) >> 10)
        .findFirst()
        .orElseThrow();
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
