/**
 * Says why a topic is out of order. It looks at records one by one, and knows no windows.
 *
 * <ul>
 *   <li>Start with {@link TopicFindings}, which has one {@link PartitionFindings} for each
 *       partition.
 *   <li>Within a series, {@code CounterSeries}, {@code RisingSeries} and {@code TextSeries} file
 *       each value that is out of place in {@code OrderEvidence}. {@code SeenRecords} tells them
 *       whether the same record came before. {@code OrderCauses} draws the conclusions.
 *   <li>Across series: {@code LossCheck}, {@code SplitKeys} and {@code SkewCheck}, which runs
 *       {@link ClockSkew} on each partition's {@code TimeLog}.
 *   <li>{@code KeyTable} holds what is known of each key, and {@link ValueLog} the points to plot.
 * </ul>
 */
@NullMarked
package io.sortwatch.scan.internal.findings;

import org.jspecify.annotations.NullMarked;
