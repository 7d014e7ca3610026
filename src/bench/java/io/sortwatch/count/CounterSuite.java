package io.sortwatch.count;

import static io.sortwatch.count.CounterTables.MILLION;
import static io.sortwatch.count.CounterTables.words;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The counter's benchmarks: {@code mvn -Pbench-counter}, with {@code -Dbench.args=--help}. */
@Command(
    name = "counter-suite",
    description = "Times the inversion counter beside its peers, and prints Markdown tables.")
public final class CounterSuite implements Callable<Integer> {
  private static final String CHILD = "sortwatch.bench.child";

  enum Part {
    SHAPES,
    HELD_OUT,
    SHORTCUTS,
    HOSTILE,
    PAPER,
    CHART,
    MEMORY
  }

  @Parameters(description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Part> parts = List.of(Part.values());

  @Option(names = "--workloads", split = ",", description = "For SHAPES, such as jitter32,few2.")
  private List<String> workloads = CounterTables.TUNING;

  @Option(names = "--sizes", split = ",", description = "For SHAPES and HELD_OUT.")
  private List<Integer> sizes = List.of(10, 100, 1000, MILLION);

  @Option(names = "--chart", description = "Where CHART draws. Default: ${DEFAULT-VALUE}.")
  private Path chart = Path.of("target", "counter.svg");

  @Option(names = "--help", usageHelp = true, description = "Shows this.")
  private boolean help;

  /** Starts again in a JVM whose heap is fixed and touched, so that no cell pays to grow it. */
  public static void main(String[] args) throws IOException, InterruptedException {
    if (Boolean.getBoolean(CHILD)) {
      CommandLine line = new CommandLine(new CounterSuite());
      System.exit(line.setCaseInsensitiveEnumValuesAllowed(true).execute(args));
    }
    List<String> options = words("-Xms3g -Xmx3g -XX:+AlwaysPreTouch -D" + CHILD + "=true");
    System.exit(ChildJvm.of(options, CounterSuite.class, args).inheritIO().start().waitFor());
  }

  @Override
  public Integer call() throws IOException, InterruptedException, RunnerException {
    if (!parts.equals(List.of(Part.MEMORY))) {
      // The compiler is still busy for a second or two after one pass.
      for (int pass = 0; pass < 3; pass++) {
        warmUp();
      }
    }
    for (Part part : parts) {
      run(part);
    }
    return 0;
  }

  private void run(Part part) throws IOException, InterruptedException, RunnerException {
    switch (part) {
      case SHAPES -> CounterTables.shapes("Shapes used in tuning", workloads, sizes);
      case HELD_OUT -> CounterTables.shapes("Held-out shapes", HeldOutShapes.WORKLOADS, sizes);
      case SHORTCUTS -> CounterTables.shortcuts();
      case HOSTILE ->
          CounterTables.shapes("Hostile input", CounterTables.HOSTILE, List.of(1000, MILLION));
      case PAPER -> CounterTables.paper();
      case CHART -> CounterTables.chart(chart);
      case MEMORY -> CounterTables.memory();
    }
  }

  /** Shows the JIT compiler every shape, at sizes that take every path, before any is timed. */
  private static void warmUp() {
    SplittableRandom random = new SplittableRandom(1);
    List<String> every = new ArrayList<>(CounterTables.TUNING);
    every.addAll(CounterTables.HOSTILE);
    every.addAll(StreamFaults.WORKLOADS);
    every.addAll(DeliveryFaults.WORKLOADS);
    every.addAll(ServiceFaults.WORKLOADS);
    every.addAll(SystemFaults.WORKLOADS);
    every.addAll(HeldOutShapes.WORKLOADS);
    for (int n : new int[] {10, 100, 1000, 150_000}) {
      for (String workload : every) {
        for (int done = 0; done < 20_000; done += n) {
          long[] values = Shapes.generate(workload, n, random);
          for (TimedCounter contender : TimedCounter.values()) {
            if (n <= 1000 || !contender.isSlow()) {
              contender.forSize(n).applyAsLong(values);
            }
          }
        }
      }
    }
  }
}
