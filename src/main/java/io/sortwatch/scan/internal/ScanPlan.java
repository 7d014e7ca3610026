package io.sortwatch.scan.internal;

import io.sortwatch.engine.internal.EngineSettings;
import io.sortwatch.input.Selection;
import io.sortwatch.scan.internal.discovery.GivenOptions;

/**
 * How to scan each topic.
 *
 * @param engine its windows, counter and alert rules
 * @param toleranceMs how much disorder is no finding, where some is ordinary
 * @param plots whether to keep values for the charts of a page
 * @param heapBytes the size of the heap that the scan must fit
 */
public record ScanPlan(
    GivenOptions given, EngineSettings engine, long toleranceMs, boolean plots, long heapBytes) {
  /** Producers that linger, and links of different lengths, mix records by less than this. */
  public static final long DEFAULT_TOLERANCE_MS = 1_000;

  public ScanPlan withSelection(Selection selection) {
    return new ScanPlan(given.withSelection(selection), engine, toleranceMs, plots, heapBytes);
  }
}
