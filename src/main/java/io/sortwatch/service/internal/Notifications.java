package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.http.Metrics;
import io.sortwatch.notify.internal.Message;
import io.sortwatch.notify.internal.Notifier;
import io.sortwatch.notify.internal.Webhook;
import io.sortwatch.text.internal.ScanLine;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Connects {@code --notify} to what a job publishes. */
final class Notifications {
  private Notifications() {}

  /** Returns null if there is no receiver. */
  static @Nullable Notifier start(
      Cluster cluster, Job job, @Nullable Webhook webhook, @Nullable Metrics metrics) {
    if (webhook == null) {
      return null;
    }
    Map<@Nullable String, ScanLine> scans = new HashMap<>();
    Set<String> topics = new HashSet<>();
    for (Monitor monitor : job.monitors()) {
      scans.put(
          monitor.name(),
          ScanLines.of(cluster.settings(), monitor.selection(), monitor.settings()));
      topics.add(monitor.settings().alertsTopic());
    }
    Message message = new Message(job.application().id(), alert -> scans.get(alert.monitor()));
    Notifier notifier = Notifier.start(cluster, job.application(), topics, webhook, message);
    if (metrics != null) {
      metrics.add(notifier.meters());
    }
    return notifier;
  }
}
