package io.sortwatch.engine.internal;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/**
 * Bounds how long one thread closes windows and expires series before it polls and commits again.
 * All of the thread's tasks share it.
 *
 * <p>Work is counted in values. The budget is refilled once in each round of the tasks' ticks. Each
 * record adds more to it than closing will cost, so closing keeps up with any input.
 */
public final class WorkBudget {
  /** About a tenth of a second. */
  private static final long SLICE = 5_000_000;

  /** Publishing a result takes about as long as counting this many values. */
  private static final long RESULT_COST = 500;

  /** Reading or deleting an entry of the store takes about as long as counting this many. */
  private static final long ENTRY_COST = 100;

  /** Kept here so that the thread has one limit on the values being counted beside it. */
  final EarlyCounts earlyCounts;

  private final long slice;
  private final Set<Object> tickedThisRound = new HashSet<>();
  private long left;

  private WorkBudget(long slice, @Nullable Executor otherThreads) {
    this.earlyCounts = new EarlyCounts(otherThreads);
    this.slice = slice;
    this.left = slice;
  }

  public static WorkBudget ofOneThread() {
    return ofOneThread(ForkJoinPool.commonPool());
  }

  static WorkBudget ofOneThread(Executor otherThreads) {
    return new WorkBudget(SLICE, otherThreads);
  }

  /** For a caller with no transaction and no group. Whatever is due is closed at once. */
  public static WorkBudget unlimited() {
    return new WorkBudget(Long.MAX_VALUE / 2, null);
  }

  /** Starts a new round if this task has had its tick in the current one. */
  public void tick(Object task) {
    if (tickedThisRound.contains(task)) {
      tickedThisRound.clear();
      left = slice;
    }
    tickedThisRound.add(task);
  }

  public void forget(Object task) {
    tickedThisRound.remove(task);
  }

  public boolean isSpent() {
    return left <= 0;
  }

  void earn(int values) {
    left = Math.min(slice, left + 2 * (RESULT_COST + values));
  }

  void spendOnResult(long values) {
    left -= RESULT_COST + values;
  }

  void spendOnEntries(long entries) {
    left -= ENTRY_COST * entries;
  }
}
