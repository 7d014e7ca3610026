package io.sortwatch.count;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;

/** Simulated inputs. A workload is a shape followed by its parameter k, such as {@code jitter8}. */
public final class Shapes {
  static final long EPOCH_MS = 1_790_000_000_000L;

  private Shapes() {}

  public static long[] generate(String workload, int n, SplittableRandom random) {
    String shape = workload.replaceAll("\\d", "");
    int k = shape.equals(workload) ? 0 : Integer.parseInt(workload.substring(shape.length()));
    return switch (shape) {
      case "sorted" -> fill(n, i -> EPOCH_MS + i);
      case "reversed" -> fill(n, i -> EPOCH_MS - i + (k == 0 ? 0 : random.nextInt(k)));
      case "jitter" -> fill(n, i -> EPOCH_MS + i + random.nextInt(k));
      case "sparse" -> fill(n, i -> EPOCH_MS + i - (random.nextInt(k) == 0 ? 2 : 0));
      case "stragglers" -> fill(n, i -> EPOCH_MS + i - rarely(k, n / 10, random));
      case "mixed" -> fill(n, i -> EPOCH_MS + i + random.nextInt(k) - rarely(500, n / 10, random));
      case "random" -> fill(n, i -> k == 64 ? random.nextLong() : EPOCH_MS + random.nextInt(n));
      case "few" -> fill(n, i -> random.nextInt(k));
      case "ties" -> fill(n, i -> EPOCH_MS + (i + random.nextInt(2 * k)) / k);
      case "nanos" -> nanos(n, k, random);
      case "batches" -> batches(n, k, random);
      case "restarts" -> restarts(n, k, random);
      case "sawtooth" -> fill(n, i -> i % k);
      case "sources" -> fill(n, i -> EPOCH_MS + i - (long) k * random.nextInt(2));
      case "swaps" -> swaps(n, k, random);
      case "bursts" -> fill(n, i -> EPOCH_MS + i + (i / k % 10 == 5 ? random.nextInt(k) : 0));
      case "scales" -> fill(n, i -> random.nextLong() >> random.nextInt(Long.SIZE));
      case "outliers" -> fill(n, i -> i % 97 == 0 ? 1L << random.nextInt(64) : random.nextInt(n));
      case "comb" -> fill(n, i -> random.nextLong() & everyKthBit(k));
      case "pivots" -> fill(n, i -> againstPivots(i, k, random));
      case "delays" -> fill(n, i -> (EPOCH_MS + i) * 1_000_000 - exponential(k * 1e6, random));
      case "zeros" -> fill(n, i -> random.nextInt(k) == 0 ? 0 : EPOCH_MS + i);
      case "blanks" -> fill(n, i -> i % k == 0 ? 0 : EPOCH_MS + i);
      case "unset" -> fill(n, i -> random.nextInt(k) == 0 ? -1 : EPOCH_MS + i + random.nextInt(8));
      case "future" -> fill(n, i -> EPOCH_MS + i + 3_600_000L * rarely(k, 24, random));
      case "backfill" -> fill(n, i -> EPOCH_MS + i - (random.nextInt(k) == 0 ? 86_400_000 : 0));
      case "replays" -> replays(n, k, random);
      case "partitions" -> partitions(n, k, random);
      case "offline" -> offline(n, k, random);
      case "rush" -> rush(n, k, random);
      case "ahead" -> fill(n, i -> EPOCH_MS + 10L * i + rarely(k, 3000, random));
      case "flips" -> fill(n, i -> EPOCH_MS + 1000L * (i / k * k + k - i % k));
      case "turns" -> fill(n, i -> EPOCH_MS * (i % k) + i);
      case "rotated" -> fill(n, i -> EPOCH_MS + 1000L * ((i + n / k) % n));
      case "patch" -> fill(n, i -> 1000L * (i < n / k ? random.nextInt(n / k) : i));
      case "sessions" -> fill(n, i -> EPOCH_MS * (i / k) + 10L * i - random.nextInt(60));
      default -> StreamFaults.generate(shape, k, n, random);
    };
  }

  static long[] fill(int n, IntToLongFunction valueAt) {
    long[] values = new long[n];
    Arrays.setAll(values, valueAt);
    return values;
  }

  private static int rarely(int oneIn, int bound, SplittableRandom random) {
    return random.nextInt(oneIn) == 0 ? random.nextInt(Math.max(1, bound)) : 0;
  }

  private static long exponential(double mean, SplittableRandom random) {
    return (long) (mean * random.nextExponential());
  }

