package io.sortwatch.scan.internal;

import io.sortwatch.count.InversionCounter;
import io.sortwatch.drift.AlertRules;
import io.sortwatch.input.Selection;
import io.sortwatch.scan.internal.discovery.Discovery;
import io.sortwatch.window.Windowing;
import java.util.function.Function;

/**
 * What to measure in each topic, and what to keep of it.
 *
 * @param plots whether to keep values for the charts of a page
 * @param heapBytes the size of the heap that the scan must fit
 */
public record ScanPlan(
    Discovery.Given given,
    Windowing windowing,
    InversionCounter counter,
    Function<String, AlertRules> alertRules,
    long seriesExpiryMs,
    boolean plots,
    long heapBytes) {

  public ScanPlan withSelection(Selection selection) {
    Discovery.Given changed =
        new Discovery.Given(selection, given.value(), given.groupBy(), given.sequence());
    return new ScanPlan(changed, windowing, counter, alertRules, seriesExpiryMs, plots, heapBytes);
  }
}
