package io.sortwatch.pipeline;

import static io.sortwatch.pipeline.Workload.Shape.ARRAY;
import static io.sortwatch.pipeline.Workload.Shape.COUNTER;
import static io.sortwatch.pipeline.Workload.Shape.INTEGER;
import static io.sortwatch.pipeline.Workload.Shape.JSON;

import io.sortwatch.TestBroker;
import io.sortwatch.faults.BrokerProcess;
import java.math.BigDecimal;
import java.math.MathContext;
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
  private static final Duration MOST_FOR_DSL = Duration.ofSeconds(15);

  private static final String ALL =
      "json keys integers arrays sorted threads sequence delay growth";

  /** The stateless peer tries each in the first round, and keeps its best. */
  private static final List<String> COLLECTORS =
      List.of("-XX:+UseParallelGC", "-XX:+UseG1GC", "-XX:+UseSerialGC");

  @Parameters(description = "Any of: " + ALL + ". Default: all.")
  List<String> names = List.of(ALL.split(" "));

  @Option(names = "--rounds", description = "Runs of each, of which the median is shown.")
  int rounds = 3;

  @Option(names = "--scale", description = "Multiplies the number of records.")
  double scale = 1;

  @Option(names = "--no-dsl", description = "Leave out the DSL aggregate.")
  boolean noDsl;

  private TestBroker broker;

  /** The DSL aggregate, if it is wanted, runs once and with the first entry's windows. */
  private record Case(Workload workload, boolean dsl, List<Entry> entries) {}

  private record Entry(Contender contender, int windowValues, String options, String jvmOptions) {
    String label() {
      return (contender.label + " " + options + jvmOptions).strip();
    }
  }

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
            "Record|Keys|Threads|Values a window|Topology|Records/s|Of stateless|Heap MB"
                + "|Changelog B/value");
        row("---|--:|--:|--:|---|--:|--:|--:|--:");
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
          new Case(workload(INTEGER, 10, 1, 96_000_000), true, List.of(run(100_000)));
      case "threads" ->
          new Case(workload(INTEGER, 10, 2, 96_000_000), false, List.of(run(100_000)));
      case "sequence" ->
          new Case(
              workload(COUNTER, 10, 1, 96_000_000),
              false,
              List.of(run(100_000), run(100_000, "--sequence")));
      case "keys" -> new Case(workload(INTEGER, 100_000, 1, 64_000_000), true, List.of(run(10)));
      case "sorted" ->
          new Case(
              workload(COUNTER, 100_000, 1, 64_000_000),
              false,
              List.of(run(10, "--publish disordered")));
      case "json" ->
          new Case(
              workload(JSON, 100_000, 1, 30_000_000),
              false,
              List.of(run(10, "--sequence --publish disordered")));
      case "arrays" -> new Case(workload(ARRAY, 10, 1, 1_200_000), false, List.of(run(100_000)));
      default -> throw new IllegalArgumentException("There is no case " + name);
    };
  }

  private static Entry run(int windowValues, String... options) {
    return new Entry(Contender.SORTWATCH, windowValues, String.join(" ", options), "");
  }

  private Workload workload(Workload.Shape shape, int keys, int partitions, int records) {
    return new Workload(shape, keys, partitions, (int) (records * scale));
  }

  private void throughput(Case test) throws Exception {
    Workload workload = test.workload;
    String topic = workload.load(broker);
    int firstWindow = test.entries.get(0).windowValues;
    Entry stateless = null;
    Map<Entry, List<Throughput>> runs = new LinkedHashMap<>();
    Throughput best = null;
    for (String collector : COLLECTORS) {
      Entry entry = new Entry(Contender.STATELESS, firstWindow, "", collector);
      Throughput run = measure(workload, topic, entry);
      if (best == null || run.recordsPerSecond() > best.recordsPerSecond()) {
        best = run;
        stateless = entry;
      }
    }
    runs.put(stateless, new ArrayList<>(List.of(best)));
    for (int round = 0; round < rounds; round++) {
      List<Entry> entries = new ArrayList<>(round == 0 ? List.of() : List.of(stateless));
      if (round == 0 && test.dsl && !noDsl) {
        entries.add(new Entry(Contender.DSL, firstWindow, "", stateless.jvmOptions));
      }
      entries.addAll(test.entries);
      for (Entry entry : entries) {
        runs.computeIfAbsent(entry, key -> new ArrayList<>()).add(measure(workload, topic, entry));
      }
    }
    deleteTopicsBut("");
    double statelessRate = median(runs.get(stateless)).recordsPerSecond();
    runs.forEach((entry, all) -> print(workload, entry, median(all), statelessRate));
  }

  private Throughput measure(Workload workload, String topic, Entry entry) throws Exception {
    String options =
        "--input %s --value %s --window %dms -X num.stream.threads=%d %s"
            .formatted(
                topic,
                workload.shape().valueOption,
                entry.windowValues,
                workload.partitions(),
                entry.options)
            .strip();
    Duration most = entry.contender == Contender.DSL ? MOST_FOR_DSL : MOST;
    Throughput run =
        Throughput.measure(broker, entry.contender, workload, options, entry.jvmOptions, most);
    System.err.printf(Locale.ROOT, "%s: %,.0f records/s%n", entry.label(), run.recordsPerSecond());
    deleteTopicsBut(topic);
    return run;
  }

  private static void print(Workload workload, Entry entry, Throughput run, double stateless) {
    row(
        "%s|%,d|%d|%s|%s|%,.0f|%.2g|%d|%.2g",
        workload.shape().label,
        workload.keys(),
        workload.partitions(),
        entry.contender == Contender.STATELESS ? "" : "%,d".formatted(entry.windowValues),
        entry.label(),
        new BigDecimal(run.recordsPerSecond(), new MathContext(2)),
        run.recordsPerSecond() / stateless,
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
    row("Heap|Keys|Values|Fill s|Close s|Heap open MB|Heap after MB|Disk MB|Changelog MB|Pause ms");
    row("--:|--:|--:|--:|--:|--:|--:|--:|--:|--:");
    growth(new Workload(INTEGER, 1, 1, 10_000_000), "512m");
    growth(new Workload(INTEGER, 1_000_000, 1, 1_000_000), "512m");
    growth(new Workload(ARRAY, 1, 1, 99_000), "4g");
    growth(new Workload(INTEGER, 1_000_000, 1, 1_000_000), "4g");
  }

  private void growth(Workload workload, String heap) throws Exception {
    Growth growth = Growth.measure(broker, workload, heap);
    row(
        "%s|%,d|%,d|%.1f|%.1f|%d|%d|%d|%d|%.0f",
        heap,
        workload.keys(),
        workload.records() * workload.shape().values,
        growth.fillSeconds(),
        growth.closeSeconds(),
        growth.open().heapBytes() >> 20,
        growth.after().heapBytes() >> 20,
        growth.after().diskBytes() >> 20,
        growth.changelogBytes() >> 20,
        growth.longestPauseMs());
    deleteTopicsBut("");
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
