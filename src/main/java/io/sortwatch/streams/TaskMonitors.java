package io.sortwatch.streams;

import io.sortwatch.engine.internal.AbsentMonitor;
import io.sortwatch.engine.internal.EngineSettings;
import io.sortwatch.engine.internal.HeapBudget;
import io.sortwatch.engine.internal.InputLog;
import io.sortwatch.engine.internal.MonitorEntries;
import io.sortwatch.engine.internal.StoreKeys;
import io.sortwatch.engine.internal.TaskMonitor;
import io.sortwatch.engine.internal.WorkBudget;
import io.sortwatch.input.Reading;
import io.sortwatch.report.Publication;
import io.sortwatch.state.internal.ByteStore;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * The monitors of one task. Each is opened once it has state or a record, so one whose topics have
 * no partition here costs nothing.
 *
 * <p>A record reaches only the monitors of its topic. A monitor with no record and no work left
 * over <em>rests</em>: it is ticked only as often as the broker is asked whether it is idle.
 *
 * <p>A monitor that has state for a topic, and is not given its records, is told so in the
 * transaction of the first of them. That holds for an {@link AbsentMonitor} too.
 */
final class TaskMonitors<K, V> implements AutoCloseable {
  private final List<MonitorPlan> plans;
  private final Function<List<MonitorPlan>, ProcessedRecords<K, V>> readers;
  private final TaskParts task;
  private final HeapBudget.Share heap;
  private final Map<MonitorPlan, OpenMonitor> open = new LinkedHashMap<>();
  private final List<AbsentMonitor> absent = new ArrayList<>();
  private final Map<List<MonitorPlan>, Audience> audiences = new HashMap<>();
  private final Map<String, Audience> byTopic = new HashMap<>();

  /** What the task gives to each of its monitors. */
  record TaskParts(
      String application,
      int partition,
      ByteStore store,
      Function<Settings, InputLog> logs,
      WorkBudget budget,
      BiConsumer<Settings, Publication> output) {}

