package io.sortwatch.scan.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.engine.internal.EngineSettings;
import io.sortwatch.input.Selection;
import io.sortwatch.scan.internal.discovery.GivenOptions;
import io.sortwatch.scan.internal.report.ScanReport;
import io.sortwatch.scan.internal.source.Coverage;
import io.sortwatch.scan.internal.source.PartitionSampler;
import io.sortwatch.scan.internal.source.RecordSource;
import io.sortwatch.scan.internal.source.RecordSource.Ending;
import io.sortwatch.scan.internal.source.RecordSource.Extent;
import io.sortwatch.scan.internal.source.Removal;
import io.sortwatch.window.Windowing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;

/** A topic in memory, for tests of everything but the reading. */
public final class MemorySource implements RecordSource {
  /** A whole minute, long ago. */
  public static final long T0 = 1_700_000_040_000L;

  public static final GivenOptions BARE =
      new GivenOptions(Selection.defaults(), false, false, null, null);

  private final int partitionCount;
  private final Map<Integer, List<ConsumerRecord<byte[], byte[]>>> logs = new TreeMap<>();
  private final Map<Integer, Long> nextOffsets = new HashMap<>();
  private TimestampType stamps = TimestampType.CREATE_TIME;
  private Removal removal = Removal.NONE;
  private boolean fromBeginning = true;

  public MemorySource(int partitionCount) {
    this.partitionCount = partitionCount;
  }

  public static ScanPlan plan(GivenOptions given, long toleranceMs, long heapBytes) {
    EngineSettings engine = EngineSettings.of(Windowing.tumbling(Duration.ofSeconds(60)));
    return new ScanPlan(given, engine, toleranceMs, true, heapBytes);
  }

  public MemorySource stampedByBroker() {
    stamps = TimestampType.LOG_APPEND_TIME;
    return this;
  }

  public MemorySource with(Removal newRemoval) {
    removal = newRemoval;
    return this;
  }

  public MemorySource add(int partition, long timestampMs, String key, Object payload) {
    byte[] bytes = payload == null ? null : payload.toString().getBytes(UTF_8);
    add(partition, timestampMs, key, bytes, new RecordHeaders());
    return this;
  }

  /** Adds each value to partition 0, a second apart. */
  public MemorySource addAll(String key, LongStream values) {
    values.forEach(value -> add(0, T0 + 1_000 * nextOffsets.getOrDefault(0, 0L), key, value));
    return this;
  }

  /** Returns the record's offset. */
  public long add(
      int partition, long timestampMs, String key, byte[] payload, RecordHeaders headers) {
    long offset = nextOffsets.merge(partition, 1L, Long::sum) - 1;
    byte[] keyBytes = key == null ? null : key.getBytes(UTF_8);
    logs.computeIfAbsent(partition, p -> new ArrayList<>())
        .add(
            new ConsumerRecord<>(
                "topic",
                partition,
                offset,
                timestampMs,
                stamps,
                0,
                0,
                keyBytes,
                payload,
                headers,
                Optional.empty()));
    return offset;
  }

  /** Leaves an offset with no record, as compaction or a transaction's marker does. */
  public MemorySource skipOffset(int partition) {
    nextOffsets.merge(partition, 1L, Long::sum);
    return this;
  }

  /** Drops the start of each partition, as a range that begins later does. */
  public void dropFirst(IntUnaryOperator countOfSize) {
    logs.values().forEach(log -> log.subList(0, countOfSize.applyAsInt(log.size())).clear());
    fromBeginning = false;
  }

  public List<ConsumerRecord<byte[], byte[]>> records(int partition) {
    return logs.getOrDefault(partition, List.of());
  }

  /** Scans with no option. */
  public ScanReport scan() {
    return scan(BARE);
  }

  public ScanReport scan(String value, String groupBy) {
    Selection selection = Selection.defaults().withValue(value).withGroupBy(groupBy);
    return scan(new GivenOptions(selection, true, true, null, null));
  }

  public ScanReport scan(GivenOptions given) {
    return scan(plan(given, given.value() ? 0 : ScanPlan.DEFAULT_TOLERANCE_MS, 1L << 30));
  }

  public ScanReport scan(ScanPlan plan) {
    return TopicScan.run(this, plan, new TopicScan.Watcher() {});
  }

  @Override
  public String name() {
    return "topic";
  }

  @Override
  public boolean isFile() {
    return false;
  }

  @Override
  public Extent open(BooleanSupplier stop) {
    long records = logs.values().stream().mapToLong(List::size).sum();
    List<PartitionSampler> samplers = new ArrayList<>();
    for (List<ConsumerRecord<byte[], byte[]>> log : logs.values()) {
      PartitionSampler sampler = new PartitionSampler((double) log.size() / records);
      samplers.add(sampler);
      log.stream().takeWhile(sampler::offer).forEach(record -> {});
    }

    return new Extent(
        partitionCount,
        List.copyOf(logs.keySet()),
        records,
        removal,
        PartitionSampler.join(samplers),
        List.of());
  }

  @Override
  public <T> Ending read(
      BooleanSupplier stop,
      Function<List<ConsumerRecord<byte[], byte[]>>, T> prepare,
      Predicate<T> sink) {
    boolean complete = true;
    for (List<ConsumerRecord<byte[], byte[]>> log : logs.values()) {
      for (int from = 0; complete && from < log.size(); from += 500) {
        complete =
            !stop.getAsBoolean()
                && sink.test(prepare.apply(log.subList(from, Math.min(from + 500, log.size()))));
      }
    }
    return new Ending(new Coverage(fromBeginning, complete, true), complete, null);
  }
}
