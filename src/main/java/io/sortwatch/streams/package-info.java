/**
 * Runs the engine inside Kafka Streams. Start with {@link Sortwatch} and {@link Settings}.
 *
 * <ul>
 *   <li>The topology: {@code MonitorSupplier} and {@code MonitorProcessor}, fed by {@code
 *       RawRecords} or {@code TypedRecords}. {@code OutputRoutes} takes what it publishes.
 *   <li>State: {@code StreamsStore} holds it, {@code BeforeCommit} has it written in each
 *       transaction, and {@link Meaning} guards its settings.
 *   <li>Questions to the broker: {@code BrokerLog}, through {@code LogEnds} and {@code LogLookups}.
 *   <li>Frozen processes: {@code PauseDetector} and {@code PauseGuard}.
 *   <li>Which Kafka Streams will do: {@code StreamsVersion}.
 * </ul>
 */
@NullMarked
package io.sortwatch.streams;

import org.jspecify.annotations.NullMarked;