  TaskMonitors(
      List<MonitorPlan> plans,
      Function<List<MonitorPlan>, ProcessedRecords<K, V>> readers,
      TaskParts task,
      HeapBudget budget) {
    this.plans = plans;
    this.readers = readers;
    this.task = task;
    this.heap = budget.share();
    try {
      Set<@Nullable String> stored = new HashSet<>(MonitorEntries.names(task.store));
      for (MonitorPlan plan : plans) {
        if (stored.remove(plan.name)) {
          AbsentMonitor.recall(MonitorEntries.of(task.store, plan.name));
          open.put(plan, new OpenMonitor(plan));
        }
      }
      stored.forEach(name -> absent.add(absent(name)));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** The topic is null for a record that an upstream punctuator made. */
  void accept(@Nullable String source, Record<K, V> record, long offset, long wallMs) {
    String topic = source == null ? MonitorProcessor.NO_TOPIC : source;
    Audience known = byTopic.get(topic);
    Audience audience = known == null ? meet(topic) : known;
    audience.reader.read(
        source, record, offset, audience.readings, at -> measure(audience, topic, at, wallMs));
  }

  void tick(long wallMs) {
    for (OpenMonitor monitor : open.values()) {
      monitor.tick(wallMs);
    }
    if (!absent.isEmpty()) {
      task.budget.tick(this);
      absent.removeIf(monitor -> monitor.tick(wallMs));
    }
  }

  /** Brings the store up to date. */
  void write() {
    open.values().forEach(monitor -> monitor.engine.write());
  }

  @Override
  public void close() {
    open.values().forEach(monitor -> monitor.engine.close());
    task.budget.forget(this);
    heap.close();
  }

  private void measure(Audience audience, String topic, long offset, long wallMs) {
    for (int i = 0; i < audience.readings.length; i++) {
      OpenMonitor monitor = audience.monitors.get(i);
      monitor.restsUntilMs = Long.MIN_VALUE;
      monitor.engine.accept(topic, audience.readings[i], offset, wallMs);
    }
    if (heap.isExceeded()) {
      open.values().forEach(monitor -> monitor.engine.keepToHeapShare());
    }
  }

  /** Prepares for the first record of a topic since the task was taken up. */
  private Audience meet(String topic) {
    List<MonitorPlan> reading = plans.stream().filter(plan -> plan.reads.test(topic)).toList();
    Audience audience = audiences.computeIfAbsent(reading, Audience::new);
    byTopic.put(topic, audience);
    for (OpenMonitor monitor : open.values()) {
      if (!audience.monitors.contains(monitor)) {
        monitor.engine.miss(topic);
      }
    }
    absent.forEach(monitor -> monitor.miss(topic));
    return audience;
  }

  /**
   * Its alerts resolve on its own topic, unless no monitor here is known to be able to write it.
   */
  private AbsentMonitor absent(@Nullable String name) {
    ByteStore entries = MonitorEntries.of(task.store, name);
    String alertsTopic = storedAlertsTopic(entries);
    Settings route =
        plans.stream()
            .map(plan -> plan.settings)
            .filter(settings -> settings.alertsTopic().equals(alertsTopic))
            .findFirst()
            .orElse(plans.get(0).settings);
    byte[] meaning = entries.get(StoreKeys.meaning());
    EngineSettings settings =
        EngineSettings.of(route.windowing())
            .withApplication(task.application)
            .withMonitor(name)
            .withWrapBits(meaning == null ? 0 : Meaning.wrapBitsOf(meaning));
    return new AbsentMonitor(
        settings,
        entries,
        task.partition,
        heap,
        task.budget,
        alert -> task.output.accept(route, alert));
  }

  private static @Nullable String storedAlertsTopic(ByteStore entries) {
    byte[] stored = entries.get(StoreKeys.alertsTopic());
    return stored == null ? null : StateReader.value(stored).text();
  }

  /** The monitors of a topic, and their reader. Topics with the same monitors share it. */
  private final class Audience {
    final List<OpenMonitor> monitors = new ArrayList<>();
    final ProcessedRecords<K, V> reader;
    final Reading[] readings;

    Audience(List<MonitorPlan> reading) {
      for (MonitorPlan plan : reading) {
        OpenMonitor monitor = open.computeIfAbsent(plan, OpenMonitor::new);
        monitor.storeSettings();
        monitors.add(monitor);
      }
      reader = readers.apply(reading);
      readings = new Reading[reading.size()];
    }
  }

  private final class OpenMonitor {
    final TaskMonitor engine;
    long restsUntilMs = Long.MIN_VALUE;
    private final MonitorPlan plan;
    private final ByteStore entries;
    private final long restMs;
    private boolean meaningIsStored;

    OpenMonitor(MonitorPlan plan) {
      this.plan = plan;
      entries = MonitorEntries.of(task.store, plan.name);
      restMs = plans.size() == 1 ? 0 : BrokerLog.periodMs(plan.settings.windowing().idleCloseMs());
      byte[] meaning = entries.get(StoreKeys.meaning());
      if (meaning != null) {
        plan.meaning.requireSameAs(meaning);
        meaningIsStored = true;
      }
      engine =
          new TaskMonitor(
              plan.engine.withApplication(task.application),
              entries,
              task.partition,
              task.logs.apply(plan.settings),
              heap,
              task.budget,
              publication -> task.output.accept(plan.settings, publication));
      if (plan.name != null) {
        engine.missWhatWasReadBy(task.store);
      }
    }

    void storeSettings() {
      String alertsTopic = plan.settings.alertsTopic();
      if (plan.name != null && !alertsTopic.equals(storedAlertsTopic(entries))) {
        entries.put(StoreKeys.alertsTopic(), StateWriter.value(64).text(alertsTopic).toBytes());
      }
      if (!meaningIsStored) {
        entries.put(StoreKeys.meaning(), plan.meaning.toBytes());
        meaningIsStored = true;
      }
    }

    /** A wall clock that is set back ends a rest too. */
    void tick(long wallMs) {
      if (wallMs >= restsUntilMs || wallMs < restsUntilMs - restMs) {
        engine.tick(wallMs);
        restsUntilMs = task.budget.isSpent() ? Long.MIN_VALUE : wallMs + restMs;
      }
    }
  }
}
