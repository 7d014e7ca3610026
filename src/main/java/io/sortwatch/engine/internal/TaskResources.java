package io.sortwatch.engine.internal;

import io.sortwatch.report.Publication;
import io.sortwatch.state.internal.MonitorStore;
import java.util.function.Consumer;

/**
 * What the partitions of one {@link TaskMonitor} share.
 *
 * @param partition the number that they all have, each in its own topic
 * @param output publishes a record in the current transaction
 */
record TaskResources(
    EngineSettings settings,
    int partition,
    MonitorStore store,
    HeapBudget.Share heap,
    WorkBudget budget,
    Consumer<Publication> output) {}
