package io.sortwatch.count;

import static io.sortwatch.count.Shapes.EPOCH_MS;
import static io.sortwatch.count.Shapes.fill;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;

/** More {@link Shapes}: simulated ways in which applications queue, batch and number events. */
final class DeliveryFaults {
  static final List<String> WORKLOADS =
      List.of(
          ("races40 cached25 commits12 gapfill32 backoff50 priority15 padding70 linger5 spans3"
                  + " blocks50 flushes48 listing6 edits3 versions500")
              .split(" "));

  private static final long EPOCH_US = EPOCH_MS * 1000;
  private static final long EPOCH_NS = EPOCH_US * 1000;

  private DeliveryFaults() {}

  static long[] generate(String shape, int k, int n, SplittableRandom random) {
    return switch (shape) {
      case "races" -> races(n, k, random);
      case "cached" -> cached(n, k, random);
      case "commits" -> commits(n, k, random);
      case "gapfill" -> gapfill(n, k, random);
      case "backoff" -> backoff(n, k, random);
      case "priority" -> priority(n, k, random);
      case "padding" -> padding(n, k, random);
      case "linger" -> linger(n, k, random);
      case "spans" -> spans(n, k, random);
      case "blocks" -> blocks(n, k, random);
      case "flushes" -> flushes(n, k, random);
      case "listing" -> listing(n, k, random);
      case "edits" -> edits(n, k, random);
      case "versions" -> versions(n, k, random);
      default -> ServiceFaults.generate(shape, k, n, random);
    };
  }

  /** Rising values that begin soon after the origin, with exponential gaps of the given mean. */
  private static long[] rising(int n, long origin, double gap, SplittableRandom random) {
    long start = origin + random.nextLong((long) (1000 * gap));
    long[] values = new long[n];
    double elapsed = 0;
    for (int i = 0; i < n; i++) {
      elapsed += gap * random.nextExponential();
      values[i] = start + (long) elapsed;
    }
    return values;
  }

  /** The values in the order of their turns, each below 2^32. Equal turns keep their order. */
  private static long[] byTurn(long[] values, IntToLongFunction turnOf) {
    long[] order = fill(values.length, i -> turnOf.applyAsLong(i) << 31 | i);
    Arrays.sort(order);
    return fill(values.length, i -> values[(int) (order[i] & Integer.MAX_VALUE)]);
  }

  /** Threads stamp nanoseconds and then take a lock, so sends within k microseconds may swap. */
  private static long[] races(int n, int k, SplittableRandom random) {
    long[] values = rising(n, EPOCH_NS, 500_000, random);
    for (int i = 1; i < n; i++) {
      long time = values[i];
      for (int j = i; j > 0 && time - values[j - 1] < 1000L * k && random.nextBoolean(); j--) {
        values[j] = values[j - 1];
        values[j - 1] = time;
      }
    }
    return values;
  }

  /** One millisecond time in k comes from a cached clock, which is refreshed every 100 ms. */
  private static long[] cached(int n, int k, SplittableRandom random) {
    long[] times = rising(n, EPOCH_MS, 12, random);
    return fill(n, i -> random.nextInt(k) == 0 ? times[i] / 100 * 100 : times[i]);
  }

  /** Log positions in commit order. One row in k joins a long transaction of about four rows. */
  private static long[] commits(int n, int k, SplittableRandom random) {
    long[] values = new long[n];
    long[] open = new long[16];
    long position = random.nextLong(1L << 40);
    for (int i = 0, rows = 0; i < n; ) {
      position += 8 * (8 + (long) (20 * random.nextExponential()));
      if (random.nextInt(k) != 0) {
        values[i++] = position;
        continue;
      }
      open[rows++] = position;
      if (rows == open.length || random.nextInt(4) == 0) {
        for (int row = 0; row < rows && i < n; row++) {
          values[i++] = open[row];
        }
        rows = 0;
      }
    }
    return values;
  }

  /** Sequence numbers, lost in short runs and resent after a gap report made every k values. */
  private static long[] gapfill(int n, int k, SplittableRandom random) {
    long first = random.nextInt(1 << 30);
    boolean[] lost = new boolean[n];
    for (int i = 0; i < n; i++) {
      lost[i] = random.nextInt(i > 0 && lost[i - 1] ? 2 : 60) == 0;
    }
    return byTurn(fill(n, i -> first + i), i -> lost[i] ? i + k - (first + i) % k + 4 : i);
  }

  /** One offset in k fails, and half of its new tries fail too, each after four times the wait. */
  private static long[] backoff(int n, int k, SplittableRandom random) {
    long first = random.nextLong(1L << 34);
    long[] turns = fill(n, i -> i);
    for (int i = 0; i < n; i++) {
      for (int tries = 0; tries < 6 && random.nextInt(tries == 0 ? k : 2) == 0; tries++) {
        int wait = 4 << 2 * tries;
        turns[i] += wait + random.nextInt(wait);
      }
    }
    return byTurn(fill(n, i -> first + i), i -> turns[i]);
  }

