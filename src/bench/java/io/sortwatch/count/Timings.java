package io.sortwatch.count;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * One workload at one size, timed for several contenders.
 *
 * @param best the nanoseconds a value in each contender's best shot
 */
record Timings(int n, double invPerN, Map<TimedCounter, Double> best) {
  private static final int MILLION = 1_000_000;

  /** A shot takes about a millisecond, and the JIT compiler far longer to adapt to a new shape. */
  private static final int SHORT_TURNS = 12;

  /**
   * Runs JMH inside this JVM. A fork for each of several hundred cells would take an hour, and code
   * compiled for every shape at once is what a running processor has. The contenders take turns, so
   * that a slow spell of the machine does not fall on one alone.
   */
  static Timings measure(String workload, int n, List<TimedCounter> contenders)
      throws RunnerException {
    CounterBenchmark.Batch batch = CounterBenchmark.Batch.of(workload, n);
    Map<TimedCounter, Double> best = new EnumMap<>(TimedCounter.class);
    for (int turn = 0; turn < (n > MILLION ? 1 : n == MILLION ? 3 : SHORT_TURNS); turn++) {
      for (TimedCounter contender : contenders) {
        if (turn == 0 || n < MILLION || !contender.isSlow()) {
          best.merge(contender, bestShot(contender, workload, n) / batch.values(), Math::min);
        }
      }
    }
    return new Timings(n, (double) batch.inversions() / batch.values(), best);
  }

  double nanos(TimedCounter contender) {
    return Objects.requireNonNull(best.get(contender));
  }

  /** Returns how many times faster than {@code other} the fast counter is. */
  double gainOver(TimedCounter other) {
    return nanos(other) / nanos(TimedCounter.FAST);
  }

  private static double bestShot(TimedCounter contender, String workload, int n)
      throws RunnerException {
    Options options =
        new OptionsBuilder()
            .include(CounterBenchmark.class.getName())
            .param("contender", contender.name())
            .param("workload", workload)
            .param("n", Integer.toString(n))
            .mode(Mode.SingleShotTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(0)
            .warmupIterations(0)
            .measurementIterations(n < MILLION ? 4 : contender == TimedCounter.FAST ? 2 : 1)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    return new Runner(options).runSingle().getPrimaryResult().getStatistics().getMin();
  }
}
