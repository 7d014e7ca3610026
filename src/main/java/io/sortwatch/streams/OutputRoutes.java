package io.sortwatch.streams;

import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedReject;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Publication;
import io.sortwatch.report.ReportJson;
import io.sortwatch.report.Result;
import io.sortwatch.report.Summary;
import io.sortwatch.sequence.SequenceFigures;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.jspecify.annotations.Nullable;

/**
 * The nodes below a processor, and which of them take each record that its monitors publish. There
 * is one sink for each kind of record and topic, however many monitors write there.
 */
final class OutputRoutes {
  private final String name;
  private final @Nullable String resultStream;
  private final Map<Class<? extends Publication>, OutputKind> byKind = new LinkedHashMap<>();

  /** Gives no topic for a kind that is switched off. */
  private record OutputKind(
      Function<Settings, Optional<String>> topic, Map<String, List<String>> childrenByTopic) {}

  /**
   * The first monitor's settings name the nodes.
   *
   * @param streamsResults whether results go on to the caller's own nodes, as well as to a topic
   */
  OutputRoutes(List<Settings> monitors, boolean streamsResults) {
    name = monitors.get(0).name();
    resultStream = streamsResults ? name + "-results" : null;
    add(DetailedResult.class, "results", monitors, each -> Optional.of(each.resultsTopic()));
    add(DetailedReject.class, "rejects", monitors, each -> Optional.of(each.rejectsTopic()));
    add(DetailedAlert.class, "alerts", monitors, each -> Optional.of(each.alertsTopic()));
    add(Summary.class, "summaries", monitors, Settings::summariesTopic);
  }

  void addSinks(KStream<String, Publication> monitor) {
    for (OutputKind kind : byKind.values()) {
      kind.childrenByTopic.forEach(
          (topic, children) ->
              monitor.to(topic, Produced.with(Serdes.String(), json()).withName(children.get(0))));
    }
  }

  KStream<String, Result> addResultStream(KStream<String, Publication> monitor) {
    return monitor.mapValues(result -> ((DetailedResult) result).result(), Named.as(resultStream));
  }

  /** Returns none if the monitor's settings leave the record out. */
  List<String> childrenFor(Settings monitor, Publication publication) {
    boolean leftOut =
        monitor.isDisorderedResultsOnly()
            && publication instanceof DetailedResult result
            && !isDisordered(result);
    return leftOut ? List.of() : childrenFor(monitor, publication.getClass());
  }

  /** There is no default: a kind that the constructor does not list is an error. */
  List<String> childrenFor(Settings monitor, Class<?> type) {
    OutputKind kind = byKind.get(type);
    if (kind == null) {
      throw new IllegalArgumentException("OutputRoutes has no topic for " + type.getName() + ".");
    }
    return kind.topic.apply(monitor).map(kind.childrenByTopic::get).orElse(List.of());
  }

  private void add(
      Class<? extends Publication> type,
      String word,
      List<Settings> monitors,
      Function<Settings, Optional<String>> topicOf) {
    Map<String, List<String>> children = new LinkedHashMap<>();
    for (String topic : monitors.stream().map(topicOf).flatMap(Optional::stream).toList()) {
      String sink = name + "-" + word + "-sink" + (children.isEmpty() ? "" : "-" + children.size());
      children.putIfAbsent(
          topic,
          type == DetailedResult.class && resultStream != null
              ? List.of(sink, resultStream)
              : List.of(sink));
    }
    byKind.put(type, new OutputKind(topicOf, children));
  }

  private static boolean isDisordered(DetailedResult result) {
    SequenceFigures sequence = result.sequence();
    return result.stale().orElseThrow() > 0 || (sequence != null && !sequence.isZero());
  }

  private static Serde<Publication> json() {
    return Serdes.serdeFrom(
        (name, publication) -> ReportJson.writePublication(publication),
        (name, bytes) -> {
          throw new UnsupportedOperationException("A sink reads nothing.");
        });
  }
}
