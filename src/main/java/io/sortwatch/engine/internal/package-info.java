/**
 * Places, closes and measures windows, for {@code run}, {@code scan} and the library alike. It
 * knows no Kafka, and time is always an argument. Not API.
 *
 * <p>Read {@link TaskMonitor} first, then {@code PartitionMonitor}.
 *
 * <ul>
 *   <li>What a caller supplies: {@link EngineSettings}, {@link InputLog}, {@link WorkBudget} and
 *       {@link RejectLog}.
 *   <li>Whether a record is new, and where it goes: {@code InputPosition}, {@code RecordIntake}.
 *   <li>Open windows: {@code OpenWindows} holds each {@code OpenWindow}, which holds each {@code
 *       OpenSeries}. {@code Chunks} stores its older values.
 *   <li>Results: {@code ResultPublisher} counts a series' window, as a {@code RankedPart} if it is
 *       ordered text. {@code SeriesStates} keeps what that leaves for the next one, until {@code
 *       SeriesExpiry} forgets it.
 *   <li>Summaries: {@code OpenSummaries} holds each {@code OpenSummary}, with its {@link
 *       LatenessHistogram} and {@code WorstGroups}. {@code PartitionAlerts} judges them.
 *   <li>Many small values, for heads and series states: {@code GroupTable}, made of a {@code
 *       PackedMap} and a {@code Journal}, within a {@code HeapShare}. {@code UnloadedItems} is what
 *       a restore had no room for.
 *   <li>Wall time: {@code IdleTracker}.
 *   <li>The store's layout: {@link StoreKeys}.
 * </ul>
 */
@NullMarked
package io.sortwatch.engine.internal;

import org.jspecify.annotations.NullMarked;
