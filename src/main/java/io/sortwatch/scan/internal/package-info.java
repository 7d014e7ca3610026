/**
 * {@code sortwatch scan}: one bounded pass over a topic or a file.
 *
 * <p>Start with {@link TopicScan}. It takes records from a {@code source}, lets {@code discovery}
 * choose the value, and gives each record both to the engine that {@code run} uses, for the
 * figures, and to {@code findings}, for the causes. A {@code report} shows the two.
 *
 * <p>In this package, {@code PartitionScan} feeds one partition's engine, whose store is a {@code
 * PagedStore} and whose wall clock is a {@code TimeHorizon}. {@code ScanTotals} adds up what the
 * engines publish.
 */
@NullMarked
package io.sortwatch.scan.internal;

import org.jspecify.annotations.NullMarked;
