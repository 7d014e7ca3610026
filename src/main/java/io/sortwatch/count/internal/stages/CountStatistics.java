package io.sortwatch.count.internal.stages;

/**
 * A count, and what stage one did to reach it.
 *
 * @param inversions the count of both stages together
 * @param finalQ q in the last phase
 * @param phases the number of phases begun
 * @param headerComparisons the headers that insertions passed or stopped at
 * @param splits the number of lists split
 * @param valuesSplit the total size of those lists
 */
record CountStatistics(
    long inversions,
    long finalQ,
    int phases,
    long headerComparisons,
    long splits,
    long valuesSplit) {}
