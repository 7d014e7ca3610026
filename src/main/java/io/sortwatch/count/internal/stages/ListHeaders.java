package io.sortwatch.count.internal.stages;

import io.sortwatch.count.internal.Buffers;
import java.util.Arrays;

/**
 * The headers of the lists, as parallel arrays indexed by list and linked in order of value. The
 * values themselves are in chains of {@link BlockChains}, so that two lists are joined in constant
 * time.
 *
 * <p>Nearly sorted input goes to the first list in long stretches. The latest stretch stays in the
 * input, ahead of the list's chain, and a split copies only the part of it that has to move.
 */
final class ListHeaders {
  static final int FIRST = 0;
  static final int NONE = -1;
  private static final long DECLINED = -1;

  private final long[] input;
  private final BlockChains blocks;
  private long[] max = new long[8];
  private int[] size = new int[8];
  private int[] next = new int[8];
  private int[] frontBlock = new int[8];
  private int[] backBlock = new int[8];
  private int created;
  private long[] drained = {};

  // The first list starts with input[stretchStart, stretchEnd).
  private int stretchStart;
  private int stretchEnd;

  /** Starts with one empty list. Every list split off later will hold at least {@code firstQ}. */
  ListHeaders(long[] input, int firstQ) {
    this.input = input;
    blocks = new BlockChains(input, firstQ);
    create(NONE);
  }

  long max(int list) {
    return max[list];
  }

  int size(int list) {
    return size[list];
  }

  int next(int list) {
    return next[list];
  }

  /** Puts {@code input[from, to)} at the front of a list, whose maximum becomes {@code newMax}. */
  void insert(int list, int from, int to, long newMax) {
    if (list != FIRST) {
      prepend(list, input, from, to, newMax);
      return;
    }
    if (to != stretchStart) {
      frontBlock[FIRST] = blocks.prepend(frontBlock[FIRST], input, stretchStart, stretchEnd);
      stretchEnd = to;
    }
    stretchStart = from;
    size[FIRST] += to - from;
    max[FIRST] = newMax;
  }

  /** Splits a list into two of at least q values, and returns the inversions between them. */
  long split(int list, ListSplitter splitter, int q) {
    long inversions = list == FIRST ? splitWithinStretch(splitter, q) : DECLINED;
    return inversions == DECLINED ? splitWhole(list, splitter, q) : inversions;
  }

  private long splitWhole(int list, ListSplitter splitter, int q) {
    int total = size[list];
    drain(list);
    long inversions = splitter.partition(drained, total, q);
    int upper = create(next[list]);
    prepend(upper, drained, splitter.lowerSize(), total, max[list]);
    clear(list, upper);
    prepend(list, drained, 0, splitter.lowerSize(), splitter.pivot());
    return inversions;
  }

  /** Declines, and changes nothing, unless the whole chain belongs to the upper list. */
  private long splitWithinStretch(ListSplitter splitter, int q) {
    if (stretchEnd - stretchStart < 2L * q
        || !splitter.choosePivotIn(input, stretchStart, stretchEnd)
        || !blocks.allExceed(frontBlock[FIRST], splitter.pivot())) {
      return DECLINED;
    }
    int from = splitter.from();
    int to = splitter.to();
    drained = Buffers.atLeast(drained, to - from);
    System.arraycopy(input, from, drained, 0, to - from);
    long inversions = splitter.moveAbove(drained, to - from, splitter.pivot());
    int lowerSize = from - stretchStart + splitter.lowerSize();
    if (lowerSize < q || size[FIRST] - lowerSize < q) {
      return DECLINED;
    }
    int upper = create(next[FIRST]);
    blocks.link(backBlock[upper], blocks.borrow(frontBlock[FIRST], to, stretchEnd));
    backBlock[upper] = backBlock[FIRST];
    size[upper] = size[FIRST] - (to - stretchStart);
    prepend(upper, drained, splitter.lowerSize(), to - from, max[FIRST]);
    clear(FIRST, upper);
    stretchEnd = from;
    size[FIRST] = from - stretchStart;
    prepend(FIRST, drained, 0, splitter.lowerSize(), splitter.pivot());
    return inversions;
  }

  /** Appends every second list to the one before it. */
  void joinPairs() {
    for (int list = FIRST; list != NONE && next[list] != NONE; list = next[list]) {
      int second = next[list];
      blocks.link(backBlock[list], frontBlock[second]);
      backBlock[list] = backBlock[second];
      size[list] += size[second];
      max[list] = max[second];
      next[list] = next[second];
    }
  }

  /** Returns the sum of the inversions within each list, and empties the lists. */
  long countWithin(StageTwo stageTwo) {
    long inversions = 0;
    for (int list = FIRST; list != NONE; list = next[list]) {
      drain(list);
      inversions += stageTwo.count(drained, size[list]);
    }
    return inversions;
  }

  private void prepend(int list, long[] source, int from, int to, long newMax) {
    frontBlock[list] = blocks.prepend(frontBlock[list], source, from, to);
    size[list] += to - from;
    max[list] = newMax;
  }

  private void drain(int list) {
    drained = Buffers.atLeast(drained, size[list]);
    int stretch = 0;
    if (list == FIRST) {
      stretch = stretchEnd - stretchStart;
      System.arraycopy(input, stretchStart, drained, 0, stretch);
      stretchEnd = stretchStart;
    }
    blocks.drain(frontBlock[list], drained, stretch);
  }

  private int create(int following) {
    if (created == max.length) {
      max = Arrays.copyOf(max, 2 * created);
      size = Arrays.copyOf(size, 2 * created);
      next = Arrays.copyOf(next, 2 * created);
      frontBlock = Arrays.copyOf(frontBlock, 2 * created);
      backBlock = Arrays.copyOf(backBlock, 2 * created);
    }
    clear(created, following);
    return created++;
  }

  private void clear(int list, int following) {
    max[list] = Long.MIN_VALUE;
    size[list] = 0;
    next[list] = following;
    frontBlock[list] = blocks.newChain();
    backBlock[list] = frontBlock[list];
  }
}
