/**
 * Turns this instance's work, before it commits, into Prometheus samples. Stream threads write to
 * {@link TopicFigures}, and a scrape starts in {@link TopicSamples}.
 */
@NullMarked
package io.sortwatch.http.internal.metrics;

import org.jspecify.annotations.NullMarked;
