package io.sortwatch.drift;

import io.sortwatch.Traces;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Causes of disorder in a simulated window, whose events happen at random through a minute. */
enum Disorder {
  /** Each event takes a delay drawn from the recorded traces. Inversions grow as n squared. */
  DELAY,
  /** As {@link #DELAY}, but the delays shrink with the root of the rate: n to the power 1.5. */
  SHRINKING_DELAY,
  /** One value in 10 changes places with its neighbour. Inversions grow as n. */
  SWAPS,
  /** One value in 20 is sent again, and lands 1 to 3 places late. Inversions grow as n. */
  RETRIES,
  /** {@link #DELAY} and {@link #SWAPS} together, so that the larger cause changes with the rate. */
  MIXED;

  private static final double WINDOW_MS = 60_000;

  /** The size of window at which {@link #SHRINKING_DELAY} has the recorded delays. */
  private static final double UNSHRUNK_SIZE = 500;

  private static double[] recordedDelaysMs;

  /** One simulated window. */
  record Window(long n, long inversions, long spanMs) {
    double invPerN() {
      return n == 0 ? 0 : (double) inversions / n;
    }
  }

  /** Simulates a window of about the given size, with the factor times the usual disorder. */
  Window window(double size, double factor, SplittableRandom random) {
    double stretch = this == SHRINKING_DELAY ? factor * Math.sqrt(UNSHRUNK_SIZE / size) : factor;
    boolean delayed = this != SWAPS && this != RETRIES;
    double[] arrivals = new double[delayed ? (int) (2 * size) + 100 : 0];
    double[] delaysMs = recordedDelaysMs();
    double gap = WINDOW_MS / size;
    double first = gap * random.nextExponential();
    double last = first;
    int n = 0;
    long inversions = 0;
    for (double time = first; time < WINDOW_MS; time += gap * random.nextExponential()) {
      if (delayed) {
        double delay = delaysMs[random.nextInt(delaysMs.length)];
        inversions += insert(arrivals, n, time + stretch * delay);
      }
      if ((this == SWAPS || this == MIXED) && random.nextDouble() < factor / 10) {
        inversions++;
      }
      if (this == RETRIES && random.nextDouble() < factor / 20) {
        inversions += random.nextInt(1, 4);
      }
      last = time;
      n++;
    }
    return new Window(n, inversions, Math.round(last - first));
  }

  /** Adds an arrival to the sorted ones of earlier events, and returns how many it overtakes. */
  private static int insert(double[] arrivals, int count, double arrival) {
    int at = count;
    while (at > 0 && arrivals[at - 1] > arrival) {
      arrivals[at] = arrivals[at - 1];
      at--;
    }
    arrivals[at] = arrival;
    return count - at;
  }

  /** Reads them on first use: in a class initializer, missing traces would fail the test. */
  private static synchronized double[] recordedDelaysMs() {
    if (recordedDelaysMs == null) {
      recordedDelaysMs =
          Stream.of("umts-1.csv", "umts-2.csv")
              .flatMap(Disorder::rows)
              .mapToDouble(row -> Long.parseLong(row[0]) - Long.parseLong(row[3]))
              .toArray();
    }
    return recordedDelaysMs;
  }

  /** Returns the cells of each row of a trace, after its header. */
  static Stream<String[]> rows(String trace) {
    try {
      return Files.readAllLines(Traces.file(trace)).stream().skip(1).map(row -> row.split(","));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
