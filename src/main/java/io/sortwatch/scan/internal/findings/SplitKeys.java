package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.findings.Finding.Cause;
import io.sortwatch.scan.internal.findings.Finding.Example;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** Finds keys that are on more than one partition, and the hashing that would put them there. */
final class SplitKeys {
  /** Explanations are tried on this many keys. */
  private static final int KEYS_TO_EXPLAIN = 1_000;

  /** An explanation must fit this share of them. */
  private static final double FIT = 0.8;

  private record Home(int partition, KeyTrail trail) {}

  /** One key's partitions, in the order in which it came to them. */
  private record SplitKey(List<Home> homes) {
    KeyTrail first() {
      return homes.get(0).trail;
    }

    boolean alternates() {
      return IntStream.range(1, homes.size())
          .anyMatch(i -> homes.get(i).trail.firstTimeMs < homes.get(i - 1).trail.lastTimeMs);
    }

    boolean isAt(long one, long other) {
      return homes.stream().allMatch(home -> home.partition == one || home.partition == other);
    }
  }

  private final int partitionCount;
  private final List<SplitKey> examined = new ArrayList<>();
  private long count;
  private long alternating;

  private SplitKeys(int partitionCount) {
    this.partitionCount = partitionCount;
  }

  /** Takes the keys of each partition that had records. */
  static Optional<Finding> find(SortedMap<Integer, KeyTable> tables, int partitionCount) {
    if (tables.size() < 2) {
      return Optional.empty();
    }
    List<Home> homes = new ArrayList<>();
    tables.forEach((number, table) -> table.stream().forEach(t -> homes.add(new Home(number, t))));
    Comparator<Home> byName = (a, b) -> Arrays.compare(a.trail.utf8, b.trail.utf8);
    homes.sort(byName);
    SplitKeys split = new SplitKeys(partitionCount);
    for (int from = 0; from < homes.size(); ) {
      int to = from + 1;
      while (to < homes.size() && byName.compare(homes.get(from), homes.get(to)) == 0) {
        to++;
      }
      if (to - from > 1) {
        split.add(new ArrayList<>(homes.subList(from, to)));
      }
      from = to;
    }
    return split.count == 0 ? Optional.empty() : Optional.of(split.finding());
  }

  private void add(List<Home> homes) {
    homes.sort(
        Comparator.<Home>comparingLong(home -> home.trail.firstTimeMs)
            .thenComparingLong(home -> home.trail.lastTimeMs));
    SplitKey key = new SplitKey(homes);
    count++;
    alternating += key.alternates() ? 1 : 0;
    if (examined.size() < KEYS_TO_EXPLAIN) {
      examined.add(key);
    }
  }

  private Finding finding() {
    List<String> groups =
        examined.stream().limit(10).map(key -> String.valueOf(key.first().name())).toList();
    List<Example> examples =
        examined.stream()
            .flatMap(key -> key.homes.stream().limit(2))
            .limit(4)
            .map(home -> new Example(home.partition, home.trail.firstOffset))
            .toList();
    return new Finding(Cause.SPLIT_KEYS, count, groups, examples, movement() + ", " + cause());
  }

  private String movement() {
    if (alternating == 0) {
      return count == 1 ? "The key moved once to another partition" : "The keys each moved once";
    }
    if (alternating == count) {
      return (count == 1 ? "The key alternates" : "The keys alternate") + " between partitions";
    }
    return "Of these keys, %s alternate between partitions and %s moved once"
        .formatted(Wording.number(alternating), Wording.number(count - alternating));
  }

  private String cause() {
    Optional<String> producers = twoHashes();
    Optional<String> growth = addedPartitions();
    // Alternating keys rule out growth, unless clocks disagree. A few keys can fit both by chance.
    if (producers.isPresent()) {
      return "and %s explain the two places%s: give every producer the same partitioner, such as partitioner=murmur2_random in librdkafka."
          .formatted(
              producers.get(),
              growth.filter(g -> alternating == 0).map(g -> ", though so does " + g).orElse(""));
    }
    return growth
        .map(
            how ->
                "and "
                    + how
                    + " explains the two places: after partitions are added, a consumer can read a"
                    + " key's new records before its old ones.")
        .orElse(
            "and neither murmur2 with CRC-32 nor added partitions explain the places: check for"
                + " a producer that names partitions itself, or has a round-robin or custom"
                + " partitioner.");
  }

  private Optional<String> twoHashes() {
    for (KeyHash one : KeyHash.values()) {
      long[] ones = hashes(one);
      for (KeyHash other : EnumSet.range(one, KeyHash.FNV_1A)) {
        if (other != one && fits(ones, partitionCount, hashes(other))) {
          return Optional.of(one.description() + " and " + other.description());
        }
      }
    }
    return Optional.empty();
  }

  private Optional<String> addedPartitions() {
    for (KeyHash hash : KeyHash.values()) {
      long[] hashes = hashes(hash);
      for (int before = partitionCount - 1; before > 0; before--) {
        if (fits(hashes, before, hashes)) {
          return Optional.of(
              "%s over %s and then %s partitions"
                  .formatted(hash.description(), before, partitionCount));
        }
      }
    }
    return Optional.empty();
  }

  private long[] hashes(KeyHash hash) {
    return examined.stream().mapToLong(key -> hash.of(key.first().key())).toArray();
  }

  /** Whether one hash over some count of partitions, and another over all, give the places. */
  private boolean fits(long[] ones, int onesCount, long[] others) {
    long fitting =
        IntStream.range(0, ones.length)
            .filter(i -> examined.get(i).isAt(ones[i] % onesCount, others[i] % partitionCount))
            .count();
    return fitting >= FIT * ones.length;
  }
}
