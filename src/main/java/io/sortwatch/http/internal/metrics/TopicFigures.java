package io.sortwatch.http.internal.metrics;

import io.sortwatch.http.internal.InstanceFigures;
import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.http.internal.WorstSeries;
import io.sortwatch.report.Alert.Rule;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Lateness;
import io.sortwatch.report.PartitionObserver;
import io.sortwatch.report.PartitionObserver.Outcome;
import io.sortwatch.report.Result;
import io.sortwatch.report.Series;
import io.sortwatch.report.Summary;
import io.sortwatch.report.internal.SeriesRank;
import io.sortwatch.report.internal.Totals;
import io.sortwatch.sequence.SequenceFigures;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What this instance has seen of one topic of one monitor, in memory that does not grow with its
 * groups.
 *
 * <p>Only the worst series and the first alerts are kept by name. The rest are counted. Counts of
 * records take no lock; all else is guarded by this object, which a scrape locks while it reads.
 */
public final class TopicFigures {
  /** Past this many topics, each keeps a smaller share of its series by name. */
  private static final int TOPICS_IN_FULL = 25;

  private static final int MIN_SERIES = 4;

  /** One rule of one series. */
  record SeriesRule(@Nullable String monitor, Series series, Rule rule) {}

  /** A series' last result, and its rules that are known not to fire. */
  record NamedSeries(@Nullable String monitor, DetailedResult last, List<Rule> calm) {}

  final @Nullable String monitor;
  final String topic;
  final Map<Outcome, LongAdder> records = new EnumMap<>(Outcome.class);
  final LongAdder timesAhead = new LongAdder();
  final Map<Integer, PartitionFigures> partitions = new HashMap<>();
  final Set<SeriesRule> firing = new LinkedHashSet<>();
  private final WorstSeries<Series, DetailedResult> worst =
      new WorstSeries<>(SeriesSamples.MAX_SERIES);
  private int maxSeries = SeriesSamples.MAX_SERIES;
  long results;
  Totals measured = Totals.NONE;

  /** Summed apart from {@code measured}, because it can outgrow a {@code long}. */
  double inversions;

  @Nullable SequenceFigures sequence;
  long lastResultMs;

  public TopicFigures(MonitoredTopic id) {
    this.monitor = id.monitor();
    this.topic = id.topic();
    for (Outcome outcome : Outcome.values()) {
      records.put(outcome, new LongAdder());
    }
  }

  /** Starts the partition afresh. An earlier observer of it can then change only the counters. */
  public synchronized PartitionObserver assign(int number) {
    forget(number);
    PartitionFigures partition = new PartitionFigures(number);
    partitions.put(number, partition);
    return partition;
  }

  public synchronized boolean unassigned() {
    return partitions.isEmpty();
  }

  public MonitoredTopic id() {
    return new MonitoredTopic(monitor, topic);
  }

  /** Keeps to an equal share of the metrics' memory among this many topics. */
  public synchronized void shareRoom(int topics) {
    int shares = Math.max(TOPICS_IN_FULL, topics);
    maxSeries = Math.max(MIN_SERIES, SeriesSamples.MAX_SERIES * TOPICS_IN_FULL / shares);
    worst.resize(maxSeries);
  }

  public synchronized InstanceFigures inBrief() {
    long alerts = Arrays.stream(Rule.values()).mapToLong(this::firingCount).sum();
    alerts += partitions.values().stream().filter(each -> Boolean.TRUE.equals(each.late)).count();
    OptionalLong grace = lateness(Lateness::maxMs);
    return new InstanceFigures(
        alerts, lastResultMs, latest(), grace.isPresent() ? grace.getAsLong() : null);
  }

  /** Sums each partition's latest window. */
  synchronized Totals latest() {
    return partitions.values().stream()
        .map(each -> each.latest.totals())
        .reduce(Totals.NONE, Totals::plus);
  }

  /** Returns the largest of one figure among each partition's latest window. */
  synchronized OptionalLong lateness(ToLongFunction<Lateness> figureMs) {
    return partitions.values().stream()
        .map(each -> each.latest.lateness())
        .filter(Objects::nonNull)
        .mapToLong(figureMs)
        .max();
  }