  /** Jittered live traffic. About once in k values, a device uploads a few from the past day. */
  private static long[] offline(int n, int k, SplittableRandom random) {
    long[] values = fill(n, i -> EPOCH_MS + 10L * i + random.nextInt(30));
    for (int i = random.nextInt(k); i < n; i += 1 + random.nextInt(2 * k)) {
      long time = values[i] - random.nextInt(86_400_000);
      for (int end = Math.min(n, i + 1 + random.nextInt(8)); i < end; i++) {
        time += random.nextInt(5000);
        values[i] = time;
      }
    }
    return values;
  }

  /** Delays of up to 5 ms, at a rate that swings a hundredfold every k values. */
  private static long[] rush(int n, int k, SplittableRandom random) {
    long[] values = new long[n];
    long time = EPOCH_MS * 1000;
    int phase = random.nextInt(k);
    for (int i = 0; i < n; i++) {
      time += (long) (1000 * Math.pow(10, Math.sin(2 * Math.PI * (phase + i) / k)));
      values[i] = time - random.nextInt(5000);
    }
    return values;
  }

  /** The same irregular times, k times over. */
  private static long[] replays(int n, int k, SplittableRandom random) {
    long[] once = fill(n / k + 1, i -> EPOCH_MS + 100L * i + random.nextInt(100));
    return fill(n, i -> once[i % once.length]);
  }

  /** There are k sorted partitions, read by turns in fetches of about 40 values. */
  private static long[] partitions(int n, int k, SplittableRandom random) {
    long[] clocks = fill(k, partition -> EPOCH_MS);
    long[] values = new long[n];
    for (int i = 0, fetch = 0; i < n; fetch++) {
      long until = EPOCH_MS + 4000L * (fetch / k) + 3000 + random.nextInt(2000);
      for (int partition = fetch % k; i < n && clocks[partition] < until; i++) {
        clocks[partition] += exponential(100, random);
        values[i] = clocks[partition];
      }
    }
    return values;
  }

  /** Nanosecond times about 1 ms apart, delayed by a Pareto tail whose scale is k ms. */
  private static long[] nanos(int n, int k, SplittableRandom random) {
    long[] values = new long[n];
    long arrival = EPOCH_MS * 1_000_000;
    for (int i = 0; i < n; i++) {
      arrival += (long) (-1e6 * Math.log(1 - random.nextDouble()));
      values[i] = arrival - (long) (k * 1e6 * Math.pow(1 - random.nextDouble(), -1 / 1.2));
    }
    return values;
  }

  /** Batches of k, of which one in four is overtaken by the next. */
  private static long[] batches(int n, int k, SplittableRandom random) {
    long[] values = fill(n, i -> EPOCH_MS + i);
    for (int start = 0; start + 2 * k <= n; start += k) {
      if (random.nextInt(4) == 0) {
        for (int i = start; i < start + k; i++) {
          swap(values, i, i + k);
        }
      }
    }
    return values;
  }

  /** A counter that goes back to 0 at k random places. */
  private static long[] restarts(int n, int k, SplittableRandom random) {
    long[] values = fill(n, i -> 1);
    for (int i = 0; i < k && n > 0; i++) {
      values[random.nextInt(n)] = 0;
    }
    for (int i = 1; i < n; i++) {
      values[i] = values[i] == 0 ? 0 : values[i - 1] + 1;
    }
    return values;
  }

  /** Sorted, then one value in k swapped with any other. */
  private static long[] swaps(int n, int k, SplittableRandom random) {
    long[] values = fill(n, i -> EPOCH_MS + i);
    for (int i = 0; i < n; i += k) {
      swap(values, random.nextInt(n), random.nextInt(n));
    }
    return values;
  }

  private static long everyKthBit(int k) {
    long mask = 0;
    for (int bit = 0; bit < Long.SIZE; bit += k) {
      mask |= 1L << bit;
    }
    return mask;
  }

  /** Shuffled blocks of k, with the lowest values wherever an evenly spaced sample would look. */
  private static long againstPivots(int i, int k, SplittableRandom random) {
    int offset = i % k;
    int quarter = k / 4;
    boolean sampled = (offset + quarter / 8) % quarter < quarter / 4;
    return (long) (i - offset) * 2 + (sampled ? offset / 4 : k + random.nextInt(k));
  }

  private static void swap(long[] values, int i, int j) {
    long value = values[i];
    values[i] = values[j];
    values[j] = value;
  }
}
