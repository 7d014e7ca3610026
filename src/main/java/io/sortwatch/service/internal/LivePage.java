package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.PublishedTopics;
import io.sortwatch.http.internal.PageSource;
import io.sortwatch.streams.Settings;

/** Connects the live page and {@code --print} to what a job publishes. */
public final class LivePage {
  private LivePage() {}

  static PageSource source(Job job) {
    Settings settings = job.monitors().get(0).settings();
    return new PageSource(
        topics(job),
        settings.isDisorderedResultsOnly(),
        settings.windowing().isCounting(),
        topic -> settings.alertRules(topic).minValues());
  }

  public static PublishedTopics topics(Job job) {
    Settings settings = job.monitors().get(0).settings();
    return new PublishedTopics(
        job.application().id(),
        settings.resultsTopic(),
        settings.rejectsTopic(),
        settings.alertsTopic(),
        settings.summariesTopic().orElse(null));
  }
}
