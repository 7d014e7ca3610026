package io.sortwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.OperatingSystemMXBean;
import io.sortwatch.TestBroker;
import io.sortwatch.faults.BrokerProcess;
import io.sortwatch.scan.internal.source.TopicSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;

/**
 * Times {@code scan} against a plain consumer, and discovery against a given {@code --value}. The
 * two of a pair take turns in this JVM, with the broker in another. Its arguments are the number of
 * integers, of JSON records, and of rounds.
 */
public final class ScanBenchmark {
  private static final int PARTITIONS = 4;
  private static final int KEYS = 1_000;
  private static final long T0 = 1_700_000_040_000L;

  private ScanBenchmark() {}

  public static void main(String[] args) throws IOException {
    int integers = args.length > 0 ? Integer.parseInt(args[0]) : 10_000_000;
    int documents = args.length > 1 ? Integer.parseInt(args[1]) : 1_000_000;
    int rounds = args.length > 2 ? Integer.parseInt(args[2]) : 3;
    try (BrokerProcess process = new BrokerProcess(List.of("-Xmx1g"))) {
      TestBroker broker = process.client();
      String numbers = fill(broker, integers, i -> Integer.toString(number(i)));
      String json = fill(broker, documents, ScanBenchmark::document);
      System.out.println(
          "| Case | Wall s | Against | Wall s | Ratio | CPU ratio |\n|---|--:|---|--:|--:|--:|");
      compare(
          "scan, %,d integers | %%.2f | a plain consumer".formatted(integers),
          rounds,
          () -> scan(broker, numbers, integers, "--all"),
          () -> consume(broker, numbers, integers));
      compare(
          "discovery, %,d JSON records | %%.2f | --value field:seq".formatted(documents),
          rounds,
          () -> scan(broker, json, documents),
          () -> scan(broker, json, documents, "--value", "field:seq"));
    }
  }

  /** Each key counts up, and swaps two of every hundred numbers. */
  private static int number(int i) {
    int round = i / KEYS;
    return round % 100 / 2 == 10 ? round ^ 1 : round;
  }

  /** Returns about 300 bytes. */
  private static String document(int i) {
    SplittableRandom random = new SplittableRandom(i);
    return ("{\"id\":\"%016x%016x\",\"account\":\"account-%d\",\"amount\":%d,\"currency\":\"EUR\","
            + "\"address\":{\"city\":\"Springfield\",\"zip\":%d},\"seq\":%d,\"created\":\"%s\","
            + "\"tags\":[\"web\",\"retail\"],\"comment\":\"%s\"}")
        .formatted(
            random.nextLong(),
            random.nextLong(),
            i % KEYS,
            random.nextInt(100_000),
            random.nextInt(99_999),
            number(i),
            Instant.ofEpochMilli(T0 + i / 10),
            "lorem ipsum ".repeat(6));
  }

  private static String fill(TestBroker broker, int records, IntFunction<String> payload) {
    String topic = broker.newTopic("scan", PARTITIONS);
    try (Producer<byte[], byte[]> producer = broker.producer(Map.of("linger.ms", 50))) {
      for (int i = 0; i < records; i++) {
        producer.send(
            TestBroker.record(
                topic, i % PARTITIONS, T0 + i / 10, "key-" + i % KEYS, payload.apply(i)));
      }
    }
    return topic;
  }

  /** Prints the medians. The first round warms both up, and is left out. */
  private static void compare(String label, int rounds, Runnable ours, Runnable theirs) {
    List<double[]> times = new ArrayList<>();
    for (int round = 0; round <= rounds; round++) {
      double[] other = time(theirs);
      double[] own = time(ours);
      times.add(new double[] {own[0], other[0], own[1], other[1]});
    }
    double[] medians = new double[4];
    Arrays.setAll(
        medians, i -> times.stream().skip(1).mapToDouble(t -> t[i]).sorted().toArray()[rounds / 2]);
    System.out.printf(
        "| " + label + " | %.2f | %.2f | %.2f |%n",
        medians[0],
        medians[1],
        medians[0] / medians[1],
        medians[2] / medians[3]);
  }

  /** Returns the seconds of wall time, and of this process' CPU time. */
  private static double[] time(Runnable work) {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long wall = System.nanoTime();
    long cpu = system.getProcessCpuTime();
    work.run();
    return new double[] {
      (System.nanoTime() - wall) / 1e9, (system.getProcessCpuTime() - cpu) / 1e9
    };
  }

  private static void scan(TestBroker broker, String topic, int records, String... options) {
    List<String> args = new ArrayList<>(List.of("scan", "--json", "--input", topic));
    args.addAll(List.of("--bootstrap-server", broker.bootstrapServer()));
    args.addAll(List.of(options));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Main.execute(
        args.toArray(String[]::new),
        Map.of(),
        InputStream.nullInputStream(),
        new PrintStream(out, true, UTF_8),
        System.err);
    String report = out.toString(UTF_8);
    if (!report.contains("\"n\":" + records + ",") || !report.contains("\"kind\":\"jitter\"")) {
      throw new IllegalStateException("The scan did not measure every record: " + report);
    }
  }

  /** Polls every record, with the settings that a scan's consumer has, and does nothing else. */
  private static void consume(TestBroker broker, String topic, int records) {
    try (Consumer<byte[], byte[]> consumer = TopicSource.CONSUMER.open(broker.clientConfig())) {
      consumer.assign(
          IntStream.range(0, PARTITIONS).mapToObj(p -> new TopicPartition(topic, p)).toList());
      consumer.seekToBeginning(List.of());
      for (int read = 0; read < records; ) {
        read += consumer.poll(Duration.ofSeconds(1)).count();
      }
    }
  }
}
