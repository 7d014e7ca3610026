package io.sortwatch.engine.internal;

import io.sortwatch.drift.AlertRules;
import io.sortwatch.drift.Drift;
import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.PartitionObserver;
import io.sortwatch.state.internal.MonitorStore;
import io.sortwatch.window.Timeline;
import org.jspecify.annotations.Nullable;

/** What the parts of one {@link PartitionMonitor} share. */
record WatchedPartition(
    TaskResources task,
    String topic,
    StoreKeys keys,
    Timeline timeline,
    IdleTracker idle,
    Gap gap,
    PartitionObserver observer) {

  int number() {
    return task.partition();
  }

  EngineSettings settings() {
    return task.settings();
  }

  MonitorStore store() {
    return task.store();
  }

  AlertRules alertRules() {
    return settings().alertRules().apply(topic);
  }

  /** Returns the alert on one series, or on all, that a change of a rule's state calls for. */
  DetailedAlert alert(
      @Nullable String group, Drift.Change change, long startMs, long endMs, double invPerN) {
    Alert.State state = change.firing() ? Alert.State.FIRING : Alert.State.RESOLVED;
    return DetailedAlert.of(
            new Alert(
                topic,
                number(),
                group,
                published(change.rule()),
                state,
                startMs,
                endMs,
                invPerN,
                change.baseline()))
        .withApplication(settings().application())
        .withMonitor(settings().monitor());
  }

  static Alert.Rule published(Drift.Rule rule) {
    return switch (rule) {
      case DRIFT -> Alert.Rule.DRIFT;
      case THRESHOLD -> Alert.Rule.THRESHOLD;
    };
  }
}
