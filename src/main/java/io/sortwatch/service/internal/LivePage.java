package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.ClientSettings;
import io.sortwatch.cluster.internal.PublishedTopics;
import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.http.internal.PageMonitor;
import io.sortwatch.http.internal.PageSource;
import io.sortwatch.input.Selection;
import io.sortwatch.streams.Settings;
import io.sortwatch.window.Durations;
import io.sortwatch.window.Windowing;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Connects the live page and {@code --print} to what a job publishes. */
public final class LivePage {
  private LivePage() {}

  public static PageSource source(Job job, ClientSettings clients) {
    return new PageSource(job.monitors().stream().map(each -> shown(job, each, clients)).toList());
  }

  /** Returns these topics for each monitor that measures their records' timestamps. */
  static Set<MonitoredTopic> withMeasuredTimestamps(Job job, Set<String> topics) {
    Set<MonitoredTopic> measured = new HashSet<>();
    for (Monitor monitor : job.monitors()) {
      if (monitor.selection().isTimestamp()) {
        topics.stream()
            .filter(monitor.inputs()::includes)
            .forEach(topic -> measured.add(new MonitoredTopic(monitor.name(), topic)));
      }
    }
    return measured;
  }

  private static PageMonitor shown(Job job, Monitor monitor, ClientSettings clients) {
    Settings settings = monitor.settings();
    PublishedTopics topics =
        new PublishedTopics(
            job.application().id(),
            settings.resultsTopic(),
            settings.rejectsTopic(),
            settings.alertsTopic(),
            settings.summariesTopic().orElse(null));
    return new PageMonitor(
        monitor.name(),
        monitor.inputs().toString(),
        monitor.inputs()::includes,
        measured(monitor.selection()),
        topics,
        settings.isDisorderedResultsOnly(),
        settings.windowing().sizeMs(),
        windowsPerValue(settings.windowing()),
        topic -> settings.alertRules(topic).minValues(),
        ScanLines.of(clients, monitor.selection(), settings));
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
