package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.ClientSettings;
import io.sortwatch.cluster.internal.PublishedTopics;
import io.sortwatch.http.internal.PageMonitor;
import io.sortwatch.http.internal.PageSource;
import io.sortwatch.input.Selection;
import io.sortwatch.streams.Settings;
import io.sortwatch.window.Durations;
import io.sortwatch.window.Windowing;
import java.util.List;
import java.util.Map;

/** Connects the live page and {@code --print} to what a job publishes. */
public final class LivePage {
  private LivePage() {}

  public static PageSource source(Job job, ClientSettings clients) {
    return new PageSource(List.of(monitor(job, clients)));
  }

  private static PageMonitor monitor(Job job, ClientSettings clients) {
    Settings settings = job.settings();
    PublishedTopics topics =
        new PublishedTopics(
            job.application().id(),
            settings.resultsTopic(),
            settings.rejectsTopic(),
            settings.alertsTopic(),
            settings.summariesTopic().orElse(null));
    return new PageMonitor(
        null,
        job.inputs().toString(),
        job.inputs()::includes,
        measured(job.selection()),
        topics,
        settings.isDisorderedResultsOnly(),
        settings.windowing().sizeMs(),
        windowsPerValue(settings.windowing()),
        topic -> settings.alertRules(topic).minValues(),
        ScanLines.of(clients, job.selection(), settings));
  }

  private static String measured(Selection selection) {
    Map<String, String> options = selection.describe();
    return options.get("value") + " by " + options.get("group-by");
  }

  private static double windowsPerValue(Windowing windowing) {
    String advance = windowing.describe().get("advance");
    return advance == null ? 1 : (double) windowing.sizeMs() / Durations.parse(advance).toMillis();
  }
}
