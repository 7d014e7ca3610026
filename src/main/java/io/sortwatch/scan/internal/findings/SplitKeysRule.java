package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.checks.HeapLimit;
import io.sortwatch.scan.internal.checks.LongColumn;
import io.sortwatch.scan.internal.checks.RecordLog;
import io.sortwatch.scan.internal.checks.SeriesIndex;
import io.sortwatch.scan.internal.discovery.Entity.Standing;
import io.sortwatch.scan.internal.findings.Finding.Cause;
import io.sortwatch.scan.internal.findings.Finding.Example;
import io.sortwatch.text.internal.Figures;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds entities that are on more than one partition, and the hashing that would put them there.
 */
final class SplitKeysRule {
  /** Explanations are tried on this many keys. */
  private static final int KEYS_TO_EXPLAIN = 1_000;

  /** An explanation must fit this share of them. */
  private static final double FIT = 0.8;

  private final ScanContext context;
  private final RecordLog log;
  private final SeriesIndex entities;
  private final boolean byKey;
  private final int partitionCount;

  /** The series that have a record of their own. A copy may be sent anywhere. */
  private final BitSet begun = new BitSet();

  private final LongColumn firstOffsets;
  private final LongColumn firstTimesMs;
  private final LongColumn lastTimesMs;

  /** The bytes that a producer hashed, for the first keys that came to a second partition. */
  private final Map<Integer, byte[]> keyBytes = new HashMap<>();

  SplitKeysRule(ScanContext context, int partitionCount) {
    this.context = context;
    this.partitionCount = partitionCount;
    log = context.log();
    byKey = context.plan().entity().standing() != Standing.NEEDS_KEY;
    entities = byKey ? log.keys : log.series;
    HeapLimit heap = context.settings().heap();
    firstOffsets = new LongColumn(heap);
    firstTimesMs = new LongColumn(heap);
    lastTimesMs = new LongColumn(heap);
  }

  /** Takes the key of the log's newest row. */
  void acceptKey(byte @Nullable [] key) {
    int series = entities.seriesOf(log.size() - 1);
    if (byKey
        && key != null
        && series >= 0
        && entities.owner(series) != series
        && keyBytes.size() < KEYS_TO_EXPLAIN) {
      keyBytes.putIfAbsent(entities.owner(series), key);
    }
  }

  /** Takes a row that is no copy. */
  void accept(long row) {
    int series = entities.seriesOf(row);
    if (partitionCount > 1 && entities.isNamed(series)) {
      if (!begun.get(series)) {
        begun.set(series);
        firstOffsets.set(series, log.offset(row));
        firstTimesMs.set(series, log.timestampMs(row));
      }
      lastTimesMs.set(series, log.timestampMs(row));
    }
  }

  Optional<Finding> conclude() {
    Map<Integer, List<Integer>> homes = new TreeMap<>();
    BitSet placed = new BitSet();
    BitSet split = new BitSet();
    for (int series = begun.nextSetBit(0); series >= 0; series = begun.nextSetBit(series + 1)) {
      int owner = entities.owner(series);
      // Some clients send an empty key for none.
      if (placed.get(owner) && !"".equals(entities.name(owner))) {
        split.set(owner);
      }
      placed.set(owner);
    }
    split.stream()
        .filter(owner -> !byKey || keyBytes.containsKey(owner))
        .limit(KEYS_TO_EXPLAIN)
        .forEach(owner -> homes.put(owner, new ArrayList<>()));
    begun.stream()
        .forEach(
            series ->
                Optional.ofNullable(homes.get(entities.owner(series)))
                    .ifPresent(all -> all.add(series)));
    homes.values().forEach(all -> all.sort(Comparator.comparingLong(firstTimesMs::get)));
    return homes.isEmpty()
        ? Optional.empty()
        : Optional.of(finding(split.cardinality(), List.copyOf(homes.values())));
  }

