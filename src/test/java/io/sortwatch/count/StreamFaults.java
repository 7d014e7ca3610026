package io.sortwatch.count;

import static io.sortwatch.count.Shapes.EPOCH_MS;
import static io.sortwatch.count.Shapes.fill;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** More {@link Shapes}: simulated faults of producers, clocks and consumers. */
final class StreamFaults {
  static final List<String> WORKLOADS =
      List.of(
          ("skew8 retries10 stalls200 steps300 lognormal5 wraps1024 pages25 redelivery60"
                  + " seconds20 workers16 snowflake4 units50 drift2 failover300")
              .split(" "));

  private static final long EPOCH_US = EPOCH_MS * 1000;

  private StreamFaults() {}

  static long[] generate(String shape, int k, int n, SplittableRandom random) {
    return switch (shape) {
      case "skew" -> skew(n, k, random);
      case "retries" -> retries(n, k, random);
      case "stalls" -> inOrderOfArrival(n, i -> stalled(i, k, random));
      case "steps" -> steps(n, k, random);
      case "lognormal" -> inOrderOfArrival(n, i -> i + k * Math.exp(random.nextGaussian()));
      case "wraps" -> wraps(n, k, random);
      case "pages" -> fill(n, i -> EPOCH_MS + 7L * (i / k * k + k - i % k) + random.nextInt(7));
      case "redelivery" -> redelivery(n, k, random);
      case "seconds" -> fill(n, i -> (i + k * (long) random.nextExponential()) / k * 1000);
      case "workers" -> workers(n, k, random);
      case "snowflake" -> fill(n, i -> (EPOCH_MS / 4 + i / k) << 22 | random.nextLong(64) << 12);
      case "units" -> fill(n, i -> (EPOCH_MS + i + random.nextInt(4)) / unit(k, random));
      case "drift" ->
          fill(n, i -> EPOCH_US + 1000L * i - (long) random.nextInt(k) * (i % 5000) * 20);
      case "failover" -> failover(n, k, random);
      default -> DeliveryFaults.generate(shape, k, n, random);
    };
  }

  /** Microsecond times about 1 ms apart, in the order of the given arrival times. */
  private static long[] inOrderOfArrival(int n, IntToDoubleFunction arrivalOf) {
    double[] arrivals = new double[n];
    Arrays.setAll(arrivals, arrivalOf);
    return IntStream.range(0, n)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> arrivals[i]))
        .mapToLong(i -> EPOCH_US + 1000L * i + 397L * i % 1000)
        .toArray();
  }

  /** There are k producers, whose clocks are up to 40 ms apart. */
  private static long[] skew(int n, int k, SplittableRandom random) {
    long[] offsets = random.longs(k, 0, 40_000).toArray();
    return fill(n, i -> EPOCH_US + 1000L * i + offsets[random.nextInt(k)]);
  }

  /** Batches of k, of which one in eight is sent again after two to five others. */
  private static long[] retries(int n, int k, SplittableRandom random) {
    int[] delays = new int[n / k + 1];
    Arrays.setAll(delays, batch -> random.nextInt(8) == 0 ? 2 + random.nextInt(4) : 0);
    return inOrderOfArrival(n, i -> Math.floorDiv(i, k) + 1.01 * delays[i / k]);
  }

  /** One producer of four is paused for the first quarter of every k values, then catches up. */
  private static double stalled(int i, int k, SplittableRandom random) {
    return i % k < k / 4 && random.nextInt(4) == 0 ? i - i % k + k / 4.0 : i;
  }

  /** A clock that is set back by up to 50 ms, about once in k values. */
  private static long[] steps(int n, int k, SplittableRandom random) {
    long[] values = fill(n, i -> random.nextInt(2000));
    for (int i = 1; i < n; i++) {
      values[i] += values[i - 1] - (random.nextInt(k) == 0 ? random.nextInt(50_000) : 0);
    }
    return values;
  }

  /** A lightly jittered counter that wraps at k. */
  private static long[] wraps(int n, int k, SplittableRandom random) {
    int start = random.nextInt(k);
    return fill(n, i -> (start + i + random.nextInt(3)) % k);
  }

  /** About once in k values, up to the last 20 are delivered again. */
  private static long[] redelivery(int n, int k, SplittableRandom random) {
    long[] values = new long[n];
    for (int i = 1; i < n; i++) {
      values[i] = values[i - 1] + (random.nextInt(k) == 0 ? -random.nextInt(20) : 1);
    }
    return values;
  }

  /** Offsets in the order that a pool of k workers finishes them. */
  private static long[] workers(int n, int k, SplittableRandom random) {
    long[] busyWith = fill(k, worker -> worker);
    long[] values = new long[n];
    for (int i = 0; i < n; i++) {
      int worker = random.nextInt(k);
      values[i] = busyWith[worker];
      busyWith[worker] = k + i;
    }
    return values;
  }

  /** One time in k is in seconds, not milliseconds. */
  private static int unit(int k, SplittableRandom random) {
    return random.nextInt(k) == 0 ? 1000 : 1;
  }

  /** For the last fifth of every k values, a standby that is 30 values behind also sends. */
  private static long[] failover(int n, int k, SplittableRandom random) {
    int phase = random.nextInt(k);
    return fill(n, i -> i - ((phase + i) % k >= k - k / 5 && random.nextBoolean() ? 30 : 0));
  }
}
