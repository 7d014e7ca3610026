package io.sortwatch.streams;

import io.sortwatch.TestBroker;
import io.sortwatch.engine.internal.InputLog;
import io.sortwatch.input.Selection;
import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedReject;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Publication;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Result;
import io.sortwatch.streams.internal.MonitorSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Properties;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;

/**
 * One task of the real processor, whose commits, crashes and wall clock the test decides. A crash
 * loses all that came after the last commit, as an aborted transaction does.
 */
final class Rig implements AutoCloseable {
  static final String TOPIC = "in";
  static final long WALL_MS = 1_800_000_000_000L;

  private final List<Publication> published = new ArrayList<>();
  private final List<KeyValue<Bytes, byte[]>> changelog = new ArrayList<>();
  private final Map<String, Long> offsets = new TreeMap<>();
  private Map<String, Long> committedOffsets = Map.of();
  private Map<Bytes, byte[]> committedEntries;
  private MonitorSupplier<byte[], byte[]> supplier;
  private MockProcessorContext<String, Publication> context;
  private Processor<byte[], byte[], String, Publication> processor;
  private InMemoryKeyValueStore store;
  private BeforeCommit beforeCommit;
  private long wallMs = WALL_MS;
  private long quietMs;
  private String topicId = "first";
  private OptionalLong endOffset = OptionalLong.empty();
  private OptionalLong groupOffset = OptionalLong.empty();
  private OptionalLong firstOffset = OptionalLong.empty();

  Rig(Settings settings) {
    this(Selection.defaults(), settings);
  }

  Rig(Selection selection, Settings settings) {
    this(selection, settings, Map.of());
  }

  Rig(Selection selection, Settings settings, Map<Bytes, byte[]> entries) {
    committedEntries = entries;
    restart(selection, settings);
  }

  Rig(List<MonitorSpec> monitors) {
    committedEntries = Map.of();
    restart(monitors);
  }

  Rig send(long timeMs, String key, String value) {
    return send(TOPIC, timeMs, key, value);
  }

  Rig send(String topic, long timeMs, String key, String value) {
    quietMs = 0;
    context.setRecordMetadata(topic, 0, offsets.merge(topic, 1L, Long::sum) - 1);
    processor.process(new Record<>(TestBroker.bytes(key), TestBroker.bytes(value), timeMs + 1));
    return this;
  }

  /** Sends a record as Streams would pass it on. It does not move {@link #nextOffset}. */
  void send(ConsumerRecord<byte[], byte[]> record) {
    quietMs = 0;
    context.setRecordMetadata(record.topic(), 0, record.offset());
    processor.process(
        new Record<>(record.key(), record.value(), record.timestamp() + 1, record.headers()));
  }

  long nextOffset() {
    return offsets.getOrDefault(TOPIC, 0L);
  }

  void seek(long offset) {
    offsets.put(TOPIC, offset);
  }

  /** Deletes the topic and creates it again. The next record has this offset. */
  Rig recreateTopic(long offset) {
    topicId += " again";
    seek(offset);
    return this;
  }

  /** Makes the broker say that the log ends here. */
  Rig endLogAt(long offset) {
    endOffset = OptionalLong.of(offset);
    return this;
  }

  /** Makes the broker say where the log's first record is, and what the group has committed. */
  Rig logAndGroupAt(long first, long committed) {
    firstOffset = OptionalLong.of(first);
    groupOffset = OptionalLong.of(committed);
    return this;
  }

  /** Lets wall time pass with the broker out of reach, or with a backlog. */
  Rig pass(long ms) {
    wallMs += ms;
    context.setCurrentSystemTimeMs(wallMs);
    context.scheduledPunctuators().forEach(ticker -> ticker.getPunctuator().punctuate(wallMs));
    return this;
  }

  /** Lets wall time pass, a second at a time, with the broker confirming that there is no input. */
  Rig idle(long ms) {
    for (long left = ms; left > 0; left -= 1_000) {
      quietMs += Math.min(left, 1_000);
      pass(Math.min(left, 1_000));
    }
    return this;
  }

