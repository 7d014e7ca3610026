package io.sortwatch.pipeline;

import io.sortwatch.TestBroker;
import io.sortwatch.faults.BrokerProcess;
import io.sortwatch.input.HeaderLookup;
import io.sortwatch.input.Reading;
import io.sortwatch.input.RecordReader;
import io.sortwatch.input.Selection;
import io.sortwatch.schema.MockRegistry;
import io.sortwatch.schema.SchemaSettings;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Reads one field of the same {@link WideRecord} as JSON, Avro and Protobuf: alone, by thread CPU
 * time, and through the whole pipeline on a real broker. Prints a Markdown table.
 */
@Command(name = "formats", mixinStandardHelpOptions = true)
public final class FormatSuite implements Callable<Integer> {
  private static final long EPOCH_MS = 1_700_000_000_000L;
  private static final int KEYS = 10;
  private static final int READS = 300_000;
  private static final int READ_ROUNDS = 7;
  private static final Duration STEADY = Duration.ofSeconds(6);

  @Option(names = "--records", description = "Records of each format. 0 leaves out the pipeline.")
  int records = 24_000_000;

  public static void main(String[] args) {
    System.exit(new CommandLine(new FormatSuite()).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    try (MockRegistry registry = new MockRegistry()) {
      WideRecord.register(registry);
      Map<WideRecord, Long> readNanos = readNanos(registry);
      System.out.println("| Format | Bytes | CPU ns to read | Records/s through the pipeline |");
      System.out.println("|---|--:|--:|--:|");
      for (WideRecord format : WideRecord.values()) {
        System.out.printf(
            Locale.ROOT,
            "| %s | %d | %d | %s |%n",
            format,
            format.encode(EPOCH_MS).length,
            readNanos.get(format),
            records == 0 ? "" : String.format(Locale.ROOT, "%,.0f", throughput(format, registry)));
      }
    }
    return 0;
  }

  /** Returns the best of several rounds, in which the formats take turns. */
  private static Map<WideRecord, Long> readNanos(MockRegistry registry) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    Map<WideRecord, Long> best = new EnumMap<>(WideRecord.class);
    for (int round = 0; round < READ_ROUNDS; round++) {
      for (WideRecord format : WideRecord.values()) {
        SchemaSettings schemas =
            format == WideRecord.JSON
                ? SchemaSettings.none()
                : SchemaSettings.registry(registry.url());
        RecordReader reader =
            new RecordReader(
                Selection.defaults()
                    .withValue("field:" + WideRecord.MEASURED)
                    .withSchemas(schemas));
        byte[] payload = format.encode(EPOCH_MS);
        long start = threads.getCurrentThreadCpuTime();
        for (int i = 0; i < READS; i++) {
          Reading reading = reader.read(null, payload, 0, HeaderLookup.NONE);
          if (!(reading instanceof Reading.Values read) || read.values()[0] != EPOCH_MS) {
            throw new IllegalStateException(format + " was read as " + reading);
          }
        }
        best.merge(format, (threads.getCurrentThreadCpuTime() - start) / READS, Math::min);
      }
    }
    return best;
  }

  /** Each format has a broker of its own, so that none pays for another's data. */
  private double throughput(WideRecord format, MockRegistry registry) throws Exception {
    BrokerProcess process = new BrokerProcess(List.of("-Xmx1g"));
    try (process) {
      TestBroker broker = process.client();
      String options =
          "--input %s --value field:%s --window 100s%s"
              .formatted(
                  load(broker, format),
                  WideRecord.MEASURED,
                  format == WideRecord.JSON ? "" : " --schema-registry " + registry.url());
      Workload size = new Workload(Workload.Shape.JSON, KEYS, 1, records);
      return Throughput.measure(broker, Contender.SORTWATCH, size, options, STEADY)
          .recordsPerSecond();
    } finally {
      Utils.delete(process.directory().toFile());
    }
  }

  private String load(TestBroker broker, WideRecord format) {
    String topic = broker.newTopic("input", 1);
    SplittableRandom random = new SplittableRandom(1);
    // A value is at most 50 ms behind its time, so a few encoded payloads serve many records.
    byte[][] recent = new byte[64][];
    try (Producer<byte[], byte[]> producer = broker.producer(Map.of("linger.ms", 20))) {
      for (int i = -recent.length * KEYS; i < records; i++) {
        long timeMs = EPOCH_MS + Math.floorDiv(i, KEYS);
        if (i % KEYS == 0) {
          recent[(int) (timeMs % recent.length)] = format.encode(timeMs);
        }
        if (i >= 0) {
          byte[] payload = recent[(int) (Workload.value(timeMs, random) % recent.length)];
          producer.send(
              new ProducerRecord<>(topic, 0, timeMs, TestBroker.bytes("key-" + i % KEYS), payload));
        }
      }
    }
    return topic;
  }
}
