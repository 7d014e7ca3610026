package io.sortwatch.cluster.internal;

import io.sortwatch.report.Publication;
import org.jspecify.annotations.Nullable;

/**
 * Where an application publishes. Other applications may publish to the same topics.
 *
 * @param application null to stand for every application
 * @param rejects null if they are not to be read
 * @param summaries null if none are published
 */
public record PublishedTopics(
    @Nullable String application,
    String results,
    @Nullable String rejects,
    String alerts,
    @Nullable String summaries) {

  public PublishedTopics withoutRejects() {
    return new PublishedTopics(application, results, null, alerts, summaries);
  }

  /** Tells whether the record is this application's, or from a release that named none. */
  public boolean owns(Publication record) {
    return application == null
        || record.application() == null
        || application.equals(record.application());
  }
}
