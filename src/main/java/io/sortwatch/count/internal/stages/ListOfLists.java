package io.sortwatch.count.internal.stages;

/**
 * Stage one: A. Elmasry, "Counting Inversions Adaptively", section 2.
 *
 * <p>No value of a list exceeds any value of a later list, and every list but the last holds q to
 * 2q values, unsorted. Values arrive in reverse order and go to the front of the first list whose
 * maximum is not below them, so each list passed on the way is all inversions. A list that
 * overflows is split at its median. A phase may pass n/sqrt(q) headers. One more proves that Inv/n
 * exceeds sqrt(q), so q doubles and the lists are joined in pairs. All of that is O(n), and leaves
 * only the inversions within lists of O((Inv/n)^2) values.
 *
 * <p>When tuned, the code departs from the paper in two ways, neither of which changes the bound:
 *
 * <ul>
 *   <li>A list may hold 3q values. Any pivot in its middle third then leaves q on each side, so a
 *       sampled one nearly always does and the median need not be found.
 *   <li>Once q may reach n/16, by its first value or by the count so far, the input becomes a
 *       single list.
 * </ul>
 */
final class ListOfLists {
  private static final int FEWEST_LISTS = 16;

  private final long[] values;
  private final boolean tuned;
  private final int listFactor;

  private long q;
  private int phases = 1;
  private long passesLeft;
  private long headerComparisons;
  private long splits;
  private long valuesSplit;
  private long inversions;

  ListOfLists(long[] values, int firstQ, boolean tuned) {
    this.values = values;
    this.tuned = tuned;
    this.listFactor = tuned ? 3 : 2;
    this.q = firstQ;
  }

  /** Builds the lists and hands each to {@code stageTwo}. To be called once. */
  CountStatistics count(StageTwo stageTwo) {
    int n = values.length;
    if (n <= longestList() || (tuned && qMayReachSixteenthOfN()) || !countByLists(stageTwo)) {
      q = Math.max(q, (n + listFactor - 1L) / listFactor);
      inversions = stageTwo.count(values, n);
    }
    return new CountStatistics(inversions, q, phases, headerComparisons, splits, valuesSplit);
  }

  /** Returns false, and drops the lists, if a single list should be used instead. */
  private boolean countByLists(StageTwo stageTwo) {
    ListHeaders lists = new ListHeaders(values, (int) q);
    ListSplitter splitter = new ListSplitter(tuned);
    passesLeft = passesAllowed();
    int remaining = values.length;
    while (remaining > 0) {
      int list = find(lists, values[remaining - 1]);
      if (list == ListHeaders.NONE) {
        q *= 2;
        phases++;
        if (tuned && qMayReachSixteenthOfN()) {
          return false;
        }
        lists.joinPairs();
        passesLeft = passesAllowed();
        continue;
      }
      remaining = insert(lists, list, remaining);
      if (lists.size(list) > longestList()) {
        valuesSplit += lists.size(list);
        inversions += lists.split(list, splitter, (int) q);
        splits++;
      }
    }
    inversions += lists.countWithin(stageTwo);
    return true;
  }

  /** Scans the headers for the list of {@code value}. Adds nothing if the phase ends on the way. */
  private int find(ListHeaders lists, long value) {
    long passed = 0;
    int list = ListHeaders.FIRST;
    while (value > lists.max(list) && lists.next(list) != ListHeaders.NONE) {
      headerComparisons++;
      if (--passesLeft < 0) {
        return ListHeaders.NONE;
      }
      passed += lists.size(list);
      list = lists.next(list);
    }
    inversions += passed;
    return list;
  }

  /**
   * Inserts {@code values[end - 1]}, and returns how many values are still to be inserted. The
   * values before it that would also go to the first list go with it.
   */
  private int insert(ListHeaders lists, int list, int end) {
    int start = end - 1;
    long max = Math.max(lists.max(list), values[start]);
    if (list == ListHeaders.FIRST) {
      int limit = (int) Math.max(0, start - (longestList() - lists.size(list)));
      while (start > limit && values[start - 1] <= max) {
        start--;
      }
    }
    headerComparisons += end - start;
    lists.insert(list, start, end, max);
    return start;
  }

  private long longestList() {
    return listFactor * q;
  }

  /** The paper allows n/sqrt(q) + t comparisons; each of t insertions spends one on stopping. */
  private long passesAllowed() {
    return (long) (values.length / Math.sqrt((double) q));
  }

  /** The paper lets q reach 2(Inv/n)^2, and the count so far is at most Inv. */
  private boolean qMayReachSixteenthOfN() {
    double perValue = (double) inversions / values.length;
    return FEWEST_LISTS * Math.max((double) q, 2 * perValue * perValue) >= values.length;
  }
}
