/**
 * Health checks, the Prometheus endpoint and the live page. Read {@link
 * io.sortwatch.http.HttpService} and {@code Routes} first.
 *
 * <p><b>Metrics</b> describe this instance's work, before it commits. {@link
 * io.sortwatch.http.Metrics} gives each partition an observer, which writes to its topic's {@code
 * TopicFigures}. A scrape copies those into {@code TopicSnapshot}s, which {@code TopicSamples} and
 * {@code SeriesSamples} name. {@code StreamsSamples} adds Kafka's own, and {@code Samples} gathers
 * them all.
 *
 * <p><b>The page</b> describes what every instance has committed. {@link io.sortwatch.http.Feed}
 * runs a {@code TopicFollower}, which copies the published records to the {@code Board}. That has a
 * {@code TopicBoard} for each watched topic, made of a {@code TopicCurve} (the chart), {@code
 * SeriesHistory} (busy groups), {@code RecentKeys} (quiet keys) and {@code AlertEpisodes}. A
 * request gets a {@code PageView} as JSON, and the scripts among the resources draw it.
 *
 * <p><b>Both</b> add up windows in {@code WindowTotals}, name groups with {@code GroupLabel}, and
 * bound their memory with {@code WorstSeries}.
 */
@NullMarked
package io.sortwatch.http;

import org.jspecify.annotations.NullMarked;
