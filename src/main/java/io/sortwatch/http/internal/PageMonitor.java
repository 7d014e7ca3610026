package io.sortwatch.http.internal;

import io.sortwatch.cluster.internal.PublishedTopics;
import io.sortwatch.text.internal.ScanLine;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Where a monitor publishes, and what the page must know to read it correctly.
 *
 * @param name null for the unnamed one
 * @param inputs its topics, in words
 * @param includes whether a topic is one of those
 * @param measured its value and its grouping, in words
 * @param disorderedOnly whether results with nothing to report are left out
 * @param windowMs the length of a window, or 0 if a window holds a number of values
 * @param windowsPerValue how many windows a value is in: above 1 if they hop
 * @param minValues each topic's {@code --alert-min-values}
 * @param scan null if the monitor's options are not known
 */
public record PageMonitor(
    @Nullable String name,
    String inputs,
    Predicate<String> includes,
    String measured,
    PublishedTopics topics,
    boolean disorderedOnly,
    long windowMs,
    double windowsPerValue,
    ToLongFunction<String> minValues,
    @Nullable ScanLine scan) {

  /** Returns an unnamed monitor of any topic, of which little else is known. */
  public static PageMonitor ofAnyTopic(
      PublishedTopics topics, boolean disorderedOnly, long windowMs, long minValues) {
    return new PageMonitor(
        null, "", topic -> true, "", topics, disorderedOnly, windowMs, 1, topic -> minValues, null);
  }
}
