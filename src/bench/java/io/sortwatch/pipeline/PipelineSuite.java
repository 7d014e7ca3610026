package io.sortwatch.pipeline;

import static io.sortwatch.pipeline.Workload.Shape.ARRAY;
import static io.sortwatch.pipeline.Workload.Shape.INTEGER;
import static io.sortwatch.pipeline.Workload.Shape.JSON;

import io.sortwatch.TestBroker;
import io.sortwatch.faults.BrokerProcess;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.utils.Utils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs Sortwatch beside its peers on a real broker, and prints Markdown tables. */
@Command(name = "pipeline", mixinStandardHelpOptions = true)
public final class PipelineSuite implements Callable<Integer> {
  private static final Duration MOST = Duration.ofSeconds(12);

  @Parameters(description = "integers, threads, keys, json, arrays, delay or growth. Default: all.")
  List<String> names = List.of("integers", "threads", "keys", "json", "arrays", "delay", "growth");

  @Option(names = "--rounds", description = "Runs of each, of which the median is shown.")
  int rounds = 3;

  @Option(names = "--scale", description = "Multiplies the number of records.")
  double scale = 1;

  @Option(names = "--no-dsl", description = "Leave out the DSL aggregate.")
  boolean noDsl;

  private TestBroker broker;

  /** The DSL aggregate runs on the first window size only, once, for this long. */
  private record Case(Workload workload, int dslSeconds, List<Integer> windowValues) {}

  private record Entry(Contender contender, int windowValues) {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new PipelineSuite()).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    BrokerProcess process = new BrokerProcess(List.of("-Xmx1g"));
    try (process) {
      broker = process.client();
      List<Case> cases =
          names.stream().filter(name -> !name.matches("delay|growth")).map(this::named).toList();
      if (!cases.isEmpty()) {
        row(
            "Record|Keys|Threads|Values a window|Topology|Records/s|Values/s|Of ceiling|Heap MB"
                + "|Changelog B/value");
        row("---|--:|--:|--:|---|--:|--:|--:|--:|--:");
      }
      for (Case test : cases) {
        throughput(test);
      }
      if (names.contains("delay")) {
        delay();
      }
      if (names.contains("growth")) {
        growth();
      }
    } finally {
      Utils.delete(process.directory().toFile());
    }
    return 0;
  }

  private Case named(String name) {
    return switch (name) {
      case "integers" ->
          new Case(workload(INTEGER, 10, 1, 32_000_000), 60, List.of(100_000, 10_000, 1_000_000));
      case "threads" -> new Case(workload(INTEGER, 10, 2, 32_000_000), 15, List.of(100_000));
      case "keys" -> new Case(workload(INTEGER, 100_000, 1, 24_000_000), 15, List.of(50, 10));
      case "json" -> new Case(workload(JSON, 10, 1, 10_000_000), 15, List.of(100_000));
      case "arrays" -> new Case(workload(ARRAY, 10, 1, 500_000), 15, List.of(100_000));
      default -> throw new IllegalArgumentException("There is no case " + name);
    };
  }

  private Workload workload(Workload.Shape shape, int keys, int partitions, int records) {
    return new Workload(shape, keys, partitions, (int) (records * scale));
  }

  private void throughput(Case test) throws Exception {
    Workload workload = test.workload;
    String topic = workload.load(broker);
    int firstWindow = test.windowValues.get(0);
    Map<Entry, List<Throughput>> runs = new LinkedHashMap<>();
    for (int round = 0; round < rounds; round++) {
      List<Entry> entries = new ArrayList<>(List.of(new Entry(Contender.CEILING, firstWindow)));
      if (round == 0 && !noDsl) {
        entries.add(new Entry(Contender.DSL, firstWindow));
      }
      test.windowValues.forEach(values -> entries.add(new Entry(Contender.SORTWATCH, values)));
      for (Entry entry : entries) {
        String options =
            "--input %s --value %s --window %dms -X num.stream.threads=%d"
                .formatted(
                    topic, workload.shape().valueOption, entry.windowValues, workload.partitions());
        Duration most =
            entry.contender == Contender.DSL ? Duration.ofSeconds(test.dslSeconds) : MOST;
        runs.computeIfAbsent(entry, key -> new ArrayList<>())
            .add(Throughput.measure(broker, entry.contender, workload, options, most));
        deleteTopicsBut(topic);
      }
    }
    deleteTopicsBut("");
    double ceiling = median(runs.get(new Entry(Contender.CEILING, firstWindow))).recordsPerSecond();
    runs.forEach((entry, all) -> print(workload, entry, median(all), ceiling));
  }

  private static void print(Workload workload, Entry entry, Throughput run, double ceiling) {
    row(
        "%s|%,d|%d|%s|%s|%,.0f|%,.0f|%.3f|%d|%.2f",
        workload.shape().label,
        workload.keys(),
        workload.partitions(),
        entry.contender == Contender.CEILING ? "" : "%,d".formatted(entry.windowValues),
        entry.contender.label,
        run.recordsPerSecond(),
        run.recordsPerSecond() * workload.shape().values,
        run.recordsPerSecond() / ceiling,
        run.heapBytes() >> 20,
        run.changelogBytesAValue());
  }

  private void delay() throws Exception {
    System.out.println();
    row("Keys|Topology|Results|Median ms|p99 ms|Changelog B/value");
    row("--:|---|--:|--:|--:|--:");
    for (int keys : new int[] {10, 100_000}) {
      for (Contender contender : List.of(Contender.DSL, Contender.SORTWATCH)) {
        if (contender != Contender.DSL || !noDsl) {
          Delay delay = Delay.measure(broker, contender, keys);
          row(
              "%,d|%s|%,d|%,d|%,d|%.2f",
              keys,
              contender.label,
              delay.results(),
              delay.medianMs(),
              delay.p99Ms(),
              delay.changelogBytesAValue());
        }
      }
    }
  }

  private void growth() throws Exception {
    System.out.println();
    row(
        "Keys|Values|Fill s|Close s|Heap open MB|Heap after MB|Disk open MB|Disk after MB|Changelog"
            + " MB");
    row("--:|--:|--:|--:|--:|--:|--:|--:|--:");
    for (Workload workload :
        List.of(
            new Workload(INTEGER, 1, 1, 1_000_000),
            new Workload(INTEGER, 1, 1, 10_000_000),
            new Workload(INTEGER, 100_000, 1, 100_000),
            new Workload(INTEGER, 1_000_000, 1, 1_000_000))) {
      Growth growth = Growth.measure(broker, workload);
      row(
          "%,d|%,d|%.1f|%.1f|%d|%d|%d|%d|%d",
          workload.keys(),
          workload.records(),
          growth.fillSeconds(),
          growth.closeSeconds(),
          growth.open().heapBytes() >> 20,
          growth.after().heapBytes() >> 20,
          growth.open().diskBytes() >> 20,
          growth.after().diskBytes() >> 20,
          growth.changelogBytes() >> 20);
      deleteTopicsBut("");
    }
  }

  /** Keeps the broker from compacting one run's changelog during the next. */
  private void deleteTopicsBut(String kept) throws Exception {
    try (Admin admin = broker.admin()) {
      List<String> topics = new ArrayList<>(admin.listTopics().names().get());
      topics.remove(kept);
      admin.deleteTopics(topics).all().get();
    }
  }

  private static Throughput median(List<Throughput> runs) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(Throughput::recordsPerSecond))
        .toList()
        .get(runs.size() / 2);
  }

  private static void row(String cells, Object... values) {
    System.out.println("| " + String.format(Locale.ROOT, cells, values).replace("|", " | ") + " |");
  }
}
