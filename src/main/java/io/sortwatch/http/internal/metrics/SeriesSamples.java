package io.sortwatch.http.internal.metrics;

import static io.sortwatch.report.ReportJson.word;

import io.prometheus.metrics.model.snapshots.Labels;
import io.sortwatch.http.internal.GroupLabel;
import io.sortwatch.http.internal.metrics.TopicFigures.NamedSeries;
import io.sortwatch.http.internal.metrics.TopicFigures.SeriesRule;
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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Names the metrics of single series and alerts, and shares their cap among the topics. */
final class SeriesSamples {
  /** The most series that one scrape names, over all topics, unless there are more topics. */
  static final int MAX_SERIES = 200;

  private static final Map<String, Double> PER_SECOND = Map.of("ms", 1e3, "ns", 1e9);

  private final Samples samples;
  private final List<List<NamedSeries>> worst = new ArrayList<>();
  private final List<List<SeriesRule>> firing = new ArrayList<>();

  SeriesSamples(Samples samples) {
    this.samples = samples;
  }

  /** Copies the topic's series and their alerts, and adds its partitions' alerts at once. */
  void take(TopicFigures topic) {
    worst.add(topic.worst());
    firing.add(List.copyOf(topic.firing));
    topic.partitions.forEach(
        (number, partition) -> {
          // Only these have a scope, which keeps them apart from the alerts of a group named "*".
          Series all = new Series(topic.topic, number, DetailedAlert.ALL_GROUPS);
          Labels labels = labels(topic.monitor, all).add("scope", DetailedAlert.PARTITION);
          partition.ownAlerts.forEach((rule, fires) -> alert(labels, rule, fires));
          if (partition.late != null) {
            samples.count(
                "lateness_alert_firing",
                TopicSamples.labels(topic.monitor, topic.topic).add("partition", number.toString()),
                partition.late ? 1 : 0,
                "1 while the partition's records are later than --alert-late-above.");
          }
        });
  }

  void addInTurns() {
    inTurns(worst).forEach(this::series);
    inTurns(firing)
        .forEach(each -> alert(labels(each.monitor(), each.series()), each.rule(), true));
  }

  /** Takes each topic's first item, then each one's second, so that none crowds out the rest. */
  private static <T> List<T> inTurns(List<List<T>> topics) {
    return IntStream.range(0, MAX_SERIES)
        .boxed()
        .flatMap(turn -> topics.stream().filter(all -> turn < all.size()).map(all -> all.get(turn)))
        .limit(Math.max(MAX_SERIES, topics.size()))
        .toList();
  }

  private void series(NamedSeries named) {
    DetailedResult detailed = named.last();
    Result result = detailed.result();
    Labels labels = labels(named.monitor(), result.series());
    gauges(FieldTables.RESULT, detailed, labels, result.lagUnit());
    SequenceFigures sequence = detailed.sequence();
    if (sequence != null) {
      gauges(FieldTables.SEQUENCE, sequence, labels, null);
    }
    named.calm().forEach(rule -> alert(labels, rule, false));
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

  private void alert(Labels labels, Rule rule, boolean firing) {
    samples.count(
        "alert_firing",
        labels.add("rule", word(rule)),
        firing ? 1 : 0,
        "1 while the rule fires for the series or the partition.");
  }

  private static Labels labels(@Nullable String monitor, Series series) {
    return TopicSamples.labels(monitor, series.topic())
        .add("partition", Integer.toString(series.partition()))
        .add("group", GroupLabel.of(series.group()));
  }
}
