package io.sortwatch.http.internal.metrics;

import static io.sortwatch.report.ReportJson.word;

import io.prometheus.metrics.model.snapshots.Labels;
import io.sortwatch.http.internal.GroupLabel;
import io.sortwatch.http.internal.metrics.TopicSnapshot.PartitionSnapshot;
import io.sortwatch.http.internal.metrics.TopicSnapshot.SeriesRule;
import io.sortwatch.report.Alert.Rule;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Result;
import io.sortwatch.report.Series;
import io.sortwatch.report.internal.FieldTable;
import io.sortwatch.report.internal.FieldTables;
import io.sortwatch.report.internal.PublishedField;
import io.sortwatch.report.internal.PublishedField.Gauge;
import io.sortwatch.sequence.SequenceFigures;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Names the metrics of single series and alerts, and shares their cap among the topics. */
public final class SeriesSamples {
  /** The most series that one scrape names, over all topics. */
  static final int MAX_SERIES = 200;

  private static final Map<String, Double> PER_SECOND = Map.of("ms", 1e3, "ns", 1e9);

  private final Samples samples;

  private SeriesSamples(Samples samples) {
    this.samples = samples;
  }

  public static void add(Samples samples, List<TopicSnapshot> topics) {
    SeriesSamples out = new SeriesSamples(samples);
    inTurns(topics, TopicSnapshot::worst, out::series);
    inTurns(
        topics, TopicSnapshot::firing, (topic, r) -> out.alert(labels(r.series()), r.rule(), true));
    topics.forEach(out::partitionAlerts);
  }

  /** Takes each topic's first item, then each one's second, so that none crowds out the rest. */
  private static <T> void inTurns(
      List<TopicSnapshot> topics,
      Function<TopicSnapshot, List<T>> items,
      BiConsumer<TopicSnapshot, T> action) {
    List<TopicSnapshot> left = new ArrayList<>(topics);
    int room = MAX_SERIES;
    for (int turn = 0; room > 0 && !left.isEmpty(); turn++) {
      int rank = turn;
      left.removeIf(topic -> items.apply(topic).size() <= rank);
      for (TopicSnapshot topic : left.subList(0, Math.min(room, left.size()))) {
        action.accept(topic, items.apply(topic).get(rank));
        room--;
      }
    }
  }

  private void series(TopicSnapshot topic, DetailedResult detailed) {
    Result result = detailed.result();
    Labels labels = labels(result.series());
    gauges(FieldTables.RESULT, detailed, labels, result.lagUnit());
    SequenceFigures sequence = detailed.sequence();
    if (sequence != null) {
      gauges(FieldTables.SEQUENCE, sequence, labels, null);
    }
    for (Rule rule : Rule.values()) {
      if (topic.calm().contains(new SeriesRule(result.series(), rule))) {
        alert(labels, rule, false);
      }
    }
  }

  /** Adds each field that has a gauge and a value. A lag that is a time is given in seconds. */
  private <T> void gauges(FieldTable<T> table, T record, Labels labels, @Nullable String lagUnit) {
    Double perSecond = lagUnit == null ? null : PER_SECOND.get(lagUnit);
    for (PublishedField<T, ?> field : table.rows()) {
      Gauge gauge = field.gauge();
      if (gauge != null && field.valueIn(record) instanceof Number number) {
        if (gauge.lag() && perSecond != null) {
          samples.own(
              gauge.name() + "_seconds", labels, number.doubleValue() / perSecond, gauge.help());
        } else {
          samples.own(gauge.name(), labels, number.doubleValue(), gauge.help());
        }
      }
    }
  }

  /** Only these have a scope, which keeps them apart from the alerts of a group named "*". */
  private void partitionAlerts(TopicSnapshot topic) {
    for (PartitionSnapshot partition : topic.partitions()) {
      Series all = new Series(topic.topic(), partition.number(), DetailedAlert.ALL_GROUPS);
      partition
          .alerts()
          .forEach(
              (rule, firing) ->
                  alert(labels(all).add("scope", DetailedAlert.PARTITION), rule, firing));
    }
  }

  private void alert(Labels labels, Rule rule, boolean firing) {
    samples.count(
        "alert_firing",
        labels.add("rule", word(rule)),
        firing ? 1 : 0,
        "1 while the rule fires for the series or the partition.");
  }

  private static Labels labels(Series series) {
    return Labels.of(
        "topic", series.topic(),
        "partition", Integer.toString(series.partition()),
        "group", GroupLabel.of(series.group()));
  }
}
