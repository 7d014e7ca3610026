/**
 * The records that Sortwatch publishes. Start with {@link ReportSerdes}.
 *
 * <p>{@link Result}, {@link Reject} and {@link Alert} are Java records, so they can never gain a
 * component. {@link DetailedResult}, {@link DetailedReject} and {@link DetailedAlert} wrap them
 * with every published field, and can grow, as can {@link Summary}.
 */
@NullMarked
package io.sortwatch.report;

import org.jspecify.annotations.NullMarked;
