package io.sortwatch.count.internal;

import java.util.stream.IntStream;

/**
 * Counts the inverted pairs that stand a given distance apart, four distances at a time. The values
 * must be less than 2^63 apart, and a call may cover at most 65,535 of them.
 *
 * <p>The loop is plain Java that the JIT compiler turns into vector instructions. A comparison then
 * costs a third to a half of one in {@link AllPairs}. Without a vector unit the answer is the same.
 */
public final class Diagonals {
  public static final int GROUP = 4;
  public static final int FARTHEST = 32;

  private static final int LANE = 16;

  /**
   * Entry d is -d. Java 17 does not vectorise loads that it can see are a few elements apart, so
   * the offsets come from this table.
   */
  private static final int[] BACK = IntStream.rangeClosed(0, FARTHEST).map(d -> -d).toArray();

  private Diagonals() {}

  /**
   * Counts the pairs that start at or after {@code first}, end in {@code [from, to)}, and stand
   * {@code passed + 1} to {@code passed + 4} apart. Returns four counts of 16 bits, the nearest
   * distance in the lowest.
   */
  public static long countGroup(long[] values, int first, int from, int to, int passed) {
    int whole = Math.max(from, first + passed + GROUP);
    long counts = 0;
    for (int i = Math.max(from, first + passed + 1); i < Math.min(whole, to); i++) {
      for (int lane = 0, other = i - passed - 1; other >= first; lane += LANE, other--) {
        counts += (values[i] - values[other]) >>> 63 << lane;
      }
    }
    return counts + countFour(values, whole, to, passed);
  }

  /** Returns the sum of a group's four counts. */
  public static int sum(long counts) {
    long pairs = (counts & 0xFFFF_0000_FFFFL) + (counts >>> LANE & 0xFFFF_0000_FFFFL);
    return (int) (pairs + (pairs >>> Integer.SIZE));
  }

  /** Returns the count of a group's farthest distance. */
  public static int last(long counts) {
    return (int) (counts >>> (3 * LANE));
  }

  private static long countFour(long[] values, int from, int to, int passed) {
    int a = BACK[passed + 1];
    int b = BACK[passed + 2];
    int c = BACK[passed + 3];
    int d = BACK[passed + 4];
    long counts = 0;
    for (int i = from; i < to; i++) {
      long value = values[i];
      counts +=
          (((value - values[i + a]) >>> 63) + ((value - values[i + b]) >>> 63 << LANE))
              + (((value - values[i + c]) >>> 63 << (2 * LANE))
                  + ((value - values[i + d]) >>> 63 << (3 * LANE)));
    }
    return counts;
  }
}
