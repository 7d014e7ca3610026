package io.sortwatch.scan.internal.findings;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values of one partition, for plots. When it is full, it thins out the values that are far
 * from any unexpected one, so that early trouble is still there at the end of a long scan.
 */
public final class ValueLog {
  /** How many points a plot shows before the first unexpected value and after the last. */
  private static final int CONTEXT = 100;

  private static final int MAX_POINTS = 1_200;

  /** One value of a plot. */
  public record Point(long offset, long value, boolean unexpected) {}

  /** One series around its first trouble, and how many of its logged values were unexpected. */
  public record Plot(int partition, @Nullable String group, long unexpected, List<Point> points) {}

  private final int capacity;
  private final List<KeyTrail> groups = new ArrayList<>();
  private final List<Point> points = new ArrayList<>();

  ValueLog(int capacity) {
    this.capacity = Math.max(capacity, 4 * CONTEXT);
  }

  void add(KeyTrail group, long offset, long value, boolean unexpected) {
    if (points.size() == capacity) {
      thin();
    }
    groups.add(group);
    points.add(new Point(offset, value, unexpected));
  }

  /** Returns the series with the most unexpected values. */
  List<Plot> plots(int partition, int most) {
    Map<KeyTrail, Long> trouble = new LinkedHashMap<>();
    for (int i = 0; i < points.size(); i++) {
      if (points.get(i).unexpected) {
        trouble.merge(groups.get(i), 1L, Long::sum);
      }
    }
    return trouble.entrySet().stream()
        .sorted(Map.Entry.<KeyTrail, Long>comparingByValue().reversed())
        .limit(most)
        .map(e -> new Plot(partition, e.getKey().name(), e.getValue(), excerpt(e.getKey())))
        .toList();
  }

  private List<Point> excerpt(KeyTrail group) {
    List<Point> own =
        IntStream.range(0, points.size())
            .filter(i -> groups.get(i).equals(group))
            .mapToObj(points::get)
            .toList();
    IntSummaryStatistics unexpected =
        IntStream.range(0, own.size()).filter(i -> own.get(i).unexpected).summaryStatistics();
    int from = Math.max(0, unexpected.getMin() - CONTEXT);
    int to = Math.min(own.size(), Math.min(unexpected.getMax() + CONTEXT, from + MAX_POINTS));
    return List.copyOf(own.subList(from, to));
  }

  /** Keeps the earliest trouble with its surroundings in up to half the log, and a third else. */
  private void thin() {
    BitSet near = new BitSet();
    int nearCount = 0;
    for (int i = 0; i < points.size() && nearCount < capacity / 2; i++) {
      if (points.get(i).unexpected) {
        int from = Math.max(near.length(), i - CONTEXT);
        near.set(from, i + CONTEXT);
        nearCount += i + CONTEXT - from;
      }
    }
    int kept = 0;
    for (int i = 0; i < points.size(); i++) {
      // By a hash, since every third record could miss some of the keys that take turns.
      if ((near.get(i) && kept < capacity * 3 / 4) || SeenRecords.mix(i + 1L) % 3 == 0) {
        groups.set(kept, groups.get(i));
        points.set(kept++, points.get(i));
      }
    }
    groups.subList(kept, groups.size()).clear();
    points.subList(kept, points.size()).clear();
  }
}
