package io.sortwatch.engine.internal;

import io.sortwatch.count.Measures;
import io.sortwatch.drift.AlertRules;
import io.sortwatch.drift.Drift;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.state.internal.MonitorStore;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The {@link SeriesState} of each series of one partition, and the alerts that it leads to. */
final class SeriesStates {
  private static final int FIRINGS_PER_SCAN = 512;

  private final WatchedPartition partition;
  private final MonitorStore store;
  private final StoreKeys keys;
  private final AlertRules rules;
  private final GroupTable table;
  private final StateWriter buffer = new StateWriter(96);

  /** The groups that {@link SeriesExpiry} is about to forget, unless they get a value. */
  private final Set<@Nullable String> expiring = new HashSet<>();

  private boolean alertsStopped;

  /** Tells the observer of the alerts that were firing when the partition came to this task. */
  SeriesStates(WatchedPartition partition) {
    this.partition = partition;
    this.store = partition.store();
    this.keys = partition.keys();
    this.rules = partition.alertRules();
    this.table =
        new GroupTable(
            partition.task(), keys.seriesStateJournal(), keys.seriesStates(), this::writeExtent);
    table.restore(store.get(keys.seriesStateExtent()));
    forEachFiring(
        (group, state) -> {
          for (Drift.Rule rule : Drift.Rule.values()) {
            if (state.drift().firing(rule)) {
              partition.observer().alertState(group, WatchedPartition.published(rule), true);
            }
          }
        });
  }

  @Nullable SeriesState get(@Nullable String group) {
    StateReader value = table.get(group);
    return value == null ? null : SeriesState.decode(group, value, partition.settings().wrapBits());
  }

  void put(@Nullable String group, SeriesState state, boolean hadState) {
    keep(group);
    table.put(group, state.encode(buffer.restartValue()), hadState);
  }

  /** Saves a group from an expiry that is under way. */
  void keep(@Nullable String group) {
    if (!expiring.isEmpty()) {
      expiring.remove(group);
    }
  }

  GroupTable table() {
    return table;
  }

  Set<@Nullable String> expiring() {
    return expiring;
  }

  /** Shows a result to the alert rules, which changes the state's drift. */
  void judge(DetailedResult result, SeriesState state, long spanMs) {
    if (!alertsStopped) {
      Measures measures = result.result().measures();
      List<Drift.Change> changes =
          state.drift().observe(rules, measures.n(), measures.invPerN(), spanMs);
      publish(result.result().group(), state, changes, result.worstOffset());
    }
  }

  /** Resolves the series' alerts, and deletes its state. */
  void forget(@Nullable String group) {
    SeriesState state = get(group);
    if (state != null) {
      publish(group, state, state.drift().expire(), OptionalLong.empty());
      table.delete(group);
      partition.observer().expired(group);
    }
  }

  /** Resolves every alert, and judges nothing more. */
  void stopAlerts() {
    alertsStopped = true;
    forEachFiring(
        (group, state) -> {
          publish(group, state, state.drift().expire(), OptionalLong.empty());
          put(group, state, true);
        });
  }

  private void writeExtent() {
    if (table.hasJournal()) {
      store.put(keys.seriesStateExtent(), table.encodeExtent(StateWriter.value(32)));
    } else {
      store.delete(keys.seriesStateExtent());
    }
  }

  private void forEachFiring(BiConsumer<@Nullable String, SeriesState> action) {
    byte[] cursor = keys.firings();
    List<MonitorStore.Entry> entries;
    do {
      entries = store.scan(keys.firings(), cursor, FIRINGS_PER_SCAN);
      for (MonitorStore.Entry entry : entries) {
        cursor = entry.key();
        String group = entry.suffix().text();
        SeriesState state = get(group);
        if (state != null) {
          action.accept(group, state);
        }
      }
    } while (entries.size() == FIRINGS_PER_SCAN);
  }

  private void publish(
      @Nullable String group, SeriesState state, List<Drift.Change> changes, OptionalLong offset) {
    if (changes.isEmpty()) {
      return;
    }
    for (Drift.Change change : changes) {
      DetailedAlert alert =
          partition
              .alert(group, change, state.windowStartMs(), state.windowEndMs(), change.invPerN())
              .withWorstOffset(change.firing() ? offset : OptionalLong.empty());
      partition.task().output().accept(alert);
      partition.observer().alertState(group, alert.alert().rule(), change.firing());
    }
    if (Arrays.stream(Drift.Rule.values()).anyMatch(state.drift()::firing)) {
      store.put(keys.firing(group), StateWriter.version1(16));
    } else {
      store.delete(keys.firing(group));
    }
  }
}
