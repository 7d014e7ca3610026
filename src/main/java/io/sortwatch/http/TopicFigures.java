package io.sortwatch.http;

import io.sortwatch.report.Alert.Rule;
import io.sortwatch.report.PartitionObserver;
import io.sortwatch.report.PartitionObserver.Outcome;
import io.sortwatch.report.Result;
import io.sortwatch.report.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * What this instance has seen of one topic, in memory that does not grow with its groups.
 *
 * <p>Only the worst series and the first alerts are kept by name. The rest are counted. Counts of
 * records take no lock; all else is guarded by this object.
 */
final class TopicFigures {
  /** One rule of one series. */
  record Alarm(Series series, Rule rule) {}

  /**
   * A copy for one scrape.
   *
   * @param latest the latest windows of every partition
   * @param lastResultMs 0 before the first result
   * @param calm the rules of the worst series that are known not to fire
   */
  record Snapshot(
      String topic,
      int partitions,
      Map<Outcome, Long> records,
      long timesAhead,
      long openWindows,
      WindowTotals published,
      WindowTotals latest,
      long lastResultMs,
      Map<Rule, Long> firingCounts,
      List<Result> worst,
      List<Alarm> firing,
      Set<Alarm> calm) {}

  private final String topic;
  private final Map<Outcome, LongAdder> records = new EnumMap<>(Outcome.class);
  private final LongAdder timesAhead = new LongAdder();
  private final Map<Integer, Partition> partitions = new HashMap<>();
  private final WorstSeries<Series, Result> worst = new WorstSeries<>(Metrics.MAX_SERIES);
  private final Set<Alarm> alarms = new LinkedHashSet<>();
  private WindowTotals published = WindowTotals.NONE;
  private long lastResultMs;

  TopicFigures(String topic) {
    this.topic = topic;
    for (Outcome outcome : Outcome.values()) {
      records.put(outcome, new LongAdder());
    }
  }

  /** Starts the partition afresh. An earlier observer of it can then change only the counters. */
  synchronized PartitionObserver assign(int number) {
    forget(number);
    Partition partition = new Partition(number);
    partitions.put(number, partition);
    return partition;
  }

  synchronized boolean unassigned() {
    return partitions.isEmpty();
  }

  synchronized Snapshot snapshot() {
    Map<Outcome, Long> outcomes = new EnumMap<>(Outcome.class);
    records.forEach((outcome, count) -> outcomes.put(outcome, count.sum()));
    Map<Rule, Long> firingCounts = new EnumMap<>(Rule.class);
    alarms.forEach(alarm -> firingCounts.merge(alarm.rule(), 1L, Long::sum));
    long openWindows = 0;
    WindowTotals latest = WindowTotals.NONE;
    for (Partition partition : partitions.values()) {
      openWindows += partition.openWindows;
      latest = latest.plus(partition.latest);
      for (Rule rule : Rule.values()) {
        firingCounts.merge(rule, partition.unnamed(rule), Long::sum);
      }
    }
    List<Result> results = worst.values();
    return new Snapshot(
        topic,
        partitions.size(),
        outcomes,
        timesAhead.sum(),
        openWindows,
        published,
        latest,
        lastResultMs,
        firingCounts,
        results,
        List.copyOf(alarms),
        calm(results));
  }

  private Set<Alarm> calm(List<Result> results) {
    List<Alarm> calm = new ArrayList<>();
    for (Result result : results) {
      Partition partition = partitions.get(result.partition());
      for (Rule rule : Rule.values()) {
        Alarm alarm = new Alarm(result.series(), rule);
        if (partition != null && partition.unnamed(rule) == 0 && !alarms.contains(alarm)) {
          calm.add(alarm);
        }
      }
    }
    return Set.copyOf(calm);
  }

  /** A series that fires keeps its place, unless so many fire that they would hide the worst. */
  private boolean pinned(Series series) {
    return !alarms.isEmpty()
        && alarms.size() <= Metrics.MAX_SERIES / 2
        && Arrays.stream(Rule.values()).anyMatch(rule -> alarms.contains(new Alarm(series, rule)));
  }

  private void forget(int number) {
    Partition partition = partitions.remove(number);
    if (partition != null) {
      partition.current = false;
      worst.removeIf(result -> result.partition() == number);
      alarms.removeIf(alarm -> alarm.series().partition() == number);
    }
  }

  private final class Partition implements PartitionObserver {
    private final int number;
    private final Map<Rule, Long> unnamedAlarms = new EnumMap<>(Rule.class);
    private volatile long openWindows;
    private boolean current = true;

    /** The windows since the last one that began at or after {@link #latestEnd}. */
    private WindowTotals latest = WindowTotals.NONE;

    private long latestEnd = Long.MIN_VALUE;
    private @Nullable String lastGroup;

    Partition(int number) {
      this.number = number;
    }

    long unnamed(Rule rule) {
      return unnamedAlarms.getOrDefault(rule, 0L);
    }

    @Override
    public void records(Outcome outcome, long count) {
      Objects.requireNonNull(records.get(outcome)).add(count);
    }

    @Override
    public void timesAhead(long count) {
      timesAhead.add(count);
    }

    @Override
    public void openWindows(long count) {
      openWindows = count;
    }

    @Override
    public void published(Result result) {
      WindowTotals totals = WindowTotals.of(result);
      Series series = result.series();
      synchronized (TopicFigures.this) {
        published = published.plus(totals);
        lastResultMs = System.currentTimeMillis();
        if (!current) {
          return;
        }
        if (result.windowStart() >= latestEnd) {
          latest = WindowTotals.NONE;
          latestEnd = result.windowEnd();
        }
        latest = latest.plus(totals);
        lastGroup = result.group();
        worst.offer(series, result, pinned(series), totals.invPerN());
      }
    }

    @Override
    public void alertState(@Nullable String group, Rule rule, boolean firing) {
      Alarm alarm = new Alarm(new Series(topic, number, group), rule);
      synchronized (TopicFigures.this) {
        if (!current) {
          return;
        }
        if (!firing) {
          if (!alarms.remove(alarm)) {
            unnamedAlarms.put(rule, Math.max(0, unnamed(rule) - 1));
          }
        } else if (alarms.size() < Metrics.MAX_SERIES) {
          alarms.add(alarm);
        } else if (!alarms.contains(alarm)) {
          unnamedAlarms.put(rule, unnamed(rule) + 1);
        }
        worst.pin(alarm.series(), pinned(alarm.series()));
      }
    }

    @Override
    public void expired(@Nullable String group) {
      Series series = new Series(topic, number, group);
      synchronized (TopicFigures.this) {
        if (!current) {
          return;
        }
        worst.remove(series);
        for (Rule rule : Rule.values()) {
          alarms.remove(new Alarm(series, rule));
        }
        // If the series that published last has gone quiet, so have all the others.
        if (Objects.equals(group, lastGroup)) {
          latest = WindowTotals.NONE;
        }
      }
    }

    @Override
    public void revoked() {
      synchronized (TopicFigures.this) {
        if (current) {
          forget(number);
        }
      }
    }
  }
}