  /** Counts the alerts on series and on partitions, named or not. */
  synchronized long firingCount(Rule rule) {
    long count = firing.stream().filter(alert -> alert.rule() == rule).count();
    for (PartitionFigures partition : partitions.values()) {
      count += partition.unnamed(rule) + (partition.ownAlerts.getOrDefault(rule, false) ? 1 : 0);
    }
    return count;
  }

  synchronized List<NamedSeries> worst() {
    return worst.values().stream()
        .map(last -> new NamedSeries(monitor, last, calmRules(last)))
        .toList();
  }

  private List<Rule> calmRules(DetailedResult last) {
    PartitionFigures partition = partitions.get(last.partition());
    return Arrays.stream(Rule.values())
        .filter(rule -> partition != null && partition.unnamed(rule) == 0)
        .filter(rule -> !firing.contains(new SeriesRule(monitor, last.result().series(), rule)))
        .toList();
  }

  /** A series that fires keeps its place, unless so many fire that they would hide the worst. */
  private boolean pinned(Series series) {
    return !firing.isEmpty()
        && firing.size() <= maxSeries / 2
        && Arrays.stream(Rule.values())
            .anyMatch(rule -> firing.contains(new SeriesRule(monitor, series, rule)));
  }

  private void forget(int number) {
    PartitionFigures partition = partitions.remove(number);
    if (partition != null) {
      partition.current = false;
      worst.removeIf(result -> result.partition() == number);
      firing.removeIf(alert -> alert.series().partition() == number);
    }
  }

  final class PartitionFigures implements PartitionObserver {
    private final int number;
    private final Map<Rule, Long> unnamedAlerts = new EnumMap<>(Rule.class);

    /** Whether each rule on its stale share fires, for those that ever have. */
    final Map<Rule, Boolean> ownAlerts = new EnumMap<>(Rule.class);

    /** Whether its alert on lateness fires, if it ever has. */
    @Nullable Boolean late;

    final LatestWindows latest = new LatestWindows();
    volatile long openWindows;
    private boolean current = true;

    PartitionFigures(int number) {
      this.number = number;
    }

    long unnamed(Rule rule) {
      return unnamedAlerts.getOrDefault(rule, 0L);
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
      measured(DetailedResult.of(result));
    }

    @Override
    public void measured(DetailedResult result) {
      Totals totals = Totals.of(result);
      Series series = result.result().series();
      synchronized (TopicFigures.this) {
        results++;
        measured = measured.plus(totals);
        inversions += (double) totals.inversions();
        sequence = Totals.sum(sequence, result.sequence());
        lastResultMs = System.currentTimeMillis();
        if (current) {
          latest.add(result);
          worst.offer(series, result, SeriesRank.of(result, pinned(series)));
        }
      }
    }

    @Override
    public void summarized(Summary summary) {
      synchronized (TopicFigures.this) {
        latest.add(summary);
      }
    }

    @Override
    public void partitionAlertState(Rule rule, boolean fires) {
      synchronized (TopicFigures.this) {
        ownAlerts.put(rule, fires);
      }
    }

    @Override
    public void partitionAlertState(String measure, Rule rule, boolean fires) {
      if (measure.equals(DetailedAlert.LATENESS)) {
        synchronized (TopicFigures.this) {
          late = fires;
        }
      } else {
        PartitionObserver.super.partitionAlertState(measure, rule, fires);
      }
    }

    @Override
    public void alertState(@Nullable String group, Rule rule, boolean fires) {
      SeriesRule alert = new SeriesRule(monitor, new Series(topic, number, group), rule);
      synchronized (TopicFigures.this) {
        if (!current) {
          return;
        }
        if (!fires) {
          if (!firing.remove(alert)) {
            unnamedAlerts.put(rule, Math.max(0, unnamed(rule) - 1));
          }
        } else if (firing.size() < maxSeries) {
          firing.add(alert);
        } else if (!firing.contains(alert)) {
          unnamedAlerts.put(rule, unnamed(rule) + 1);
        }
        worst.pin(alert.series(), pinned(alert.series()));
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
          firing.remove(new SeriesRule(monitor, series, rule));
        }
        latest.expired(group);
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
