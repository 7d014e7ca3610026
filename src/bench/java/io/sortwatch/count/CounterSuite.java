package io.sortwatch.count;

import static io.sortwatch.count.Contender.FENWICK;
import static io.sortwatch.count.Contender.KENDALL;
import static io.sortwatch.count.Contender.PAPER;
import static io.sortwatch.count.Contender.PASS;
import static io.sortwatch.count.Contender.SORTWATCH;
import static io.sortwatch.count.Contender.TEXTBOOK;
import static io.sortwatch.count.Contender.TUNED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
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
  private static final int MILLION = 1_000_000;
  private static final String CHILD = "sortwatch.bench.child";
  private static final List<String> SHAPES =
      words(
          "sorted jitter3 jitter8 jitter32 jitter128 jitter4096 stragglers10 stragglers100 nanos1"
              + " nanos20 batches100 bursts50 restarts12 sawtooth100 ties100 few16 reversed"
              + " reversed8 random random64");
  private static final List<String> SWEEP =
      words(
          "sparse100 jitter3 jitter8 jitter32 jitter128 jitter1000 jitter8000 jitter64000"
              + " jitter500000 random");
  private static final List<String> HOSTILE =
      words("random random64 pivots3072 ties5000 outliers scales comb3 comb6");

  enum Part {
    SHAPES,
    SIZES,
    SWEEP,
    SCALING,
    HOSTILE,
    MEMORY
  }

  @Parameters(description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Part> parts = List.of(Part.values());

  @Option(names = "--workloads", split = ",", description = "Such as jitter32,few2.")
  private @Nullable List<String> workloads;

  @Option(names = "--sizes", split = ",", description = "Such as 1000,1000000.")
  private @Nullable List<Integer> sizes;

  @Option(names = "--contenders", split = ",", description = "Any of ${COMPLETION-CANDIDATES}.")
  private @Nullable List<Contender> contenders;

  @Option(names = "--chart", description = "Where SWEEP draws. Default: ${DEFAULT-VALUE}.")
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
      warmUp();
    }
    for (Part part : parts) {
      run(part);
    }
    return 0;
  }

  private void run(Part part) throws IOException, InterruptedException, RunnerException {
    List<Contender> all = List.of(Contender.values());
    switch (part) {
      case SHAPES -> table("Shapes", SHAPES, List.of(1000, MILLION), all).run();
      case SIZES ->
          table("Sizes", words("jitter8 random"), List.of(10, 100, 10_000, 10 * MILLION), all)
              .run();
      case SWEEP -> sweep();
      case SCALING ->
          table(
                  "Fixed Inv/n",
                  words("jitter8 jitter128 jitter4096 jitter64000"),
                  List.of(MILLION, 10 * MILLION),
                  List.of(SORTWATCH))
              .run();
      case HOSTILE ->
          table("Hostile input", HOSTILE, List.of(MILLION), List.of(SORTWATCH, TUNED)).run();
      case MEMORY -> memory();
    }
  }

  private void sweep() throws IOException, RunnerException {
    List<Contender> peers = List.of(SORTWATCH, TUNED, TEXTBOOK, FENWICK, KENDALL, PAPER, PASS);
    Table table = table("Sweep of Inv/n", SWEEP, List.of(MILLION), peers);
    List<Row> firstSize = table.run().subList(0, table.workloads().size());
    Files.createDirectories(chart.toAbsolutePath().getParent());
    Files.writeString(chart, Chart.draw(firstSize, table.contenders()));
  }

  /** Finds, to 20 MiB, the smallest heap in which a window of 10,000,000 values is measured. */
  private void memory() throws IOException, InterruptedException {
    System.out.printf("%n### Memory at n = 10,000,000%n%n");
    System.out.printf("| Workload | Smallest heap, MiB | Working bytes a value |%n|---|--:|--:|%n");
    for (String workload :
        workloads != null ? workloads : words("jitter8 jitter4096 random64 outliers")) {
      int fails = 80;
      int fits = 400;
      while (fits - fails > 20) {
        int heap = (fails + fits) / 2;
        if (HugeWindow.fits(heap, workload)) {
          fits = heap;
        } else {
          fails = heap;
        }
      }
      double working = (double) fits * (1 << 20) / HugeWindow.VALUES - Long.BYTES;
      System.out.printf("| %s | %d | %s |%n", workload, fits, Table.number(working, 1));
    }
  }

  private Table table(String title, List<String> usual, List<Integer> at, List<Contender> who) {
    return new Table(
        title,
        workloads != null ? workloads : usual,
        sizes != null ? sizes : at,
        contenders != null ? contenders : who);
  }

  /** Shows the compiler every shape before any is timed. */
  private void warmUp() {
    SplittableRandom random = new SplittableRandom(1);
    List<String> every = new ArrayList<>(SHAPES);
    every.addAll(HOSTILE);
    for (int n : new int[] {20_000, 100, 1000, 20_000}) {
      for (String workload : every) {
        for (int done = 0; done < 40_000; done += n) {
          long[] values = Shapes.generate(workload, n, random);
          for (Contender contender : Contender.values()) {
            contender.forSize(n).applyAsLong(values);
          }
        }
      }
    }
  }

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }
}
