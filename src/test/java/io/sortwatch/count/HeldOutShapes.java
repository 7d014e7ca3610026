package io.sortwatch.count;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/**
 * Simulated faults of real streams, which show how the counter does on input that it was not tuned
 * on. A shape that has guided a change to the counter must move to {@link Shapes}.
 */
final class HeldOutShapes {
  static final List<String> WORKLOADS =
      List.of(
          "fetch12",
          "retry2",
          "phones15",
          "clock400",
          "rewind3000",
          "auction200",
          "book10",
          "meters96",
          "revisions5000",
          "workers32",
          "history500",
          "rtp8",
          "expiry6",
          "flows60");

  private static final long EPOCH_MS = 1_720_000_000_000L;

  private HeldOutShapes() {}

  static long[] generate(String shape, int k, int n, SplittableRandom random) {
    return switch (shape) {
      case "fetch" -> fetch(k, n, random);
      case "retry" -> retry(k, n, random);
      case "phones" -> phones(k, n, random);
      case "clock" -> clock(k, n, random);
      case "rewind" -> rewind(k, n, random);
      case "auction" -> auction(k, n, random);
      case "book" -> book(k, n, random);
      case "meters" -> meters(k, n, random);
      case "revisions" -> revisions(k, n, random);
      case "workers" -> workers(k, n, random);
      case "history" -> history(k, n, random);
      case "rtp" -> rtp(k, n, random);
      case "expiry" -> expiry(k, n, random);
      case "flows" -> flows(k, n, random);
      default -> throw new IllegalArgumentException(shape);
    };
  }

  /**
   * Timestamps mirrored from k unevenly loaded partitions, fetched round-robin in sorted batches.
   */
  private static long[] fetch(int k, int n, SplittableRandom random) {
    long[] a = new long[n];
    double[] time = new double[k];
    double[] gap = new double[k];
    long base = start(random);
    for (int p = 0; p < k; p++) {
      gap[p] = 5 * Math.exp(0.6 * random.nextGaussian());
    }
    int batch = Math.max(2, Math.min(500, n / k));
    for (int i = 0, p = 0; i < n; p = (p + 1) % k) {
      for (int m = random.nextInt(batch / 2, batch + 1); m > 0 && i < n; m--) {
        time[p] += exp(random, gap[p]);
        a[i++] = base + (long) time[p];
      }
    }
    return a;
  }

  /**
   * Webhook sequence numbers where k percent of attempts fail and retry with exponential backoff.
   */
  private static long[] retry(int k, int n, SplittableRandom random) {
    long[] v = new long[n];
    double[] at = new double[n];
    long base = random.nextLong(1_000_000_000L);
    for (int i = 0; i < n; i++) {
      v[i] = base + i;
      at[i] = i;
      for (int t = 0; t < 8 && random.nextInt(100) < (t == 0 ? k : 45); t++) {
        at[i] += (20L << t) * random.nextDouble(0.5, 1.5);
      }
    }
    return byArrival(v, at);
  }

  /** Mobile analytics timestamps where k percent of sessions are offline and upload much later. */
  private static long[] phones(int k, int n, SplittableRandom random) {
    long[] v = new long[n];
    double[] at = new double[n];
    long base = start(random);
    double opened = 0;
    for (int i = 0; i < n; ) {
      opened += exp(random, 2000);
      boolean offline = random.nextInt(100) < k;
      int from = i;
      double t = opened;
      for (int m = 1 + (int) exp(random, 30); m > 0 && i < n; m--) {
        t += exp(random, 3000);
        v[i] = base + (long) t;
        at[i++] = t + exp(random, 150);
      }
      if (offline) {
        Arrays.fill(at, from, i, t + 600_000 * Math.exp(1.5 * random.nextGaussian()));
      }
    }
    return byArrival(v, at);
  }

  /**
   * Microsecond log times of a host whose fast clock is stepped back about every k records, with
   * rare boots at 1970.
   */
  private static long[] clock(int k, int n, SplittableRandom random) {
    long[] a = new long[n];
    long real = start(random) * 1000;
    long drift = 0;
    long uptime = 0;
    int unsynced = 0;
    for (int i = 0; i < n; i++) {
      long dt = 1 + (long) exp(random, 20_000);
      real += dt;
      uptime += dt;
      drift += dt / 50;
      if (random.nextInt(k) == 0) {
        drift = 0;
      }
      if (random.nextInt(40_000) == 0) {
        unsynced = random.nextInt(5, 80);
        uptime = random.nextLong(2_000_000, 9_000_000);
      }
      if (unsynced > 0) {
        unsynced--;
        a[i] = uptime;
      } else {
        a[i] = real + drift;
      }
    }
    return a;
  }

