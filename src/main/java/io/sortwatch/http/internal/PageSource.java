package io.sortwatch.http.internal;

import io.sortwatch.report.Publication;
import org.jspecify.annotations.Nullable;

/**
 * Where an application publishes, and what the page must know to read it correctly.
 *
 * @param application null to show the records of every application
 * @param summaries null if none are published
 * @param disorderedOnly whether results with nothing to report are left out
 * @param countWindows whether a window holds a number of values, not a span of time
 */
public record PageSource(
    @Nullable String application,
    String results,
    String rejects,
    String alerts,
    @Nullable String summaries,
    boolean disorderedOnly,
    boolean countWindows) {

  /** Tells whether the record is this application's, or from a release that named none. */
  public boolean owns(Publication record) {
    return application == null
        || record.application() == null
        || application.equals(record.application());
  }
}
