package io.sortwatch.count;

import static io.sortwatch.count.Shapes.EPOCH_MS;
import static io.sortwatch.count.Shapes.fill;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;

/** More {@link Shapes}: simulated ways in which services route, collect and store events. */
final class ServiceFaults {
  static final List<String> WORKLOADS =
      List.of(
          ("reroutes30 coldstarts45 handoffs35 echoes40 gateways3 mirrors30 requests6 scrapes12"
                  + " objectids5 beacons20 snapshot4 compacted3")
              .split(" "));

  private static final long EPOCH_US = EPOCH_MS * 1000;
  private static final long EPOCH_NS = EPOCH_US * 1000;

  private ServiceFaults() {}

  static long[] generate(String shape, int k, int n, SplittableRandom random) {
    return switch (shape) {
      case "reroutes" -> reroutes(n, k, random);
      case "coldstarts" -> coldstarts(n, k, random);
      case "handoffs" -> handoffs(n, k, random);
      case "echoes" -> echoes(n, k, random);
      case "gateways" -> gateways(n, k, random);
      case "mirrors" -> mirrors(n, k, random);
      case "requests" -> requests(n, k, random);
      case "scrapes" -> scrapes(n, k, random);
      case "objectids" -> objectids(n, k, random);
      case "beacons" -> beacons(n, k, random);
      case "snapshot" -> snapshot(n, k, random);
      case "compacted" -> compacted(n, k, random);
      default -> SystemFaults.generate(shape, k, n, random);
    };
  }

  /** Rising values after the origin, in clumps: the gap after a clump is six times the usual. */
  private static long[] clumped(int n, long origin, double gap, SplittableRandom random) {
    long start = origin + random.nextLong(1L << 30);
    long[] values = new long[n];
    double elapsed = 0;
    for (int i = 0; i < n; i++) {
      elapsed += gap * (random.nextInt(5) == 0 ? 3 : 0.5) * random.nextExponential();
      values[i] = start + (long) elapsed;
    }
    return values;
  }

  /** Rising values in the order of arrival, each after a delay that is given in their own unit. */
  private static long[] delayed(long[] sent, IntToLongFunction delayOf) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(sent.length);
    long[] order = fill(sent.length, i -> (sent[i] - sent[0] + delayOf.applyAsLong(i)) << bits | i);
    Arrays.sort(order);
    return fill(sent.length, i -> sent[(int) (order[i] & ((1L << bits) - 1))]);
  }

  /** Levels below the bound, each of which lasts for about k values. */
  private static long[] levels(int n, int k, long bound, SplittableRandom random) {
    long[] values = new long[n];
    for (int i = 0; i < n; i++) {
      values[i] = i == 0 || random.nextInt(k) == 0 ? random.nextLong(bound) : values[i - 1];
    }
    return values;
  }

  /** Sequence numbers whose route changes about once in k, so a short one overtakes a long one. */
  private static long[] reroutes(int n, int k, SplittableRandom random) {
    long first = random.nextLong(1L << 32);
    long[] lengths = levels(n, k, 10, random);
    return delayed(fill(n, i -> first + i), i -> lengths[i]);
  }

  /** Millisecond times, of which one in k waits 150 to 900 ms for a new instance to start. */
  private static long[] coldstarts(int n, int k, SplittableRandom random) {
    long[] times = clumped(n, EPOCH_MS, 35, random);
    return delayed(times, i -> random.nextInt(k) == 0 ? random.nextInt(150, 900) : 0);
  }

  /** Nanosecond times from a task that moves about once in k to a host with another clock. */
  private static long[] handoffs(int n, int k, SplittableRandom random) {
    long[] times = clumped(n, EPOCH_NS, 120_000, random);
    long[] errors = levels(n, k, 1_500_000, random);
    return fill(n, i -> times[i] + errors[i]);
  }

  /** Ids with gaps. One send in k repeats a recent id, whose acknowledgement was lost. */
  private static long[] echoes(int n, int k, SplittableRandom random) {
    long[] ids = clumped(n, 0, 6, random);
    return fill(n, i -> ids[Math.max(0, random.nextInt(k) == 0 ? i - random.nextInt(3, 30) : i)]);
  }

  /** Millisecond times, about one to each, that queue at a gateway for about k ms. */
  private static long[] gateways(int n, int k, SplittableRandom random) {
    long[] times = clumped(n, EPOCH_MS, 1.2, random);
    return delayed(times, i -> (long) (k * Math.sqrt(random.nextExponential())));
  }

  /** Microsecond times, a third of them copied from a region whose lag swings about k ms. */
  private static long[] mirrors(int n, int k, SplittableRandom random) {
    long[] times = clumped(n, EPOCH_US, 1800, random);
    double phase = random.nextDouble(2 * Math.PI);
    IntToLongFunction lag = i -> (long) (k * (1000 + 600 * Math.sin(phase + i / 170.0)));
    return delayed(times, i -> random.nextInt(3) == 0 ? lag.applyAsLong(i) : 0);
  }

  /** Microsecond start times, logged at the end. One in k misses the cache, and a few time out. */
  private static long[] requests(int n, int k, SplittableRandom random) {
    long[] times = clumped(n, EPOCH_US, 4000, random);
    IntToLongFunction miss = i -> random.nextInt(60) == 0 ? 30_000_000 : random.nextInt(120_000);
    return delayed(times, i -> random.nextInt(k) == 0 ? miss.applyAsLong(i) : random.nextInt(900));
  }

  /** Scrapes of about k samples, which share a millisecond start time and are sent at the end. */
  private static long[] scrapes(int n, int k, SplittableRandom random) {
    long[] starts = delayed(clumped(n, EPOCH_MS, 20, random), i -> random.nextInt(5, 150));
    int[] scrape = {0};
    return fill(n, i -> starts[random.nextInt(k) == 0 ? scrape[0]++ : scrape[0]]);
  }

  /** Ids made of the second, a random tag for each of k processes, and that process's counter. */
  private static long[] objectids(int n, int k, SplittableRandom random) {
    long[] times = clumped(n, EPOCH_MS, 45, random);
    long[] next = fill(k, process -> random.nextLong(1L << 31));
    return fill(n, i -> (times[i] / 1000 << 32) + next[random.nextInt(k)]++);
  }

  /** Millisecond times from k browsers, each of which sends what it has gathered every 5 s. */
  private static long[] beacons(int n, int k, SplittableRandom random) {
    long[] times = clumped(n, EPOCH_MS, 900.0 / k, random);
    long[] timers = fill(k, browser -> random.nextInt(5000));
    return delayed(times, i -> 5000 - (times[i] + timers[random.nextInt(k)]) % 5000);
  }

  /** Row ids from k readers, each of which scans its own range of a table in short bursts. */
  private static long[] snapshot(int n, int k, SplittableRandom random) {
    long[] cursors = fill(k, reader -> 2L * n * reader);
    long[] readers = levels(n, 12, k, random);
    return fill(n, i -> cursors[(int) readers[i]] += random.nextInt(10) == 0 ? 2 : 1);
  }

  /** Millisecond creation times, in order of last write. One row in k was written again later. */
  private static long[] compacted(int n, int k, SplittableRandom random) {
    long[] times = clumped(n, EPOCH_MS, 700, random);
    return delayed(times, i -> random.nextInt(k) == 0 ? random.nextLong(700L * (n - i)) : 0);
  }
}
