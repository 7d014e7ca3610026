package io.sortwatch.sequence;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/**
 * A simulated counter with planted loss, re-sent stretches, delay and restarts. It stays clear of
 * the cases that docs/sequence.md lists as ambiguous.
 */
final class PlantedStream {
  final int wrapBits;
  final long[] values;

  private final SplittableRandom random;
  private final List<Long> sent = new ArrayList<>();
  private final int maxDelay;
  private final int restarts;
  private long duplicates;
  private long lost;

  private record Arrival(long place, long number) {}

  PlantedStream(long seed) {
    random = new SplittableRandom(seed);
    wrapBits = new int[] {0, 0, 8, 16}[random.nextInt(4)];
    maxDelay = random.nextInt(3) == 0 ? 0 : random.nextInt(1, wrapBits == 8 ? 7 : 13);
    boolean elsewhere = wrapBits == 0 && random.nextInt(4) == 0;
    long origin = random.nextInt(2);
    restarts = random.nextInt(4);
    long start = random.nextBoolean() ? origin : random.nextLong(1_000, 20_000);
    for (int epoch = 0; epoch <= restarts; epoch++) {
      sendEpoch(elsewhere ? (10 - epoch) * 1_000_000L : epoch == 0 ? start : origin);
    }
    values = delayed().map(this::valueOf).toArray();
  }

  Accounts.NetFigures planted() {
    return new Accounts.NetFigures(duplicates, lost, restarts);
  }

  private void sendEpoch(long start) {
    int lifeBegins = sent.size();
    int length = random.nextInt(50, random.nextInt(5) == 0 ? 6_000 : 400);
    int lossOneIn = random.nextBoolean() ? 30 : 1_000;
    long number = start;
    sent.add(number);
    for (int i = 1; i < length || !restartCanBeSeenAfter(number); i++) {
      if (i > maxDelay + 2 && random.nextInt(lossOneIn) == 0) {
        long burst = burstAfter(number, i > 50 && i < length - 2 * maxDelay);
        lost += burst;
        number += burst;
      }
      sent.add(++number);
      if (random.nextInt(200) == 0) {
        resend(lifeBegins, number);
      }
    }
  }

  private long burstAfter(long number, boolean mayBeLong) {
    if (wrapBits != 0) {
      return isNearWrap(number, 30) ? 0 : random.nextInt(1, 8);
    }
    return mayBeLong && random.nextInt(20) == 0 ? random.nextInt(1, 5_000) : 1;
  }

  /** Sends the newest stretch of this epoch again, unless it would begin where a counter begins. */
  private void resend(int lifeBegins, long highest) {
    int longest = wrapBits == 8 ? 40 : random.nextInt(10) == 0 ? 3_000 : 50;
    int from = Math.max(lifeBegins, sent.size() - random.nextInt(1, longest));
    List<Long> stretch = List.copyOf(sent.subList(from, sent.size()));
    long lowest = Collections.min(stretch);
    boolean fromOrigin = lifeBegins > 0 && lowest - sent.get(lifeBegins) <= 3;
    boolean overHalfTheRange = wrapBits != 0 && highest - lowest > (1L << wrapBits) / 3;
    if (!fromOrigin && !overHalfTheRange && valueOf(lowest) > 3 && !isNearWrap(lowest, maxDelay)) {
      sent.addAll(stretch);
      duplicates += stretch.size();
    }
  }

  private boolean restartCanBeSeenAfter(long number) {
    return !isNearWrap(number, 20 + 2 * maxDelay);
  }

  private boolean isNearWrap(long number, int reach) {
    return wrapBits != 0 && Math.min(valueOf(number), valueOf(-number)) <= reach;
  }

  private long valueOf(long number) {
    return wrapBits == 0 ? number : Math.floorMod(number, 1L << wrapBits);
  }

  private LongStream delayed() {
    List<Arrival> arrivals = new ArrayList<>();
    int delayOneIn = random.nextBoolean() ? 1 : 10;
    for (long number : sent) {
      int delay = random.nextInt(delayOneIn) == 0 ? random.nextInt(maxDelay + 1) : 0;
      arrivals.add(new Arrival(arrivals.size() + delay, number));
    }
    arrivals.sort(Comparator.comparingLong(Arrival::place));
    return arrivals.stream().mapToLong(Arrival::number);
  }
}