  /** Microsecond times, of which one in k is urgent and jumps a queue whose length wanders. */
  private static long[] priority(int n, int k, SplittableRandom random) {
    long[] values = rising(n, EPOCH_US, 2500, random);
    int waiting = random.nextInt(20);
    for (int i = 0; i < n; i++) {
      waiting = Math.max(0, waiting + (random.nextInt(100) < 47 ? 1 : -1));
      if (random.nextInt(k) == 0) {
        long urgent = values[i];
        int head = Math.max(0, i - waiting);
        System.arraycopy(values, head, values, head + 1, i - head);
        values[head] = urgent;
      }
    }
    return values;
  }

  /** Times about k ms apart, printed without leading zeros, so that .045 is read back as .450. */
  private static long[] padding(int n, int k, SplittableRandom random) {
    long[] values = rising(n, EPOCH_MS, k, random);
    for (int i = 0; i < n; i++) {
      long millis = values[i] % 1000;
      values[i] += millis * (millis < 10 ? 100 : millis < 100 ? 10 : 1) - millis;
    }
    return values;
  }

  /** Six producers of unequal traffic each send a batch k ms after its first millisecond time. */
  private static long[] linger(int n, int k, SplittableRandom random) {
    long[] times = rising(n, EPOCH_MS, 0.6, random);
    long[] due = new long[6];
    long[] turns = new long[n];
    for (int i = 0; i < n; i++) {
      int producer = Math.min(random.nextInt(due.length), random.nextInt(due.length));
      long now = times[i] - times[0];
      if (now >= due[producer]) {
        due[producer] = now + k;
      }
      turns[i] = due[producer] * due.length + producer;
    }
    return byTurn(times, i -> turns[i]);
  }

  /** Nanosecond start times of calls nested up to k deep, each reported when it returns. */
  private static long[] spans(int n, int k, SplittableRandom random) {
    long[] values = new long[n];
    long[] started = new long[k];
    long time = EPOCH_NS + random.nextInt(1_000_000_000);
    for (int i = 0, depth = 0; i < n; ) {
      time += (long) ((depth == 0 ? 20_000_000 : 300_000) * random.nextExponential());
      if (depth == 0 || (depth < k && random.nextInt(5) < 3)) {
        started[depth++] = time;
      } else {
        values[i++] = started[--depth];
      }
    }
    return values;
  }

  /** Three servers of unequal traffic hand out ids, which each reserves k at a time. */
  private static long[] blocks(int n, int k, SplittableRandom random) {
    long first = k * random.nextLong(1 << 24);
    long[] next = fill(3, server -> first + (long) k * server + random.nextInt(k));
    long free = first + (long) k * next.length;
    long[] values = new long[n];
    for (int i = 0; i < n; i++) {
      int server = Math.min(random.nextInt(next.length), random.nextInt(next.length));
      values[i] = next[server]++;
      if (next[server] % k == 0) {
        next[server] = free;
        free += k;
      }
    }
    return values;
  }

  /** Microsecond times, gathered about k at a time in a hash table and sent in its order. */
  private static long[] flushes(int n, int k, SplittableRandom random) {
    long[] times = rising(n, EPOCH_US, 1000, random);
    long[] values = new long[n];
    for (int i = 0, start = 0; i < n; i++) {
      if (times[i] / (1000L * k) != times[start] / (1000L * k)) {
        start = i;
      }
      int slot = random.nextInt(start, i + 1);
      values[i] = values[slot];
      values[slot] = times[i];
    }
    return values;
  }

  /** Millisecond times in files of about k, loaded in the order of their names: 1, 10, 11, 2. */
  private static long[] listing(int n, int k, SplittableRandom random) {
    long[] times = rising(n, EPOCH_MS, 250, random);
    long[] turns = new long[n];
    for (int i = 0, file = 1; i < n; file++) {
      long name = file;
      while (name < 100_000_000) {
        name *= 10;
      }
      for (int end = Math.min(n, i + 1 + random.nextInt(2 * k - 1)); i < end; i++) {
        turns[i] = name;
      }
    }
    return byTurn(times, i -> turns[i]);
  }

  /** Creation times of rows, in milliseconds. One event in k edits a row, most often a new one. */
  private static long[] edits(int n, int k, SplittableRandom random) {
    int existing = 1000;
    long[] created = rising(existing + n, EPOCH_MS, 40, random);
    long[] values = new long[n];
    for (int i = 0, rows = existing; i < n; i++) {
      int row = random.nextInt(k) == 0 ? rows - (int) Math.pow(rows, random.nextDouble()) : rows++;
      values[i] = created[row];
    }
    return values;
  }

  /** Each of k keys counts its own versions, and a few keys get most of the writes. */
  private static long[] versions(int n, int k, SplittableRandom random) {
    long[] latest = fill(k, key -> random.nextInt(1 + 20 * k / (key + 1)));
    return fill(n, i -> ++latest[(int) Math.pow(k + 1, random.nextDouble()) - 1]);
  }
}
