package io.sortwatch.count;

import static io.sortwatch.count.MarkdownTable.rounded;
import static io.sortwatch.count.MarkdownTable.whole;
import static io.sortwatch.count.TimedCounter.FAST;
import static io.sortwatch.count.TimedCounter.FENWICK;
import static io.sortwatch.count.TimedCounter.KENDALL;
import static io.sortwatch.count.TimedCounter.PAPER;
import static io.sortwatch.count.TimedCounter.PASS;
import static io.sortwatch.count.TimedCounter.TEXTBOOK;
import static io.sortwatch.count.TimedCounter.TUNED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.runner.RunnerException;

/** Measures and prints the tables of docs/contributing/counter.md. */
final class CounterTables {
  static final int MILLION = 1_000_000;
  static final List<String> TUNING =
      words(
          "sorted jitter3 jitter8 jitter128 jitter4096 delays3 nanos20 stragglers10 stragglers100"
              + " batches50 bursts400 restarts4 partitions3 unset50 backfill3 offline40 rush500"
              + " lognormal5 skew8 seconds20 wraps1024 failover300 priority15 listing6 few16"
              + " random reroutes30 requests6 scrapes12 ahead20 flips8 turns2 patch10"
              + " pages25 frames8 ladder20");
  static final List<String> HOSTILE = words("random64 pivots24576 ties5000 outliers scales comb3");

  private static final List<String> SWEEP =
      words(
          "sparse100 jitter3 jitter8 jitter32 jitter128 jitter1000 jitter8000 jitter64000 random");

  private CounterTables() {}

  static List<String> words(String text) {
    return List.of(text.split(" "));
  }

  /** Prints the gain over the tuned merge for each shape and size, then its mean and its worst. */
  static void shapes(String title, List<String> workloads, List<Integer> sizes)
      throws RunnerException {
    if (workloads.isEmpty()) {
      return;
    }
    List<String> header = new ArrayList<>(List.of("Workload"));
    sizes.forEach(n -> header.add("n = " + whole(n)));
    header.add("ns a value at " + whole(sizes.get(sizes.size() - 1)));
    MarkdownTable.start(title, header);
    double[][] gains = new double[sizes.size()][workloads.size()];
    for (int row = 0; row < workloads.size(); row++) {
      List<String> cells = new ArrayList<>(List.of(workloads.get(row)));
      double nanos = 0;
      for (int column = 0; column < sizes.size(); column++) {
        Timings timings =
            Timings.measure(workloads.get(row), sizes.get(column), List.of(TUNED, FAST));
        gains[column][row] = timings.gainOver(TUNED);
        cells.add(rounded(gains[column][row]) + "x");
        nanos = timings.nanos(FAST);
      }
      cells.add(rounded(nanos));
      MarkdownTable.row(cells);
    }
    summarise("Geometric mean", gains, all -> Math.exp(all.map(Math::log).average().orElseThrow()));
    summarise("Worst", gains, all -> all.min().orElseThrow());
  }

  /** Prints both counters' times as n grows. Inv/n stays the same, except in the last row. */
  static void paper() throws RunnerException {
    List<Integer> sizes = List.of(1000, MILLION, 10 * MILLION);
    List<String> header = new ArrayList<>(List.of("Workload"));
    sizes.forEach(n -> header.add("n = " + whole(n)));
    MarkdownTable.start("The paper's counter (ns a value, paper / fast)", header);
    for (String workload : words("jitter8 jitter128 random")) {
      List<String> cells = new ArrayList<>(List.of(workload));
      for (int n : sizes) {
        Timings timings = Timings.measure(workload, n, List.of(PAPER, FAST));
        cells.add(rounded(timings.nanos(PAPER)) + " / " + rounded(timings.nanos(FAST)));
      }
      MarkdownTable.row(cells);
    }
  }

  static void shortcuts() throws RunnerException {
    MarkdownTable.start(
        "What each shortcut gains",
        List.of("Shortcut", "Workload", "n = 100", "n = 1,000", "n = 1,000,000"));
    gain(TimedCounter.NO_SHORT_LAGS, "jitter8");
    gain(TimedCounter.NO_DENSE_RUNS, "restarts12");
    gain(TimedCounter.NO_RUN_PAIRS, "batches50");
    gain(TimedCounter.NO_MERGE, "future100");
  }

  /** Draws every peer's time against Inv/n. */
  static void chart(Path file) throws IOException, RunnerException {
    List<TimedCounter> peers = List.of(FAST, TUNED, TEXTBOOK, FENWICK, KENDALL, PAPER, PASS);
    List<Timings> points = new ArrayList<>();
    for (String workload : SWEEP) {
      points.add(Timings.measure(workload, MILLION, peers));
    }
    Files.createDirectories(file.toAbsolutePath().getParent());
    Files.writeString(file, Chart.draw(points, peers));
  }

  static void memory() throws IOException, InterruptedException {
    MarkdownTable.start("Memory", List.of("Counter", "Workload", "n", "Working bytes a value"));
    for (String workload : words("jitter8 jitter4096 stragglers100 random64")) {
      memory(InversionCounter.fast(), workload, 10 * MILLION, 32);
    }
    for (String workload : words("jitter3 random64")) {
      memory(InversionCounter.paper(), workload, MILLION, 128);
    }
  }

  /** Finds the working memory to a sixteenth of {@code mostBytes}, in one JVM for each guess. */
  private static void memory(InversionCounter counter, String workload, int n, int mostBytes)
      throws IOException, InterruptedException {
    int fails = 0;
    int fits = mostBytes;
    while (fits - fails > mostBytes / 16) {
      int bytes = (fails + fits) / 2;
      if (HugeWindow.fits((int) ((long) (Long.BYTES + bytes) * n >> 20), counter, workload, n)) {
        fits = bytes;
      } else {
        fails = bytes;
      }
    }
    String found = fits == mostBytes ? "over " + fails : fails + " to " + fits;
    MarkdownTable.row(List.of(counter.toString(), workload, whole(n), found));
  }

  private static void gain(TimedCounter without, String workload) throws RunnerException {
    List<String> cells = new ArrayList<>(List.of("`" + without.title() + "`", workload));
    for (int n : new int[] {100, 1000, MILLION}) {
      Timings timings = Timings.measure(workload, n, List.of(without, FAST));
      cells.add(rounded(timings.gainOver(without)) + "x");
    }
    MarkdownTable.row(cells);
  }

  private static void summarise(
      String name, double[][] columns, ToDoubleFunction<DoubleStream> summary) {
    List<String> cells = new ArrayList<>(List.of("**" + name + "**"));
    for (double[] column : columns) {
      cells.add("**" + rounded(summary.applyAsDouble(DoubleStream.of(column))) + "x**");
    }
    cells.add("");
    MarkdownTable.row(cells);
  }
}
