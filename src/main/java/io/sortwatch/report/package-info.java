/**
 * The published records and their JSON serdes. Start with {@link ReportSerdes}.
 *
 * <ul>
 *   <li>{@link Result}, {@link Reject} and {@link Alert} are Java records, so they can never gain a
 *       component. {@link DetailedResult}, {@link DetailedReject} and {@link DetailedAlert} wrap
 *       them with every published field, and can grow, as can {@link Summary}.
 *   <li>{@link ReportJson} writes them, and {@code PublishedRecord} reads them.
 *   <li>{@link PartitionObserver} hears of them before they are committed, for metrics.
 * </ul>
 */
@NullMarked
package io.sortwatch.report;

import org.jspecify.annotations.NullMarked;
