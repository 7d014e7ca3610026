package io.sortwatch.streams;

import io.sortwatch.engine.internal.InputLog;
import io.sortwatch.engine.internal.WorkBudget;
import io.sortwatch.report.Publication;
import io.sortwatch.state.internal.ByteStore;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;

/** What the tasks of one processor have in common, and the stores that each of them gets. */
final class MonitorSupplier<K, V> implements ProcessorSupplier<K, V, String, Publication> {
  private static final ThreadLocal<WorkBudget> BUDGET_OF_THREAD =
      ThreadLocal.withInitial(WorkBudget::ofOneThread);

  private final List<MonitorPlan> monitors;

  /** The first monitor's, which give what all of them share. */
  private final Settings settings;

  private final Function<List<MonitorPlan>, ProcessedRecords<K, V>> readers;
  private final OutputRoutes routes;
  private final BrokerLog brokerLog;
  private final StoreBuilder<KeyValueStore<Bytes, byte[]>> store;
  private final BeforeCommit.Builder beforeCommit;

  /** {@code readers} makes a reader, for one thread, for the monitors of a topic. */
  MonitorSupplier(
      List<MonitorPlan> monitors,
      Function<List<MonitorPlan>, ProcessedRecords<K, V>> readers,
      boolean streamsResults) {
    StreamsVersion.requireSupported();
    this.monitors = monitors;
    this.settings = monitors.get(0).settings;
    this.readers = readers;
    this.routes =
        new OutputRoutes(
            monitors.stream().map(monitor -> monitor.settings).toList(), streamsResults);
    this.brokerLog = new BrokerLog();
    this.store = StreamsStore.builder(name() + "-state");
    this.beforeCommit = new BeforeCommit.Builder(name() + "-before-commit");
  }

  @Override
  public Processor<K, V, String, Publication> get() {
    return new MonitorProcessor<>(this);
  }

  @Override
  public Set<StoreBuilder<?>> stores() {
    return Set.of(store, beforeCommit);
  }

  OutputRoutes routes() {
    return routes;
  }

  String name() {
    return settings.name();
  }

  KeyValueStore<Bytes, byte[]> store(ProcessingContext context) {
    return context.getStateStore(store.name());
  }

  BeforeCommit beforeCommit(ProcessingContext context) {
    return context.getStateStore(beforeCommit.name());
  }

  /** Carries on from whatever a task's store holds. */
  TaskMonitors<K, V> open(
      ProcessingContext context, ByteStore entries, BiConsumer<Settings, Publication> output) {
    boolean testing = isUnderTestDriver();
    Map<String, Object> config = context.appConfigs();
    Function<Settings, InputLog> logs =
        own ->
            testing
                ? InputLog.NONE
                : own.inputLog()
                    .orElseGet(() -> brokerLog.of(config, own.windowing().idleCloseMs()));
    WorkBudget work = testing ? WorkBudget.unlimited() : BUDGET_OF_THREAD.get();
    TaskMonitors.TaskParts task =
        new TaskMonitors.TaskParts(
            context.applicationId(), context.taskId().partition(), entries, logs, work, output);
    return new TaskMonitors<>(monitors, readers, task, settings.heapBudget());
  }

  /** A unit test must not wait for a broker, nor reach one that its settings happen to name. */
  private static boolean isUnderTestDriver() {
    String driver = "org.apache.kafka.streams.TopologyTestDriver";
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().equals(driver)));
  }
}
