package io.sortwatch.http.internal;

import io.sortwatch.cluster.internal.PublishedTopics;
import java.util.function.ToLongFunction;

/**
 * Where an application publishes, and what the page must know to read it correctly. It stays in
 * this package because a released method of {@code Feed} names it.
 *
 * @param disorderedOnly whether results with nothing to report are left out
 * @param countWindows whether a window holds a number of values, not a span of time
 * @param minValues each watched topic's {@code --alert-min-values}
 */
public record PageSource(
    PublishedTopics topics,
    boolean disorderedOnly,
    boolean countWindows,
    ToLongFunction<String> minValues) {}
