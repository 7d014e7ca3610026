package io.sortwatch.streams;

import io.sortwatch.input.Reading;
import io.sortwatch.report.Report;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.slf4j.LoggerFactory;

/** What the tasks of one monitor have in common, and the stores that each of them gets. */
final class MonitorSupplier<K, V> implements ProcessorSupplier<K, V, String, Report> {
  private final Settings settings;
  private final Meaning meaning;
  private final int wrapBits;
  private final Supplier<Function<Record<K, V>, Reading>> readers;
  private final Backlog.Source backlogs;
  private final RejectLog rejectLog;
  private final StoreBuilder<KeyValueStore<Bytes, byte[]>> store;
  private final BeforeCommit.Builder beforeCommit;

  MonitorSupplier(
      Settings settings,
      Meaning meaning,
      int wrapBits,
      Supplier<Function<Record<K, V>, Reading>> readers) {
    this.settings = settings;
    this.meaning = meaning;
    this.wrapBits = wrapBits;
    this.readers = readers;
    this.backlogs = settings.newBacklogSource();
    this.rejectLog =
        new RejectLog(settings.rejectsTopic(), LoggerFactory.getLogger(Sortwatch.class)::warn);
    this.store = MonitorStore.builder(settings.name() + "-state");
    this.beforeCommit = new BeforeCommit.Builder(settings.name() + "-before-commit");
  }

  @Override
  public Processor<K, V, String, Report> get() {
    return new MonitorProcessor<>(this, readers.get());
  }

  @Override
  public Set<StoreBuilder<?>> stores() {
    return Set.of(store, beforeCommit);
  }

  Meaning meaning() {
    return meaning;
  }

  TaskResources task(ProcessingContext context, Consumer<Report> output) {
    return new TaskResources(
        settings,
        wrapBits,
        new MonitorStore(context.getStateStore(store.name())),
        new HeapShare(settings.heapBudgetBytes()),
        backlogs.of(context.appConfigs()),
        rejectLog,
        output);
  }

  BeforeCommit beforeCommit(ProcessingContext context) {
    return context.getStateStore(beforeCommit.name());
  }
}
