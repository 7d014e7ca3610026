package io.sortwatch.count;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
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
 * @param nanos the time a value in each contender's best iteration
 */
record Row(String workload, int n, double invPerN, Map<Contender, Double> nanos) {

  /**
   * Runs JMH inside this JVM. A fork for each of several hundred cells would take an hour, and code
   * compiled for every shape at once is what a running processor has.
   */
  static Row measure(String workload, int n, List<Contender> contenders) throws RunnerException {
    CounterBenchmark.Batch batch = CounterBenchmark.Batch.of(workload, n);
    Map<Contender, Double> nanos = new EnumMap<>(Contender.class);
    for (Contender contender : contenders) {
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
              .measurementIterations(iterations(contender, batch.values()))
              .shouldFailOnError(true)
              .verbosity(VerboseMode.SILENT)
              .build();
      double best = new Runner(options).runSingle().getPrimaryResult().getStatistics().getMin();
      nanos.put(contender, best / batch.values());
    }
    return new Row(workload, n, (double) batch.inversions() / batch.values(), nanos);
  }

  /** The pair whose ratio is reported gets the most; the slowest peers get the fewest. */
  private static int iterations(Contender contender, long values) {
    boolean compared = contender == Contender.SORTWATCH || contender == Contender.TUNED;
    if (values > 1_000_000) {
      return compared ? 3 : 1;
    }
    if (values > 100_000) {
      return compared ? 7 : 2;
    }
    return compared ? 30 : 4;
  }
}
