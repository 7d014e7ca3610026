package io.sortwatch.scan.internal.source;

import io.sortwatch.cluster.internal.ConsumerSetup;
import io.sortwatch.scan.internal.source.RecordSource.Ending;
import io.sortwatch.scan.internal.source.RecordSource.Extent;
import io.sortwatch.text.internal.Figures;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** A range of one topic, read with a consumer that belongs to no group. */
public final class TopicSource implements RecordSource {
  /** A scan's consumer must fail, and not jump ahead, when its records are deleted. */
  public static final ConsumerSetup CONSUMER =
      ConsumerSetup.READER
          .require(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none")
          .prefer(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 2_000)
          .prefer(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 8 << 20)
          .prefer(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10)
          .prefer(ConsumerConfig.RECEIVE_BUFFER_CONFIG, -1)
          .prefer(ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, 30_000);

  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final int SAMPLED_PARTITIONS = 24;

  /**
   * What the cluster says of a topic.
   *
   * @param highWatermarks the end of each partition, open transactions included
   */
  public record TopicFacts(String name, List<Long> highWatermarks, Removal removal) {}

  private final Consumer<byte[], byte[]> consumer;
  private final TopicFacts topic;
  private final RangeRequest request;
  private final boolean partitionsInTurn;
  private final RangeReader reader;
  private List<OffsetRange> ranges = List.of();

  /** With {@code partitionsInTurn} it is slower, but the batches always come in the same order. */
  public TopicSource(
      Consumer<byte[], byte[]> consumer,
      TopicFacts topic,
      RangeRequest request,
      boolean partitionsInTurn) {
    this.consumer = consumer;
    this.topic = topic;
    this.request = request;
    this.partitionsInTurn = partitionsInTurn;
    reader = new RangeReader(consumer, PATIENCE);
  }

  @Override
  public String name() {
    return topic.name;
  }

  @Override
  public boolean isFile() {
    return false;
  }

  @Override
  public Extent open(BooleanSupplier stop) {
    RangePlanner planner = new RangePlanner(consumer, reader, stop);
    List<OffsetRange> logs = planner.logs(partitions());
    List<OffsetRange> bounds = planner.between(logs, request);
    ranges = RangePlanner.newestOffsets(bounds, request.last());
    Map<OffsetRange, PartitionSampler> samplers = sample(stop);
    if (!ranges.equals(bounds)
        && (samplers.entrySet().stream().anyMatch(e -> e.getValue().skipsOffsets(e.getKey().from()))
            || !planner.endInRecords(ranges))) {
      ranges = planner.newestRecords(bounds, request.last());
      samplers = sample(stop);
    }
    return new Extent(
        logs.size(),
        ranges.stream()
            .filter(range -> range.size() > 0)
            .map(range -> range.partition().partition())
            .toList(),
        Math.min(request.last(), ranges.stream().mapToLong(OffsetRange::size).sum()),
        topic.removal,
        PartitionSampler.join(samplers.values()),
        request.untilMs().isPresent() ? List.of() : openTransactions(logs));
  }

  @Override
  public <T> Ending read(
      BooleanSupplier stop,
      Function<List<ConsumerRecord<byte[], byte[]>>, T> prepare,
      Predicate<T> sink) {
    Prefetcher<T> prefetcher = Prefetcher.start(target -> readInto(target, prepare));
    boolean complete = false;
    String failure = null;
    try {
      complete = prefetcher.drainTo(stop, sink);
    } catch (StalledException e) {
      failure = e.getMessage();
    } finally {
      prefetcher.cancelAndWait();
    }
    if (reader.wasOvertaken()) {
      String deleted =
          "Records of the range were deleted before they could be read, by retention or a"
              + " truncation: scan again, with --last or --since to start later.";
      return new Ending(
          new Coverage(false, false, false),
          false,
          failure == null ? deleted : deleted + " " + failure);
    }
    boolean fromBeginning = ranges.stream().allMatch(r -> r.from() == 0 && r.skipped() == 0);
    return new Ending(
        new Coverage(fromBeginning, complete && reachesEnd(), true), complete, failure);
  }

  private <T> void readInto(
      Prefetcher<T> prefetcher, Function<List<ConsumerRecord<byte[], byte[]>>, T> prepare) {
    List<List<OffsetRange>> turns =
        partitionsInTurn ? ranges.stream().map(List::of).toList() : List.of(ranges);
    for (List<OffsetRange> turn : turns) {
      reader.read(
          turn,
          prefetcher::isCancelled,
          (range, records) -> {
            prefetcher.put(prepare.apply(records));
            return true;
          });
    }
  }

  private Map<OffsetRange, PartitionSampler> sample(BooleanSupplier stop) {
    List<OffsetRange> largest =
        ranges.stream()
            .filter(range -> range.size() > 0)
            .sorted(Comparator.comparingLong(range -> -range.size()))
            .limit(SAMPLED_PARTITIONS)
            .toList();
    Map<OffsetRange, PartitionSampler> samplers = new LinkedHashMap<>();
    double offsets = largest.stream().mapToLong(OffsetRange::size).sum();
    largest.forEach(range -> samplers.put(range, new PartitionSampler(range.size() / offsets)));
    reader.read(
        largest,
        stop,
        (range, records) ->
            records.stream().allMatch(Objects.requireNonNull(samplers.get(range))::offer));
    return samplers;
  }

  private List<TopicPartition> partitions() {
    return IntStream.range(0, topic.highWatermarks.size())
        .mapToObj(number -> new TopicPartition(topic.name, number))
        .toList();
  }

  private boolean reachesEnd() {
    Map<TopicPartition, Long> ends = consumer.endOffsets(partitions());
    return ranges.stream()
        .allMatch(
            range ->
                Objects.equals(ends.get(range.partition()), range.to())
                    && topic.highWatermarks.get(range.partition().partition()) <= range.to());
  }

  private List<String> openTransactions(List<OffsetRange> logs) {
    long hidden =
        logs.stream()
            .mapToLong(log -> topic.highWatermarks.get(log.partition().partition()) - log.to())
            .filter(offsets -> offsets > 0)
            .sum();
    return hidden == 0
        ? List.of()
        : List.of(
            "A transaction is open, so the last %s could not be read."
                .formatted(Figures.count(hidden, "offset")));
  }
}
