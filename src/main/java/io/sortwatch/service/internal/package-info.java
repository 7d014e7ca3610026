/**
 * Keeps the Streams application of {@code run} processing correctly.
 *
 * <p>Read {@code RunService}, which prepares the cluster for a {@code Job}. Then read {@code
 * Supervisor}, which runs one {@code StreamsInstance} after another: its {@code runInstance} lists,
 * in order, what is checked and repaired before each starts.
 */
@NullMarked
package io.sortwatch.service.internal;

import org.jspecify.annotations.NullMarked;
