package io.sortwatch.count.internal.shortcuts;

import java.util.Arrays;

/**
 * The shortcut for all other input on which a merge sort is quick: it merges the runs.
 *
 * <p>The ends of the runs say how many values the merges would move. If that is more than a
 * constant for each value, the shortcut declines before it has merged anything. A merge touches
 * only the values where its two sides overlap, and moves long stretches of them as blocks.
 */
final class MergeShortcut {
  /**
   * How often the merges may move each value. On a long input of clustered keys, the two stages
   * take as long as about this many moves that the processor predicts.
   */
  static final int MOST_MOVES = 16;

  /** A merge looks this far ahead for a stretch that it can move as a block. */
  private static final int BLOCK = 32;

  private static final long[] NONE = {};

  private final long[] copy;
  private final int[] bounds;
  private final int runs;
  private long[] spare = NONE;
  private long inversions;

  private MergeShortcut(SortedRuns sorted) {
    copy = sorted.writable();
    bounds = sorted.bounds();
    runs = sorted.count();
  }

  /** Counts the inversions between two or more runs, and spoils them unless it declines. */
  static long count(SortedRuns runs, int mostMoves) {
    return new MergeShortcut(runs).count(mostMoves);
  }

  private long count(int mostMoves) {
    int n = copy.length;
    // So few runs are merged in about that many levels, whatever their values.
    if (runs > 1 << mostMoves && !new Plan((long) mostMoves * n).fits(0, runs)) {
      return Shortcut.DECLINED;
    }
    int middle = middle(0, runs);
    sort(0, middle);
    sort(middle, runs);
    return inversions + RunPairsShortcut.between(copy, 0, bounds[middle], bounds[middle], n);
  }

  /**
   * Divides two or more runs at the first bound from the middle value on. Only the last merge can
   * then have over half of the values on its left, and that one needs no buffer.
   */
  private int middle(int first, int end) {
    int at = Arrays.binarySearch(bounds, first + 1, end - 1, (bounds[first] + bounds[end]) >>> 1);
    return at < 0 ? ~at : at;
  }

  private void sort(int first, int end) {
    if (end - first > 1) {
      int middle = middle(first, end);
      sort(first, middle);
      sort(middle, end);
      int right = bounds[middle];
      if (copy[right - 1] > copy[right]) {
        int left = bounds[first];
        if (copy[left] <= copy[right]) {
          left = BinarySearch.firstAbove(copy, left, right, copy[right]);
        }
        merge(left, right, bounds[end]);
      }
    }
  }

  private void merge(int from, int right, int to) {
    int size = right - from;
    if (spare.length < size) {
      spare = new long[Math.max(size, Math.min(2 * size, copy.length / 2))];
    }
    long[] a = copy;
    long[] waiting = spare;
    System.arraycopy(a, from, waiting, 0, size);
    long found = 0;
    int left = 0;
    int out = from;
    while (left < size && right < to) {
      long leftValue = waiting[left];
      long rightValue = a[right];
      int leftEnd = left + Math.min(BLOCK, size - left);
      int rightEnd = right + Math.min(BLOCK, to - right);
      if (a[rightEnd - 1] < leftValue) {
        while (to - rightEnd >= BLOCK && a[rightEnd + BLOCK - 1] < leftValue) {
          rightEnd += BLOCK;
        }
        System.arraycopy(a, right, a, out, rightEnd - right);
        found += (long) (size - left) * (rightEnd - right);
        out += rightEnd - right;
        right = rightEnd;
      } else if (waiting[leftEnd - 1] <= rightValue) {
        while (size - leftEnd >= BLOCK && waiting[leftEnd + BLOCK - 1] <= rightValue) {
          leftEnd += BLOCK;
        }
        System.arraycopy(waiting, left, a, out, leftEnd - left);
        out += leftEnd - left;
        left = leftEnd;
      } else {
        while (true) {
          if (leftValue <= rightValue) {
            a[out++] = leftValue;
            if (++left == leftEnd) {
              break;
            }
            leftValue = waiting[left];
          } else {
            a[out++] = rightValue;
            found += size - left;
            if (++right == rightEnd) {
              break;
            }
            rightValue = a[right];
          }
        }
      }
    }
    System.arraycopy(waiting, left, a, out, size - left);
    inversions += found;
  }

  /** Adds up the most that each merge can move, by merging only the ranges of the runs. */
  private final class Plan {
    /** Within the runs merged so far: the largest value up to each, and the smallest from it on. */
    private final long[] ceilings = new long[runs];

    private final long[] floors = new long[runs];
    private long movesLeft;

    Plan(long moves) {
      movesLeft = moves;
    }

    boolean fits(int first, int end) {
      if (end - first == 1) {
        floors[first] = copy[bounds[first]];
        ceilings[first] = copy[bounds[end] - 1];
        return true;
      }
      int middle = middle(first, end);
      if (!fits(first, middle) || !fits(middle, end)) {
        return false;
      }
      int low = middle;
      for (; low > first && ceilings[low - 1] > floors[middle]; low--) {
        floors[low - 1] = Math.min(floors[low - 1], floors[middle]);
      }
      int high = middle;
      for (; high < end && floors[high] < ceilings[middle - 1]; high++) {
        ceilings[high] = Math.max(ceilings[high], ceilings[middle - 1]);
      }
      movesLeft -= bounds[high] - bounds[low];
      return movesLeft >= 0;
    }
  }
}
