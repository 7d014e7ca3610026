package io.sortwatch.engine.internal;

import io.sortwatch.report.DetailedResult;

/**
 * One result, with what else its summary needs.
 *
 * @param totals the group's sums in that summary, this result included
 * @param followsAResult whether its first value could be compared with an earlier result
 */
record CountedSeries(
    DetailedResult result,
    GroupTotals totals,
    boolean followsAResult,
    long firstClockMs,
    long lastClockMs) {}
