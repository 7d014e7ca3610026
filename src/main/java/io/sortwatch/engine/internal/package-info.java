/**
 * Turns readings into published windows, for {@code run}, {@code scan} and the library alike. It
 * knows no Kafka, and time is always an argument. Not API.
 *
 * <p>Read {@link TaskMonitor} first, then {@code PartitionMonitor}. A record goes through {@code
 * RecordIntake} into {@code OpenWindows}. {@code ResultPublisher} counts each series as its window
 * closes, and adds it to {@code OpenSummaries}. {@link StoreKeys} has the store's layout, and
 * {@code GroupTable} explains what stays on the heap.
 */
@NullMarked
package io.sortwatch.engine.internal;

import org.jspecify.annotations.NullMarked;
