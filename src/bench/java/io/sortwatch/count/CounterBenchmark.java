package io.sortwatch.count;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One contender on one workload. An operation counts a batch of different inputs, too many for the
 * branch predictor to learn.
 */
@State(Scope.Benchmark)
public class CounterBenchmark {
  private static final int BATCH_VALUES = 100_000;

  /** Inputs are shared by the contenders of one row. */
  private static final Map<String, Batch> LATEST = new HashMap<>();

  @Param("FAST")
  public TimedCounter contender = TimedCounter.FAST;

  @Param("random")
  public String workload = "";

  @Param("1000")
  public int n;

  private Batch batch;
  private ToLongFunction<long[]> routine;

  /** The inputs of one row, and the sum of their inversions by the tuned merge. */
  record Batch(long[][] inputs, long inversions) {
    static Batch of(String workload, int n) {
      String key = workload + " " + n;
      LATEST.keySet().removeIf(other -> !other.equals(key));
      return LATEST.computeIfAbsent(key, unused -> generate(workload, n));
    }

    private static Batch generate(String workload, int n) {
      SplittableRandom random = new SplittableRandom(n);
      long[][] inputs = new long[Math.max(1, BATCH_VALUES / n)][];
      Arrays.setAll(inputs, i -> Shapes.generate(workload, n, random));
      return new Batch(inputs, Arrays.stream(inputs).mapToLong(new MergeCount(n)::tuned).sum());
    }

    long values() {
      return (long) inputs.length * inputs[0].length;
    }
  }

  @Setup
  public void prepare() {
    batch = Batch.of(workload, n);
    routine = contender.forSize(n);
  }

  @Benchmark
  public long count() {
    long total = 0;
    for (long[] input : batch.inputs()) {
      total += routine.applyAsLong(input);
    }
    if (contender.counts() && total != batch.inversions()) {
      throw new IllegalStateException(contender + " miscounts " + workload + " at n = " + n);
    }
    return total;
  }
}
