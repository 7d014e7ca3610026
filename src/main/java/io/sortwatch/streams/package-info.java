/**
 * Runs the engine inside Kafka Streams.
 *
 * <p>Users start with {@link Sortwatch} and {@link Settings}. Inside, read {@code MonitorProcessor}
 * first, then {@code TaskMonitors} and {@code BeforeCommit}, which has the state written in each
 * transaction.
 */
@NullMarked
package io.sortwatch.streams;

import org.jspecify.annotations.NullMarked;
