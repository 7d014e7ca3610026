package io.sortwatch.demo.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.LongToDoubleFunction;

/**
 * A simulated change feed: rows that are each updated now and then, with a version that counts up.
 * Some updates are held up on their way, and the row's next update overtakes them.
 */
public final class ChangeFeed {
  private final SplittableRandom random;
  private final long[] versions;
  private final double meanGapMs;
  private final long maxDelayMs;
  private final LongToDoubleFunction overtakenShare;
  private final PriorityQueue<RowUpdate> inFlight =
      new PriorityQueue<>(Comparator.comparingLong(RowUpdate::arrivesMs));
  private double nextMs;

  /** One version of one row. It was made at {@code madeMs}, and reaches Kafka no sooner. */
  public record RowUpdate(String key, long version, long madeMs, long arrivesMs) {}

  /**
   * Starts a feed.
   *
   * @param updateEveryMs the mean time between two updates of one row
   * @param maxDelayMs the longest that an overtaken update is held up
   * @param overtakenShare the share of updates that are overtaken, at a given time
   */
  public ChangeFeed(
      long seed,
      long startMs,
      int rows,
      long updateEveryMs,
      long maxDelayMs,
      LongToDoubleFunction overtakenShare) {
    this.random = new SplittableRandom(seed);
    this.versions = new long[rows];
    this.meanGapMs = (double) updateEveryMs / rows;
    this.maxDelayMs = maxDelayMs;
    this.overtakenShare = overtakenShare;
    this.nextMs = (double) startMs;
  }

  /** Returns the updates that have arrived since the last call, in the order they did. */
  public List<RowUpdate> arrivedBy(long nowMs) {
    for (; nextMs <= nowMs; nextMs += meanGapMs * random.nextExponential()) {
      long madeMs = (long) nextMs;
      int row = random.nextInt(versions.length);
      String key = "row-" + row;
      if (random.nextDouble() < overtakenShare.applyAsDouble(madeMs)) {
        long arrivesMs = madeMs + 1 + random.nextLong(maxDelayMs);
        inFlight.add(new RowUpdate(key, ++versions[row], madeMs, arrivesMs));
      }
      inFlight.add(new RowUpdate(key, ++versions[row], madeMs, madeMs));
    }
    List<RowUpdate> arrived = new ArrayList<>();
    while (!inFlight.isEmpty() && inFlight.element().arrivesMs() <= nowMs) {
      arrived.add(inFlight.remove());
    }
    return arrived;
  }
}
