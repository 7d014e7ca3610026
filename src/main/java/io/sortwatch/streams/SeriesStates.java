package io.sortwatch.streams;

import io.sortwatch.count.Measures;
import io.sortwatch.drift.AlertRules;
import io.sortwatch.drift.Drift;
import io.sortwatch.report.Alert;
import io.sortwatch.report.PartitionObserver;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** The {@link SeriesState} of each series of one partition: its alerts, and its expiry. */
final class SeriesStates {
  private static final int SWEPT_PER_TICK = 10_000;
  private static final int SWEEPS_PER_EXPIRY = 10;

  private final TaskResources task;
  private final MonitorStore store;
  private final StoreKeys keys;
  private final TopicPartition partition;
  private final PartitionObserver observer;
  private final AlertRules rules;

  private Bytes cursor;
  private long nextSweepMs;

  SeriesStates(
      TaskResources task, StoreKeys keys, TopicPartition partition, PartitionObserver observer) {
    this.task = task;
    this.store = task.store();
    this.keys = keys;
    this.partition = partition;
    this.observer = observer;
    this.rules = task.settings().alertRules(partition.topic());
    this.cursor = keys.histories();
  }

  /** Tells the observer of the alerts that were firing when the partition came to this task. */
  void announceFiring() {
    for (MonitorStore.Entry entry : store.scan(keys.firings())) {
      String group = entry.suffix().text();
      SeriesState history = get(group);
      for (Drift.Rule rule : Drift.Rule.values()) {
        if (history != null && history.drift().firing(rule)) {
          observer.alertState(group, published(rule), true);
        }
      }
    }
  }

  @Nullable SeriesState get(@Nullable String group) {
    StateReader value = store.get(keys.history(group));
    return value == null ? null : SeriesState.decode(value);
  }

  void put(@Nullable String group, SeriesState history) {
    store.put(keys.history(group), history.encode());
  }

  /** Shows the history's window to the alert rules, which changes its drift state. */
  void judge(@Nullable String group, SeriesState history, Measures measures) {
    publish(group, history, history.drift().observe(rules, measures.n(), measures.invPerN()));
  }

  /**
   * Goes on with a sweep for series whose last result is older than the expiry.
   *
   * @param isOpen whether a group has a window open, and so is not quiet
   */
  void sweep(long wallMs, Predicate<@Nullable String> isOpen) {
    if (wallMs < nextSweepMs) {
      return;
    }
    long expiryMs = task.settings().seriesExpiryMs();
    List<MonitorStore.Entry> entries = store.scan(keys.histories(), cursor, SWEPT_PER_TICK);
    for (MonitorStore.Entry entry : entries) {
      cursor = entry.key();
      SeriesState history = SeriesState.decode(entry.value());
      String group = entry.suffix().text();
      if (wallMs - history.publishedMs() >= expiryMs && !isOpen.test(group)) {
        publish(group, history, history.drift().expire());
        store.delete(entry.key());
        observer.expired(group);
      }
    }
    if (entries.size() < SWEPT_PER_TICK) {
      cursor = keys.histories();
      nextSweepMs = wallMs + expiryMs / SWEEPS_PER_EXPIRY;
    }
  }

  private void publish(@Nullable String group, SeriesState history, List<Drift.Change> changes) {
    if (changes.isEmpty()) {
      return;
    }
    for (Drift.Change change : changes) {
      Alert alert =
          new Alert(
              partition.topic(),
              partition.partition(),
              group,
              published(change.rule()),
              change.firing() ? Alert.State.FIRING : Alert.State.RESOLVED,
              history.windowStartMs(),
              history.windowEndMs(),
              change.invPerN(),
              change.baseline());
      task.output().accept(alert);
      observer.alertState(group, alert.rule(), change.firing());
    }
    if (Arrays.stream(Drift.Rule.values()).anyMatch(history.drift()::firing)) {
      store.put(keys.firing(group), StateWriter.value(16));
    } else {
      store.delete(keys.firing(group));
    }
  }

  private static Alert.Rule published(Drift.Rule rule) {
    return switch (rule) {
      case DRIFT -> Alert.Rule.DRIFT;
      case THRESHOLD -> Alert.Rule.THRESHOLD;
    };
  }
}
