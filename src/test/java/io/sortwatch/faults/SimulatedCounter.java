package io.sortwatch.faults;

import io.sortwatch.ReferenceCounter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/**
 * One series' sequence numbers, with some loss, re-sent batches, shuffling and restarts. Each life
 * begins cleanly and far below the last, so that {@link ReferenceCounter} can judge it.
 */
final class SimulatedCounter {
  private static final long LIFE_SPACING = 1_000 * ReferenceCounter.RESTART_FALL;
  private static final int CLEAN_START = 40;
  private static final int BATCH = 3;

  private final SplittableRandom random;
  private final Deque<Long> ready = new ArrayDeque<>();
  private long origin = 1_000_000 * LIFE_SPACING;
  private long next = origin;
  private long earliestTimeMs;

  SimulatedCounter(SplittableRandom random) {
    this.random = random;
  }

  /** A record with an earlier time could join a window from before its life's clean start. */
  long earliestTimeMs() {
    return earliestTimeMs;
  }

  /** Returns a number or an array. New numbers are shuffled in blocks of the given size. */
  String nextPayload(int count, int shuffled, long nowMs) {
    boolean restarts = ready.isEmpty() && next > origin + CLEAN_START && random.nextInt(2_000) == 0;
    if (restarts) {
      origin -= LIFE_SPACING;
      next = origin;
    }
    List<Long> numbers = new ArrayList<>();
    while (numbers.size() < (restarts ? BATCH : count)) {
      numbers.add(take(shuffled, nowMs));
    }
    return numbers.size() == 1 ? numbers.get(0).toString() : numbers.toString().replace(" ", "");
  }

  private long take(int shuffled, long nowMs) {
    if (next < origin + CLEAN_START) {
      earliestTimeMs = nowMs;
      return next++;
    }
    if (ready.isEmpty()) {
      switch (random.nextInt(400)) {
        case 0 -> next++;
        case 1 -> LongStream.range(next - BATCH, next).forEach(ready::add);
        default -> {}
      }
      List<Long> block = new ArrayList<>();
      while (block.size() < shuffled) {
        block.add(random.nextInt(block.size() + 1), next++);
      }
      ready.addAll(block);
    }
    return ready.remove();
  }
}
