package io.sortwatch.streams;

import io.sortwatch.input.Reading;
import io.sortwatch.report.Report;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Hands each record of a task to the monitor of its partition.
 *
 * <p>Streams calls {@link #init} again after a task was suspended or lost, and whatever was on the
 * heap may then belong to an aborted transaction. So each call starts afresh from the store.
 */
final class MonitorProcessor<K, V> implements Processor<K, V, String, Report> {
  private static final Duration TICK = Duration.ofMillis(100);

  /** Stands in for the topic of a record that an upstream punctuator made. */
  private static final String NO_TOPIC = "";

  private final MonitorSupplier<K, V> plan;
  private final Function<Record<K, V>, Reading> reader;
  private @Nullable Run run;

  MonitorProcessor(MonitorSupplier<K, V> plan, Function<Record<K, V>, Reading> reader) {
    this.plan = plan;
    this.reader = reader;
  }

  @Override
  public void init(ProcessorContext<String, Report> context) {
    close();
    run = new Run(context);
    run.start();
  }

  @Override
  public void process(Record<K, V> record) {
    Objects.requireNonNull(run).accept(reader.apply(record));
  }

  @Override
  public void close() {
    if (run != null) {
      run.close();
      run = null;
    }
  }

  /** One unbroken stretch in which this task owns its partitions. */
  private final class Run {
    private final ProcessorContext<String, Report> context;
    private final TaskResources task;
    private final PauseGuard fence = new PauseGuard(System.nanoTime());
    private final Map<String, PartitionMonitor> monitors = new LinkedHashMap<>();
    private Runnable stopTicks = () -> {};

    Run(ProcessorContext<String, Report> context) {
      this.context = context;
      this.task = plan.task(context, this::publish);
    }

    void start() {
      StateReader stored = task.store().get(StoreKeys.MEANING);
      if (stored != null) {
        plan.meaning().requireSameAs(stored);
      }
      for (MonitorStore.Entry entry : task.store().scan(StoreKeys.PARTITIONS)) {
        String topic = Objects.requireNonNull(entry.suffix().text());
        monitors.put(topic, PartitionMonitor.restore(task, partition(topic), entry.value()));
      }
      plan.beforeCommit(context).run(this::write);
      stopTicks = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick)::cancel;
    }

    void accept(Reading reading) {
      RecordMetadata source = context.recordMetadata().orElseThrow();
      String topic = Objects.requireNonNullElse(source.topic(), NO_TOPIC);
      PartitionMonitor monitor = monitors.get(topic);
      if (monitor == null) {
        task.store().put(StoreKeys.MEANING, plan.meaning().encode());
        monitor = PartitionMonitor.start(task, partition(topic), monitors.size());
        monitors.put(topic, monitor);
      }
      fence.recordRead();
      monitor.accept(reading, source.offset(), context.currentSystemTimeMs());
      keepToShare();
    }

    void close() {
      stopTicks.run();
      monitors.values().forEach(PartitionMonitor::close);
      task.heap().close();
    }

    private void tick(long wallMs) {
      if (fence.mayAct(System.nanoTime())) {
        monitors.values().forEach(monitor -> monitor.tick(wallMs));
        task.heap().reapportion();
        keepToShare();
      }
    }

    private void write() {
      fence.beforeCommit(System.nanoTime());
      monitors.values().forEach(PartitionMonitor::write);
    }

    private void keepToShare() {
      if (task.heap().isExceeded()) {
        monitors.values().forEach(PartitionMonitor::spill);
      }
    }

    /**
     * Stamps it with the wall clock: under an old event time, retention would delete it at once.
     */
    private void publish(Report report) {
      fence.published();
      context.forward(new Record<>(report.key(), report, context.currentSystemTimeMs()));
    }

    private TopicPartition partition(String topic) {
      return new TopicPartition(topic, context.taskId().partition());
    }
  }
}