  Rig commit() {
    beforeCommit.flushCache();
    context.forwarded().stream()
        .filter(forwarded -> forwarded.childName().orElseThrow().endsWith("-sink"))
        .forEach(forwarded -> published.add(forwarded.record().value()));
    context.resetForwards();
    committedOffsets = Map.copyOf(offsets);
    committedEntries = new TreeMap<>();
    try (KeyValueIterator<Bytes, byte[]> all = store.all()) {
      all.forEachRemaining(entry -> committedEntries.put(entry.key, entry.value));
    }
    return this;
  }

  /** Crashes, and starts again from the last commit. */
  Rig crash() {
    close();
    quietMs = 0;
    offsets.clear();
    offsets.putAll(committedOffsets);
    Properties config = new Properties();
    config.putAll(Map.of("application.id", "rig", "bootstrap.servers", "127.0.0.1:1"));
    context = new MockProcessorContext<>(config);
    context.setCurrentSystemTimeMs(wallMs);
    store =
        new InMemoryKeyValueStore("sortwatch-state") {
          @Override
          public synchronized void put(Bytes key, byte[] value) {
            changelog.add(KeyValue.pair(key, value));
            super.put(key, value);
          }
        };
    changelog.clear();
    committedEntries.forEach(store::put);
    beforeCommit = new BeforeCommit.Builder("sortwatch-before-commit").build();
    context.addStateStore(store);
    context.addStateStore(beforeCommit);
    processor = supplier.get();
    processor.init(context);
    return this;
  }

  /** Crashes, and starts again with other settings. */
  Rig restart(Selection selection, Settings settings) {
    return restart(List.of(new MonitorSpec(null, topic -> true, selection, settings)));
  }

  /** Crashes, and starts again with other monitors. */
  Rig restart(List<MonitorSpec> monitors) {
    InputLog.PartitionLog log =
        new InputLog.PartitionLog() {
          @Override
          public long quietMs(long nextOffset) {
            return quietMs;
          }

          @Override
          public String recentTopicId() {
            return topicId;
          }

          @Override
          public String topicId() {
            return topicId;
          }

          @Override
          public OptionalLong endOffset() {
            return endOffset;
          }

          @Override
          public OptionalLong committedOffset() {
            return groupOffset;
          }

          @Override
          public OptionalLong firstOffset() {
            return firstOffset;
          }
        };
    List<MonitorPlan> plans = new ArrayList<>();
    for (MonitorSpec spec : monitors) {
      Settings settings =
          spec.settings().withSummaries("summaries").withInputLog((topic, partition) -> log);
      plans.add(new MonitorPlan(spec.name(), spec.reads(), spec.selection(), settings));
    }
    supplier = new MonitorSupplier<>(plans, RawRecords::new, false);
    return crash();
  }

  Map<Bytes, byte[]> entries() {
    return committedEntries;
  }

  /** Returns the entries that the first so many writes of this life left. */
  Map<Bytes, byte[]> entriesAfter(int writes) {
    Map<Bytes, byte[]> entries = new TreeMap<>();
    changelog
        .subList(0, writes)
        .forEach(write -> entries.compute(write.key, (key, old) -> write.value));
    return entries;
  }

  int writes() {
    return changelog.size();
  }

  /** Commits, and returns the results so far. */
  List<Result> results() {
    return published(DetailedResult.class).stream().map(DetailedResult::result).toList();
  }

  List<Reject> rejects() {
    return published(DetailedReject.class).stream().map(DetailedReject::reject).toList();
  }

  List<Alert> alerts() {
    return published(DetailedAlert.class).stream().map(DetailedAlert::alert).toList();
  }

  @Override
  public void close() {
    if (processor != null) {
      processor.close();
    }
  }

  /** Commits, and returns all that was published of one kind. */
  <T> List<T> published(Class<T> kind) {
    return commit().published.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