  /** Takes the series of some split entities, each in the order in which they began. */
  private Finding finding(int count, List<List<Integer>> examined) {
    long alternating =
        examined.stream()
            .filter(
                homes ->
                    IntStream.range(1, homes.size())
                        .anyMatch(
                            i ->
                                firstTimesMs.get(homes.get(i)) < lastTimesMs.get(homes.get(i - 1))))
            .count();
    long fromMs =
        examined.stream().mapToLong(homes -> firstTimesMs.get(homes.get(1))).min().orElseThrow();
    long untilMs =
        examined.stream().flatMap(List::stream).mapToLong(lastTimesMs::get).max().orElseThrow();
    String movement =
        2 * alternating > examined.size()
            ? "alternates between partitions"
            : "moved once to another partition";
    String evidence =
        "%s %s%s, so a consumer can read its newer records first."
            .formatted(
                (count == 1 ? "One " : "Each of " + Figures.number(count) + " ")
                    + (byKey ? "key" : "value")
                    + (count == 1 ? "" : "s")
                    + (byKey ? "" : " of " + entity()),
                alternating == 0 || alternating == examined.size()
                    ? movement
                    : "is on several partitions",
                fromMs < 0 ? "" : ", from " + Finding.instant(fromMs));
    return new Finding(
        Cause.SPLIT_KEYS,
        count,
        null,
        examined.stream()
            .limit(10)
            .map(homes -> String.valueOf(entities.name(homes.get(0))))
            .toList(),
        examined.stream()
            .flatMap(homes -> homes.stream().limit(2))
            .limit(4)
            .map(s -> new Example(entities.partition(s), firstOffsets.get(s)))
            .toList(),
        fromMs < 0 ? null : fromMs,
        fromMs < 0 ? null : untilMs,
        false,
        evidence,
        byKey
            ? advice(examined, alternating)
            : "Make " + entity() + " the key of every record, so that each keeps to one partition.",
        List.of());
  }

  private String entity() {
    return String.join(",", context.plan().entity().groupBy());
  }

  private String advice(List<List<Integer>> examined, long alternating) {
    Optional<String> growth = addedPartitions(examined);
    // Alternating keys rule out growth, unless clocks disagree. A few keys can fit both by chance.
    return twoHashes(examined)
        .map(
            hashes ->
                "Give every producer the same partitioner, such as partitioner=murmur2_random in librdkafka: %s explain the two places%s."
                    .formatted(
                        hashes,
                        growth
                            .filter(g -> alternating == 0)
                            .map(g -> ", though so does " + g)
                            .orElse("")))
        .or(
            () ->
                growth.map(
                    how ->
                        "Check what consumers made of these keys when partitions were added: "
                            + how
                            + " explains the two places."))
        .orElse(
            "Look for a producer that names partitions itself, or has a random, round-robin or custom partitioner: no usual hash explains the places.");
  }

  private Optional<String> twoHashes(List<List<Integer>> examined) {
    for (KeyHash one : KeyHash.values()) {
      for (KeyHash other : EnumSet.range(one, KeyHash.FNV_1A)) {
        if (other != one && fits(examined, one, partitionCount, other)) {
          return Optional.of(one.description() + " and " + other.description());
        }
      }
    }
    return Optional.empty();
  }

  private Optional<String> addedPartitions(List<List<Integer>> examined) {
    for (KeyHash hash : KeyHash.values()) {
      for (int before = partitionCount - 1; before > 0; before--) {
        if (fits(examined, hash, before, hash)) {
          return Optional.of(
              "%s over %s and then %s partitions"
                  .formatted(hash.description(), before, partitionCount));
        }
      }
    }
    return Optional.empty();
  }

  /** Whether one hash over some count of partitions, and another over all, give the places. */
  private boolean fits(List<List<Integer>> examined, KeyHash one, int onesCount, KeyHash other) {
    int fitting = 0;
    for (List<Integer> homes : examined) {
      byte[] key = Objects.requireNonNull(keyBytes.get(entities.owner(homes.get(0))));
      long first = one.of(key) % onesCount;
      long second = other.of(key) % partitionCount;
      fitting +=
          homes.stream().map(entities::partition).allMatch(p -> p == first || p == second) ? 1 : 0;
    }
    return fitting >= FIT * examined.size();
  }
}
