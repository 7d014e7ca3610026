package io.sortwatch.scan.internal.source;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;

/** Turns a {@link RangeRequest} into offsets, as the log stands now. */
final class RangePlanner {
  /** A timestamp this far past a bound may be a stray, which must not move the bound. */
  private static final long STRAY_MS = Duration.ofDays(1).toMillis();

  private final Consumer<byte[], byte[]> consumer;
  private final RangeReader reader;
  private final BooleanSupplier stop;

  RangePlanner(Consumer<byte[], byte[]> consumer, RangeReader reader, BooleanSupplier stop) {
    this.consumer = consumer;
    this.reader = reader;
    this.stop = stop;
  }

  /** Returns each partition's committed records. */
  List<OffsetRange> logs(List<TopicPartition> partitions) {
    Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
    Map<TopicPartition, Long> beginnings = consumer.beginningOffsets(partitions);
    return partitions.stream()
        .map(
            p -> new OffsetRange(p, requireNonNull(beginnings.get(p)), requireNonNull(ends.get(p))))
        .toList();
  }

  /** Returns the part of each log between the request's two times. */
  List<OffsetRange> between(List<OffsetRange> logs, RangeRequest request) {
    long[] froms = logs.stream().mapToLong(OffsetRange::from).toArray();
    long[] tos = logs.stream().mapToLong(OffsetRange::to).toArray();
    request.sinceMs().ifPresent(timeMs -> findTime(logs, timeMs, froms));
    request.untilMs().ifPresent(timeMs -> findTime(logs, timeMs, tos));
    return IntStream.range(0, logs.size())
        .mapToObj(i -> new OffsetRange(logs.get(i).partition(), froms[i], tos[i]))
        .toList();
  }

  /** Returns the newest offsets, which are as many records unless some offsets hold none. */
  static List<OffsetRange> newestOffsets(List<OffsetRange> bounds, long count) {
    long[] shares = share(count, bounds.stream().mapToLong(OffsetRange::size).toArray());
    return IntStream.range(0, shares.length)
        .mapToObj(
            i -> {
              OffsetRange all = bounds.get(i);
              return new OffsetRange(all.partition(), all.to() - shares[i], all.to());
            })
        .toList();
  }

  /** Returns the newest records, by counting them further and further back. */
  List<OffsetRange> newestRecords(List<OffsetRange> bounds, long count) {
    long[] froms = bounds.stream().mapToLong(OffsetRange::to).toArray();
    long[] found = new long[froms.length];
    long[] shares;
    Map<OffsetRange, Integer> toCount = new LinkedHashMap<>();
    do {
      toCount.clear();
      long[] most = new long[froms.length];
      Arrays.setAll(most, i -> found[i] + froms[i] - bounds.get(i).from());
      shares = share(count, most);
      for (int i = 0; i < froms.length; i++) {
        OffsetRange all = bounds.get(i);
        if (found[i] < shares[i]) {
          long further = Math.max(2 * (shares[i] - found[i]), (all.to() - froms[i]) / 2);
          long from = Math.max(all.from(), froms[i] - further);
          toCount.put(new OffsetRange(all.partition(), from, froms[i]), i);
          froms[i] = from;
        }
      }
      reader.read(
          toCount.keySet(),
          stop,
          (range, records) -> {
            found[requireNonNull(toCount.get(range))] += records.size();
            return true;
          });
    } while (!toCount.isEmpty() && !stop.getAsBoolean());
    List<OffsetRange> ranges = new ArrayList<>();
    for (int i = 0; i < froms.length; i++) {
      OffsetRange all = bounds.get(i);
      ranges.add(
          new OffsetRange(all.partition(), froms[i], all.to(), Math.max(0, found[i] - shares[i])));
    }
    return ranges;
  }

  /** Returns whether the last offset of every range holds a record. */
  boolean endInRecords(List<OffsetRange> ranges) {
    Set<OffsetRange> lasts = new HashSet<>();
    ranges.stream()
        .filter(range -> range.size() > 0)
        .forEach(
            range -> lasts.add(new OffsetRange(range.partition(), range.to() - 1, range.to())));
    reader.read(List.copyOf(lasts), stop, (range, records) -> lasts.remove(range));
    return lasts.isEmpty();
  }

  /** Shares a count equally, and passes on what the small partitions cannot take. */
  static long[] share(long count, long[] sizes) {
    long[] shares = new long[sizes.length];
    List<Integer> smallestFirst =
        IntStream.range(0, sizes.length)
            .boxed()
            .sorted(Comparator.comparingLong(i -> sizes[i]))
            .toList();
    long left = count;
    int takers = sizes.length;
    for (int i : smallestFirst) {
      shares[i] = Math.min(sizes[i], left / takers--);
      left -= shares[i];
    }
    return shares;
  }

  private void findTime(List<OffsetRange> logs, long timeMs, long[] offsets) {
    Map<TopicPartition, Long> wanted = new HashMap<>();
    logs.forEach(log -> wanted.put(log.partition(), Math.max(timeMs, 0)));
    Map<TopicPartition, OffsetAndTimestamp> found = consumer.offsetsForTimes(wanted);
    for (int i = 0; i < offsets.length; i++) {
      OffsetRange log = logs.get(i);
      OffsetAndTimestamp first = found.get(log.partition());
      offsets[i] = first == null ? log.to() : Math.min(first.offset(), log.to());
      if (first != null && first.timestamp() - timeMs > STRAY_MS) {
        offsets[i] = skipStrays(new OffsetRange(log.partition(), offsets[i], log.to()), timeMs);
      }
    }
  }

  /** Returns the first offset at or after the time that is not a lone one far ahead. */
  private long skipStrays(OffsetRange rest, long timeMs) {
    long[] bound = {rest.to()};
    int[] inARow = {0};
    reader.read(
        List.of(rest),
        stop,
        (range, records) -> {
          for (ConsumerRecord<byte[], byte[]> record : records) {
            if (record.timestamp() < timeMs) {
              bound[0] = rest.to();
              inARow[0] = 0;
            } else {
              bound[0] = Math.min(bound[0], record.offset());
              if (record.timestamp() - timeMs <= STRAY_MS || ++inARow[0] == 16) {
                return false;
              }
            }
          }
          return true;
        });
    return bound[0];
  }
}
