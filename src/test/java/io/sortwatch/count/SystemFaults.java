package io.sortwatch.count;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;

/** More {@link Shapes}: simulated logs, media, markets and pools. */
final class SystemFaults {
  static final List<String> WORKLOADS =
      List.of(
          "lsns12",
          "rotation6",
          "refunds60",
          "overload15",
          "frames8",
          "rollout4",
          "clearance200",
          "resnapshot35",
          "ladder20",
          "folders7",
          "handles2000",
          "leases45");

  private SystemFaults() {}

  static long[] generate(String shape, int k, int n, SplittableRandom random) {
    return switch (shape) {
      case "lsns" -> lsns(k, n, random);
      case "rotation" -> rotation(k, n, random);
      case "refunds" -> refunds(k, n, random);
      case "overload" -> overload(k, n, random);
      case "frames" -> frames(k, n, random);
      case "rollout" -> rollout(k, n, random);
      case "clearance" -> clearance(k, n, random);
      case "resnapshot" -> resnapshot(k, n, random);
      case "ladder" -> ladder(k, n, random);
      case "folders" -> folders(k, n, random);
      case "handles" -> handles(k, n, random);
      case "leases" -> leases(k, n, random);
      default -> HeldOutShapes.generate(shape, k, n, random);
    };
  }

  /** Log positions sent at commit, where one write in k joins a longer open transaction. */
  private static long[] lsns(int k, int n, SplittableRandom random) {
    long[] values = new long[n];
    Deque<Long> open = new ArrayDeque<>();
    long position = random.nextLong(1L << 44);
    int sent = 0;
    while (sent < n) {
      position += 8 * random.nextInt(8, 64);
      if (random.nextInt(k) != 0) {
        values[sent++] = position;
      } else {
        open.addLast(position);
        boolean committing = random.nextBoolean();
        while (committing && sent < n && !open.isEmpty()) {
          values[sent++] = open.removeFirst();
        }
      }
    }
    return values;
  }

  /** Line times from a shipper that reads k rotated log files, the most recent file first. */
  private static long[] rotation(int k, int n, SplittableRandom random) {
    long[] written = arrivals(n, 40, random);
    long[] values = new long[n];
    int end = n;
    for (int files = k; files > 0; files--) {
      int length = files == 1 ? end : random.nextInt(2 * end / files + 1);
      System.arraycopy(written, end - length, values, n - end, length);
      end -= length;
    }
    return values;
  }

  /** Invoice numbers where once in k records a refund run cites a few long-past invoices. */
  private static long[] refunds(int k, int n, SplittableRandom random) {
    long[] values = new long[n];
    long invoice = random.nextLong(10_000_000, 900_000_000);
    long cited = invoice;
    int pending = 0;
    for (int i = 0; i < n; i++) {
      if (pending == 0 && random.nextInt(k) == 0) {
        pending = random.nextInt(1, 4);
        cited = invoice - random.nextInt(20_000, 400_000);
      }
      if (pending > 0) {
        pending--;
        cited += random.nextInt(3000);
        values[i] = cited;
      } else {
        values[i] = invoice++;
      }
    }
    return values;
  }

  /** Request times from a server that serves newest first while overloaded for k percent. */
  private static long[] overload(int k, int n, SplittableRandom random) {
    long[] received = arrivals(n, 5, random);
    long[] values = received.clone();
    int length = (int) ((long) n * k / 100);
    int sent = random.nextInt(n - length + 1);
    int end = sent + length;
    int next = sent;
    Deque<Long> waiting = new ArrayDeque<>();
    while (sent < end) {
      if (next < end && (waiting.isEmpty() || random.nextInt(100) < 60)) {
        waiting.push(received[next++]);
      } else {
        values[sent++] = waiting.pop();
      }
    }
    return values;
  }

  /** Display times of video frames in decoding order, in groups of k (a power of two). */
  private static long[] frames(int k, int n, SplittableRandom random) {
    int[] order = new int[k];
    order[0] = k;
    int placed = 1;
    for (int step = k / 2; step > 0; step /= 2) {
      for (int frame = step; frame < k; frame += 2 * step) {
        order[placed++] = frame;
      }
    }
    long[] values = new long[n];
    long origin = random.nextLong(1L << 32);
    int joined = random.nextInt(k);
    for (int i = 0; i < n; i++) {
      int frame = joined + i;
      values[i] = origin + 3003L * (frame / k * k + order[frame % k]);
    }
    return values;
  }

