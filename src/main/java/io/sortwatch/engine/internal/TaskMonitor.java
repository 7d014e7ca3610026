package io.sortwatch.engine.internal;

import io.sortwatch.input.Reading;
import io.sortwatch.report.PartitionObserver;
import io.sortwatch.report.Publication;
import io.sortwatch.state.internal.ByteStore;
import io.sortwatch.state.internal.MonitorStore;
import io.sortwatch.state.internal.StateReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Watches the partitions of one number in any topics, with one store. It belongs to one thread.
 *
 * <p>When a topic is deleted and created again, the old one's monitor is <em>retired</em>: it
 * publishes its open windows and deletes its state, over as many ticks as that takes, while a fresh
 * one starts on the new topic.
 */
public final class TaskMonitor implements AutoCloseable {
  private final TaskResources task;
  private final InputLog log;
  private final boolean ownsHeap;
  private final Map<String, PartitionMonitor> byTopic = new LinkedHashMap<>();
  private final List<PartitionMonitor> retired = new ArrayList<>();

  /**
   * Carries on from whatever the store holds.
   *
   * @param heap is shared with every monitor that must fit the same memory
   * @param budget is shared with every monitor of this thread
   * @param output takes every result, reject, alert and summary
   */
  public TaskMonitor(
      EngineSettings settings,
      ByteStore entries,
      int partition,
      InputLog log,
      HeapBudget heap,
      WorkBudget budget,
      Consumer<Publication> output) {
    this(
        new TaskResources(
            settings, partition, new MonitorStore(entries), heap.share(), budget, output),
        log,
        true);
  }

  /** Makes one of a task's several monitors, which have one share of the heap between them. */
  public TaskMonitor(
      EngineSettings settings,
      ByteStore entries,
      int partition,
      InputLog log,
      HeapBudget.Share heap,
      WorkBudget budget,
      Consumer<Publication> output) {
    this(
        new TaskResources(settings, partition, new MonitorStore(entries), heap, budget, output),
        log,
        false);
  }

  private TaskMonitor(TaskResources task, InputLog log, boolean ownsHeap) {
    this.task = task;
    this.log = log;
    this.ownsHeap = ownsHeap;
    MonitorStore store = task.store();
    try {
      for (MonitorStore.Entry entry : store.scan(StoreKeys.partitions())) {
        open(Objects.requireNonNull(entry.suffix().text()), PartitionEntry.decode(entry.value()));
      }
      for (MonitorStore.Entry entry : store.scan(StoreKeys.retiredPartitions())) {
        entry.suffix().number();
        String topic = Objects.requireNonNull(entry.suffix().text());
        openRetired(topic, entry.key(), PartitionEntry.decode(entry.value()));
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Takes a topic's next record. */
  public void accept(String topic, Reading reading, long offset, long wallMs) {
    PartitionMonitor monitor = byTopic.get(topic);
    if (monitor == null) {
      monitor = start(topic);
    }
    if (!monitor.accept(reading, offset, wallMs)) {
      retire(topic, monitor);
      start(topic).accept(reading, offset, wallMs);
    }
    keepToHeapShare();
  }

  /** Notes that the task reads a topic without this monitor. */
  public void miss(String topic) {
    PartitionMonitor monitor = byTopic.get(topic);
    if (monitor != null) {
      monitor.miss();
    }
  }

  /**
   * Notes what a release without named monitors has read. It cannot say so itself, but it moves the
   * unnamed monitor's offsets past ours. Call it before any record.
   */
  public void missWhatWasReadBy(ByteStore unnamed) {
    MonitorStore theirs = new MonitorStore(unnamed);
    byTopic.forEach(
        (topic, monitor) -> {
          StateReader entry = theirs.get(StoreKeys.partition(topic));
          if (entry != null && PartitionEntry.decode(entry).isAheadOf(monitor.entry())) {
            monitor.miss();
          }
        });
  }

  /** Does what the passing of wall time calls for. Call it about ten times a second. */
  public void tick(long wallMs) {
    task.budget().tick(this);
    retired.removeIf(PartitionMonitor::drain);
    byTopic.values().forEach(monitor -> monitor.tick(wallMs));
    task.heap().reapportion();
    keepToHeapShare();
    all().forEach(PartitionMonitor::fitToShare);
  }

  /** Closes every open window as idle, at the end of an input. Needs an unlimited budget. */
  public void finish() {
    byTopic.values().forEach(PartitionMonitor::closeAll);
  }

  /** Brings the store up to date, so that another monitor could carry on from it. */
  public void write() {
    all().forEach(PartitionMonitor::write);
  }

  @Override
  public void close() {
    all().forEach(PartitionMonitor::close);
    task.budget().forget(this);
    if (ownsHeap) {
      task.heap().close();
    }
  }

  private PartitionMonitor start(String topic) {
    int number = all().mapToInt(monitor -> monitor.entry().number() + 1).max().orElse(0);
    PartitionEntry entry = PartitionEntry.fresh(number);
    task.store().put(StoreKeys.partition(topic), entry.encode());
    return open(topic, entry);
  }

  private PartitionMonitor open(String topic, PartitionEntry entry) {
    PartitionMonitor monitor =
        new PartitionMonitor(
            task,
            topic,
            StoreKeys.partition(topic),
            entry,
            log.watch(topic, task.partition()),
            task.settings().observers().assigned(topic, task.partition()));
    byTopic.put(topic, monitor);
    return monitor;
  }

  /** Resolves the old topic's alerts at once, before the new topic can fire any. */
  private void retire(String topic, PartitionMonitor monitor) {
    monitor.closeAll();
    monitor.stopAlerts();
    monitor.write();
    monitor.close();
    PartitionEntry entry = monitor.entry();
    byte[] key = new StoreKeys(entry.number()).retiredPartition(topic);
    task.store().put(key, entry.encode());
    openRetired(topic, key, entry);
  }

  private void openRetired(String topic, byte[] key, PartitionEntry entry) {
    InputLog.PartitionLog none = InputLog.NONE.watch(topic, task.partition());
    PartitionMonitor monitor =
        new PartitionMonitor(task, topic, key, entry, none, new PartitionObserver() {});
    monitor.stopAlerts();
    retired.add(monitor);
  }

  /** Packs and spills its own series, if the task holds more than its share. */
  public void keepToHeapShare() {
    if (task.heap().hasTooManyObjects()) {
      all().forEach(PartitionMonitor::pack);
    }
    if (task.heap().isPackedOverShare()) {
      all().forEach(PartitionMonitor::fitToShare);
    }
  }

  private Stream<PartitionMonitor> all() {
    return Stream.concat(byTopic.values().stream(), retired.stream());
  }
}
