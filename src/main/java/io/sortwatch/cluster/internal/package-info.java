/** Talks to Kafka outside Streams. */
@NullMarked
package io.sortwatch.cluster.internal;

import org.jspecify.annotations.NullMarked;
