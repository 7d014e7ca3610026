package io.sortwatch.streams;

import io.sortwatch.engine.internal.EngineSettings;
import io.sortwatch.engine.internal.InputLog;
import io.sortwatch.engine.internal.RejectLog;
import io.sortwatch.engine.internal.TaskMonitor;
import io.sortwatch.engine.internal.WorkBudget;
import io.sortwatch.input.Selection;
import io.sortwatch.report.Publication;
import io.sortwatch.state.internal.ByteStore;
import io.sortwatch.window.Windowing;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the tasks of one monitor have in common, and the stores that each of them gets. */
final class MonitorSupplier<K, V> implements ProcessorSupplier<K, V, String, Publication> {
  private static final ThreadLocal<WorkBudget> BUDGET_OF_THREAD =
      ThreadLocal.withInitial(WorkBudget::ofOneThread);

  private final Settings settings;
  private final EngineSettings engine;
  private final Meaning meaning;
  private final Supplier<ProcessedRecords<K, V>> readers;
  private final OutputRoutes routes;
  private final BrokerLog brokerLog;
  private final StoreBuilder<KeyValueStore<Bytes, byte[]>> store;
  private final BeforeCommit.Builder beforeCommit;

  /** The selection is null for a user's own stream. */
  MonitorSupplier(
      Settings settings, @Nullable Selection selection, Supplier<ProcessedRecords<K, V>> readers) {
    StreamsVersion.requireSupported();
    Windowing windowing = settings.windowing();
    this.settings = settings;
    Logger log = LoggerFactory.getLogger(Sortwatch.class);
    EngineSettings base =
        settings.engine().withRejectLog(new RejectLog(settings.rejectsTopic(), log::warn));
    this.engine = selection == null ? base : base.withValuesOf(selection).withOffsetsRise(true);
    this.meaning = selection == null ? Meaning.of(windowing) : Meaning.of(selection, windowing);
    this.readers = readers;
    this.routes = new OutputRoutes(settings);
    this.brokerLog = new BrokerLog(windowing.idleCloseMs());
    this.store = StreamsStore.builder(settings.name() + "-state");
    this.beforeCommit = new BeforeCommit.Builder(settings.name() + "-before-commit");
  }

  @Override
  public Processor<K, V, String, Publication> get() {
    return new MonitorProcessor<>(this, readers.get());
  }

  @Override
  public Set<StoreBuilder<?>> stores() {
    return Set.of(store, beforeCommit);
  }

  OutputRoutes routes() {
    return routes;
  }

  Meaning meaning() {
    return meaning;
  }

  KeyValueStore<Bytes, byte[]> store(ProcessingContext context) {
    return context.getStateStore(store.name());
  }

  BeforeCommit beforeCommit(ProcessingContext context) {
    return context.getStateStore(beforeCommit.name());
  }

  TaskMonitor monitor(ProcessingContext context, ByteStore entries, Consumer<Publication> output) {
    EngineSettings named = engine.withApplication(context.applicationId());
    boolean testing = isUnderTestDriver();
    InputLog log =
        testing
            ? InputLog.NONE
            : settings.inputLog().orElseGet(() -> brokerLog.of(context.appConfigs()));
    WorkBudget work = testing ? WorkBudget.unlimited() : BUDGET_OF_THREAD.get();
    int partition = context.taskId().partition();
    return new TaskMonitor(named, entries, partition, log, settings.heapBudget(), work, output);
  }

  /** A unit test must not wait for a broker, nor reach one that its settings happen to name. */
  private static boolean isUnderTestDriver() {
    String driver = "org.apache.kafka.streams.TopologyTestDriver";
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().equals(driver)));
  }
}
