package io.sortwatch.streams;

import io.sortwatch.report.Report;
import java.util.function.Consumer;

/**
 * What the partitions of one task share.
 *
 * @param wrapBits the width of a counter that wraps around, or 0
 * @param output publishes a record in the current transaction
 */
record TaskResources(
    Settings settings,
    int wrapBits,
    MonitorStore store,
    HeapShare heap,
    Backlog backlog,
    RejectLog rejectLog,
    Consumer<Report> output) {}
