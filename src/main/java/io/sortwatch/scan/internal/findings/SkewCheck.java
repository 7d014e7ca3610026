package io.sortwatch.scan.internal.findings;

import io.sortwatch.scan.internal.findings.ClockSkew.KeyOffset;
import io.sortwatch.scan.internal.findings.Finding.Cause;
import io.sortwatch.scan.internal.findings.Finding.Example;
import io.sortwatch.scan.internal.findings.TimeLog.TimeColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Looks for skewed keys in one of a topic's times.
 *
 * <p>Within a partition, offsets are only relative, and the majority is taken to be right. Where a
 * partition has few keys, the records' timestamps or the other partitions can show that it is not.
 */
final class SkewCheck {
  private static final int FEW_KEYS = 16;

  private record SkewedKey(KeyTrail key, double offset, Example example) {}

  private final String source;
  private final boolean inRecord;
  private final double unitsPerMs;
  private final List<SkewedKey> skewed = new ArrayList<>();
  private boolean evenlyDivided;

  /** Takes the time as {@code --value} would name it. */
  SkewCheck(SortedMap<Integer, TimeLog> logs, String source, boolean inRecord, double unitsPerMs) {
    this.source = source;
    this.inRecord = inRecord;
    this.unitsPerMs = unitsPerMs;
    if (logs.values().stream().noneMatch(log -> log.falls(inRecord))) {
      return;
    }
    SortedMap<Integer, TimeColumn> columns = new TreeMap<>();
    logs.forEach((partition, log) -> columns.put(partition, log.column(inRecord)));
    double commonEnd =
        median(
            columns.values().stream()
                .flatMapToLong(c -> Arrays.stream(c.lastTimes()))
                .asDoubleStream());
    columns.forEach((partition, column) -> check(partition, column, commonEnd, columns.size() > 1));
    skewed.sort(Comparator.comparingDouble(key -> -Math.abs(key.offset)));
  }

  boolean isFound() {
    return !skewed.isEmpty();
  }

  Finding finding() {
    List<String> names = skewed.stream().map(s -> String.valueOf(s.key.name())).distinct().toList();
    double worst = skewed.get(0).offset / unitsPerMs;
    String explanation =
        "By %s, %s in order but steadily %s%s %s the other keys%s: check the %s, or for a slower path to Kafka."
            .formatted(
                source,
                names.size() == 1 ? "this key is" : "these keys are",
                names.size() == 1 ? "about " : "apart, the worst about ",
                Wording.duration(Math.abs(worst)),
                worst < 0 ? "behind" : "ahead of",
                evenlyDivided ? ", or else it is the others that are off" : "",
                "sender's clock and time zone");
    return new Finding(
        Cause.CLOCK_SKEW,
        names.size(),
        names.stream().limit(10).toList(),
        skewed.stream().limit(5).map(SkewedKey::example).toList(),
        explanation);
  }

  private void check(int partition, TimeColumn column, double commonEnd, boolean hasPeers) {
    int keyCount = column.keys().size();
    List<KeyOffset> found =
        ClockSkew.find(column.keyNumbers(), column.times(), keyCount, unitsPerMs);
    if (found.isEmpty()) {
      return;
    }
    double[] offsets = new double[keyCount];
    found.forEach(key -> offsets[key.key()] = key.offset());
    OptionalDouble shift = OptionalDouble.empty();
    if (keyCount <= FEW_KEYS && inRecord) {
      shift = shift(offsets, k -> column.lastTimes()[k] - unitsPerMs * column.lastTimestamps()[k]);
    }
    if (keyCount <= FEW_KEYS && hasPeers && shift.isEmpty()) {
      shift = shift(offsets, key -> column.lastTimes()[key] - commonEnd);
    }
    evenlyDivided |= shift.isEmpty() && 2 * found.size() >= keyCount;
    double zero = shift.orElse(0);
    for (int key = 0; key < keyCount; key++) {
      if (Math.abs(offsets[key] - zero) > Math.abs(zero) / 4) {
        Example example = new Example(partition, column.lastOffsets()[key]);
        skewed.add(new SkewedKey(column.keys().get(key), offsets[key] - zero, example));
      }
    }
  }

  /**
   * Returns the relative offset of the keys that are right, if another estimate of each key's
   * offset agrees with the relative ones and so can tell.
   */
  private static OptionalDouble shift(double[] offsets, IntToDoubleFunction estimate) {
    double[] unblamed =
        IntStream.range(0, offsets.length)
            .filter(k -> offsets[k] == 0)
            .mapToDouble(estimate)
            .toArray();
    if (unblamed.length == 0) {
      return OptionalDouble.empty();
    }
    double majority = median(Arrays.stream(unblamed));
    for (int key = 0; key < offsets.length; key++) {
      double tolerance = Math.abs(offsets[key]) / 3;
      double own = estimate.applyAsDouble(key);
      if (Math.abs(own - majority - offsets[key]) < tolerance) {
        if (Math.abs(own) < tolerance) {
          return OptionalDouble.of(offsets[key]);
        }
        if (Math.abs(majority) < tolerance) {
          return OptionalDouble.of(0);
        }
      }
    }
    return OptionalDouble.empty();
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }
}