  /** Client build numbers while k releases come out and users slowly upgrade to each. */
  private static long[] rollout(int k, int n, SplittableRandom random) {
    long[] values = new long[n];
    long firstBuild = random.nextLong(1000, 9_000_000);
    for (int i = 0; i < n; i++) {
      double releases = (double) i * k / n;
      long release = (long) releases;
      if (random.nextDouble() > releases - release) {
        release--;
      }
      while (random.nextInt(8) == 0) {
        release--;
      }
      values[i] = firstBuild + 10 * release;
    }
    return values;
  }

  /** Prices in falling-price auctions, each lot marked down about k times until it sells. */
  private static long[] clearance(int k, int n, SplittableRandom random) {
    long[] values = new long[n];
    long price = 0;
    long markdown = 0;
    int remaining = 0;
    for (int i = 0; i < n; i++) {
      if (remaining == 0) {
        remaining = random.nextInt(1, 2 * k);
        price = random.nextLong(100_000, 400_000);
        markdown = price / (3L * k);
      }
      values[i] = price;
      price -= markdown;
      remaining--;
    }
    return values;
  }

  /** Row keys from a table scan for k percent of the window, amid inserts and hot-row edits. */
  private static long[] resnapshot(int k, int n, SplittableRandom random) {
    long[] values = new long[n];
    long scanned = random.nextLong(1L << 30);
    long newest = scanned + n;
    long scanEnd = (long) n * k / 100;
    for (int i = 0; i < n; i++) {
      if (i < scanEnd && random.nextInt(20) != 0) {
        values[i] = scanned++;
      } else if (random.nextInt(5) == 0) {
        values[i] = newest - (long) Math.pow(n, random.nextDouble());
      } else {
        values[i] = ++newest;
      }
    }
    return values;
  }

  /** Prices in order book snapshots, k levels a side, bid and ask paired from the best out. */
  private static long[] ladder(int k, int n, SplittableRandom random) {
    long[] values = new long[n];
    long middle = random.nextLong(1_000_000, 9_000_000);
    long bid = middle;
    long ask = middle;
    for (int i = 0; i < n; i++) {
      if (i % (2 * k) == 0) {
        middle += random.nextInt(-4, 5);
        bid = middle;
        ask = middle;
      }
      if (i % 2 == 0) {
        bid -= random.nextInt(1, 4);
        values[i] = bid;
      } else {
        ask += random.nextInt(1, 4);
        values[i] = ask;
      }
    }
    return values;
  }

  /** Document numbers up to k apart, replayed from a store that lists them alphabetically. */
  private static long[] folders(int k, int n, SplittableRandom random) {
    String[] names = new String[n];
    long number = 0;
    for (int i = 0; i < n; i++) {
      number += random.nextInt(1, k + 1);
      names[i] = Long.toString(number);
    }
    Arrays.sort(names);
    return Arrays.stream(names).mapToLong(Long::parseLong).toArray();
  }

  /** Handles given to new connections from a pool of k that reuses the last one freed. */
  private static long[] handles(int k, int n, SplittableRandom random) {
    long[] open = new long[k];
    long first = random.nextLong(1L << 24);
    for (int slot = 0; slot < k; slot++) {
      open[slot] = first + slot;
    }
    Deque<Long> freed = new ArrayDeque<>();
    long[] values = new long[n];
    int active = k;
    int sent = 0;
    while (sent < n) {
      if (random.nextInt(k) < active) {
        int slot = random.nextInt(active);
        freed.push(open[slot]);
        open[slot] = open[--active];
      } else {
        long handle = freed.pop();
        open[active++] = handle;
        values[sent++] = handle;
      }
    }
    return values;
  }

  /** Session expiry seconds, half an hour ahead but a day or a month for one login in k. */
  private static long[] leases(int k, int n, SplittableRandom random) {
    long[] values = arrivals(n, 250, random);
    for (int i = 0; i < n; i++) {
      long lifetime = 1800;
      if (random.nextInt(k) == 0) {
        lifetime = random.nextBoolean() ? 86_400 : 30 * 86_400;
      }
      values[i] = values[i] / 1000 + lifetime;
    }
    return values;
  }

  private static long[] arrivals(int n, int meanGap, SplittableRandom random) {
    long[] times = new long[n];
    long now = random.nextLong(1_600_000_000_000L, 1_800_000_000_000L);
    for (int i = 0; i < n; i++) {
      now += random.nextInt(1, 2 * meanGap);
      times[i] = now;
    }
    return times;
  }
}