  /**
   * Log positions from an at-least-once CDC connector that crashes and replays from checkpoints k
   * records apart.
   */
  private static long[] rewind(int k, int n, SplittableRandom random) {
    long[] log = new long[n];
    long[] a = new long[n];
    long lsn = random.nextLong(1L << 40);
    for (int i = 0; i < n; i++) {
      log[i] = lsn += 8L * (4 + (long) exp(random, random.nextInt(50) == 0 ? 1000 : 15));
    }
    int every = Math.max(2, Math.min(k, n / 4));
    for (int i = 0, pos = 0; i < n; i++) {
      a[i] = log[pos++];
      if (random.nextInt(2 * every) == 0) {
        pos -= pos % every;
      }
    }
    return a;
  }

  /**
   * Dutch flower auction prices in cents: each lot ticks down about k times, bouncing after partial
   * sales.
   */
  private static long[] auction(int k, int n, SplittableRandom random) {
    long[] a = new long[n];
    for (int i = 0; i < n; ) {
      long open = 500 + (long) (8000 * Math.exp(0.8 * random.nextGaussian()));
      long tick = Math.max(1, open / (3L * k));
      long price = open;
      for (int m = 1 + k / 2 + random.nextInt(k); m > 0 && i < n && price > 0; m--) {
        a[i++] = price;
        price += random.nextInt(70) == 0 ? tick * random.nextInt(3, 15) : -tick;
      }
    }
    return a;
  }

  /** Order book snapshots around a wandering mid price: k bids falling, then k asks rising. */
  private static long[] book(int k, int n, SplittableRandom random) {
    long[] a = new long[n];
    long mid = random.nextLong(15_000, 25_000);
    for (int i = 0; i < n; ) {
      if (random.nextInt(3) == 0) {
        mid += Math.round(1.5 * random.nextGaussian());
      }
      for (int side = -1; side <= 1; side += 2) {
        long price = mid;
        for (int level = 0; level < k && i < n; level++) {
          price += side * (random.nextInt(8) == 0 ? 2 : 1);
          a[i++] = 25 * price;
        }
      }
    }
    return a;
  }

  /**
   * Smart meters each uploading a day's k interval timestamps, day after day, with a few readings
   * missing.
   */
  private static long[] meters(int k, int n, SplittableRandom random) {
    long[] a = new long[n];
    long day = start(random) / 86_400_000 * 86_400;
    int fleet = random.nextInt(150, 400);
    for (int i = 0; i < n; day += 86_400) {
      for (int m = 0; m < fleet && i < n; m++) {
        long d = random.nextInt(60) == 0 ? day - 86_400 : day;
        for (int s = 0; s < k && i < n; s++) {
          if (random.nextInt(100) != 0) {
            a[i++] = d + 86_400L * s / k;
          }
        }
      }
    }
    return a;
  }

  /**
   * Row version numbers in a changelog of k entities with Zipf-like popularity, sometimes deleted
   * and recreated.
   */
  private static long[] revisions(int k, int n, SplittableRandom random) {
    long[] a = new long[n];
    long[] version = new long[k];
    for (int e = 0; e < k; e++) {
      version[e] = random.nextInt(4);
    }
    for (int i = 0; i < n; i++) {
      int e = Math.min(k - 1, (int) Math.pow(k + 1.0, random.nextDouble()) - 1);
      if (random.nextInt(2000) == 0) {
        version[e] = 0;
      }
      a[i] = ++version[e];
    }
    return a;
  }

  /** Snowflake ids (millisecond, worker, counter) from k workers with slightly skewed clocks. */
  private static long[] workers(int k, int n, SplittableRandom random) {
    long[] a = new long[n];
    long[] last = new long[k];
    long[] counter = new long[k];
    double[] skew = new double[k];
    for (int w = 0; w < k; w++) {
      skew[w] = 3 * random.nextGaussian();
    }
    long base = start(random) - 1_288_834_974_657L;
    double t = 0;
    for (int i = 0; i < n; i++) {
      t += exp(random, 0.08);
      int w = random.nextInt(k);
      long ms = base + (long) Math.floor(t + skew[w]);
      counter[w] = ms == last[w] ? counter[w] + 1 : 0;
      last[w] = ms;
      a[i] = ms << 22 | (long) (w & 1023) << 12 | counter[w] & 4095;
    }
    return a;
  }

