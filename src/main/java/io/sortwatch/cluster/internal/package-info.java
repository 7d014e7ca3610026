/**
 * Talks to Kafka outside Streams.
 *
 * <p>Read {@code Cluster}, the connection, and then {@code ClientSettings} and {@code
 * ConsumerSetup}. The library uses only {@code ConsumerSetup} and {@code ClientPrefixes}.
 */
@NullMarked
package io.sortwatch.cluster.internal;

import org.jspecify.annotations.NullMarked;
