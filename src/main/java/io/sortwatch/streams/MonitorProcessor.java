package io.sortwatch.streams;

import io.sortwatch.cluster.internal.ClientPrefixes;
import io.sortwatch.report.Publication;
import io.sortwatch.state.internal.ByteStore;
import io.sortwatch.state.internal.UnreadableStateException;
import io.sortwatch.streams.internal.RecordBundle;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.common.metrics.Sensor;
import org.apache.kafka.common.metrics.stats.CumulativeSum;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Hands the records, ticks and commits of one task to its {@link TaskMonitors}.
 *
 * <p>Streams calls {@link #init} again after a task was suspended or lost, and whatever was on the
 * heap may then belong to an aborted transaction. So each call starts afresh from the store.
 */
final class MonitorProcessor<K, V> implements Processor<K, V, String, Publication> {
  private static final Duration TICK = Duration.ofMillis(100);

  /** Stands in for the topic of a record that an upstream punctuator made. */
  static final String NO_TOPIC = "";

  private final MonitorSupplier<K, V> plan;
  private @Nullable Assignment assignment;

  MonitorProcessor(MonitorSupplier<K, V> plan) {
    this.plan = plan;
  }

  @Override
  public void init(ProcessorContext<String, Publication> context) {
    close();
    PauseDetector.PROCESS.acquire();
    try {
      withReadableState(() -> assignment = new Assignment(context));
    } finally {
      if (assignment == null) {
        PauseDetector.PROCESS.release();
      }
    }
  }

  @Override
  public void process(Record<K, V> record) {
    try {
      Objects.requireNonNull(assignment).accept(record);
    } catch (UnreadableStateException e) {
      throw new IncompatibleStateException(e);
    }
  }

  @Override
  public void close() {
    if (assignment != null) {
      assignment.close();
      assignment = null;
      PauseDetector.PROCESS.release();
    }
  }

  private static void withReadableState(Runnable step) {
    try {
      step.run();
    } catch (UnreadableStateException e) {
      throw new IncompatibleStateException(e);
    }
  }

  /** One unbroken stretch in which this task owns its partitions. */
  private final class Assignment {
    private final ProcessorContext<String, Publication> context;
    private final PauseGuard guard;
    private final TaskMonitors<K, V> monitors;
    private final Cancellable ticks;
    private @Nullable Sensor bundled;

    Assignment(ProcessorContext<String, Publication> context) {
      this.context = context;
      guard = new PauseGuard(PauseDetector.PROCESS, maxPollInterval(context), System.nanoTime());
      ByteStore store = new StreamsStore(plan.store(context), guard::wrote);
      monitors = plan.open(context, store, this::publish);
      plan.beforeCommit(context).run(() -> withReadableState(this::write));
      ticks = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
    }

    void accept(Record<K, V> record) {
      RecordMetadata source = context.recordMetadata().orElseThrow();
      if (source.topic() != null) {
        guard.recordRead();
      }
      monitors.accept(source.topic(), record, source.offset(), context.currentSystemTimeMs());
      RecordBundle bundle = RecordBundle.in(record.headers());
      if (bundle != null) {
        countAllButFirst(bundle);
      }
    }

    void close() {
      ticks.cancel();
      monitors.close();
    }

    /** Streams counts a bundle as one processed record, and this metric has the rest. */
    private void countAllButFirst(RecordBundle bundle) {
      Sensor sensor = bundled;
      if (sensor == null) {
        sensor = context.metrics().addSensor("sortwatch-bundled", Sensor.RecordingLevel.INFO);
        sensor.add(
            new MetricName("bundled-total", "sortwatch-metrics", "", Map.of()),
            new CumulativeSum());
        bundled = sensor;
      }
      sensor.record(bundle.records().size() - 1, context.currentSystemTimeMs());
    }

    private void tick(long wallMs) {
      if (guard.mayAct(System.nanoTime())) {
        withReadableState(() -> monitors.tick(wallMs));
      }
    }

    private void write() {
      monitors.write();
      guard.beforeCommit(System.nanoTime());
    }

    /** Stamps a record with the wall clock, since retention would delete an old time at once. */
    private void publish(Settings monitor, Publication publication) {
      List<String> children = plan.routes().childrenFor(monitor, publication);
      if (!children.isEmpty()) {
        guard.wrote();
        Record<String, Publication> record =
            new Record<>(publication.key(), publication, context.currentSystemTimeMs());
        children.forEach(child -> context.forward(record, child));
      }
    }
  }

  private static Duration maxPollInterval(ProcessingContext context) {
    String name = ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG;
    Object ms =
        ClientPrefixes.mainConsumer(context.appConfigs())
            .getOrDefault(name, ConsumerConfig.configDef().defaultValues().get(name));
    return Duration.ofMillis(Long.parseLong(String.valueOf(ms).strip()));
  }
}