  /**
   * Live order ids mixed with a backfill that walks history newest-first in pages of k falling ids.
   */
  private static long[] history(int k, int n, SplittableRandom random) {
    long[] a = new long[n];
    long live = random.nextLong(50_000_000, 900_000_000);
    long old = live;
    int page = Math.max(2, Math.min(k, n / 5));
    for (int i = 0; i < n; ) {
      for (int m = 1 + (int) exp(random, page / 3.0); m > 0 && i < n; m--) {
        a[i++] = ++live;
      }
      for (int m = page; m > 0 && i < n; m--) {
        a[i++] = random.nextInt(40) == 0 ? ++live : (old -= 1 + (long) exp(random, 0.6));
      }
    }
    return a;
  }

  /**
   * Wrapping 32-bit RTP timestamps of video in decode order: hierarchical B-frames in groups of k,
   * several packets a frame.
   */
  private static long[] rtp(int k, int n, SplittableRandom random) {
    long[] a = new long[n];
    long base = random.nextLong(1L << 32);
    int[] order = new int[k];
    order[0] = k;
    bisect(order, 1, 0, k);
    for (int i = 0, group = 0; i < n; group++) {
      for (int f = 0; f < k && i < n; f++) {
        long stamp = (base + 3003L * ((long) group * k + order[f])) & 0xFFFF_FFFFL;
        for (int m = f == 0 ? random.nextInt(2, 7) : random.nextInt(1, 3); m > 0 && i < n; m--) {
          a[i++] = stamp;
        }
      }
    }
    return a;
  }

  /**
   * Cache expiry times in nanoseconds: now plus one of k TTL tiers, or Long.MAX_VALUE for never and
   * -1 for evict.
   */
  private static long[] expiry(int k, int n, SplittableRandom random) {
    long[] a = new long[n];
    long[] seconds = {5, 60, 900, 3600, 86_400, 2_592_000, 31_536_000};
    long now = start(random) * 1_000_000;
    for (int i = 0; i < n; i++) {
      now += 1 + (long) exp(random, 2_000_000);
      int u = random.nextInt(100);
      int tier = (int) exp(random, 2.2) % Math.min(k, seconds.length);
      a[i] = u < 4 ? Long.MAX_VALUE : u < 5 ? -1 : now + seconds[tier] * 1_000_000_000L;
    }
    return a;
  }

  /**
   * NetFlow start times, exported when each heavy-tailed flow ends or reaches a k-second active
   * timeout.
   */
  private static long[] flows(int k, int n, SplittableRandom random) {
    long[] a = new long[n];
    PriorityQueue<long[]> open = new PriorityQueue<>(Comparator.comparingLong(f -> f[0]));
    long now = start(random) * 1000;
    for (int i = 0; i < n; ) {
      now += 1 + (long) exp(random, 1000);
      double length = Math.min(k * 1e6, 3000 / Math.pow(1 - random.nextDouble(), 1.8));
      open.add(new long[] {now + (long) length, now / 1000});
      while (i < n && !open.isEmpty() && open.peek()[0] <= now) {
        a[i++] = open.poll()[1];
      }
    }
    return a;
  }

  private static int bisect(int[] order, int next, int lo, int hi) {
    if (hi - lo < 2) {
      return next;
    }
    int mid = (lo + hi) >>> 1;
    order[next] = mid;
    return bisect(order, bisect(order, next + 1, lo, mid), mid, hi);
  }

  private static long[] byArrival(long[] values, double[] arrival) {
    Integer[] order = new Integer[values.length];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, Comparator.comparingDouble(i -> arrival[i]));
    long[] a = new long[values.length];
    Arrays.setAll(a, i -> values[order[i]]);
    return a;
  }

  private static long start(SplittableRandom random) {
    return EPOCH_MS + random.nextLong(30_000_000_000L);
  }

  private static double exp(SplittableRandom random, double mean) {
    return -mean * Math.log(1 - random.nextDouble());
  }
}
