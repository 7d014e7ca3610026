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
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.jspecify.annotations.Nullable;

/** The nodes below a monitor, and which of them take each record that it publishes. */
final class OutputRoutes {
  private final Settings settings;
  private final String resultStream;
  private final Map<Class<? extends Publication>, OutputRoute> byKind = new LinkedHashMap<>();

  /** The topic is null, and there are no children, for a kind that is switched off. */
  private record OutputRoute(@Nullable String topic, List<String> children) {}

  OutputRoutes(Settings settings) {
    this.settings = settings;
    resultStream = settings.name() + "-results";
    add(DetailedResult.class, settings.resultsTopic(), sink("results"), resultStream);
    add(DetailedReject.class, settings.rejectsTopic(), sink("rejects"));
    add(DetailedAlert.class, settings.alertsTopic(), sink("alerts"));
    add(Summary.class, settings.summariesTopic().orElse(null), sink("summaries"));
  }

  /** Adds the nodes, and returns the results. */
  KStream<String, Result> connect(KStream<String, Publication> monitor) {

    for (OutputRoute route : byKind.values()) {
      if (route.topic != null) {
        monitor.to(
            route.topic, Produced.with(Serdes.String(), json()).withName(route.children.get(0)));
      }
    }
    return monitor.mapValues(result -> ((DetailedResult) result).result(), Named.as(resultStream));
  }

  /** Returns none if the settings leave the record out. */
  List<String> childrenFor(Publication publication) {
    boolean leftOut =
        settings.isDisorderedResultsOnly()
            && publication instanceof DetailedResult result
            && !isDisordered(result);
    return leftOut ? List.of() : childrenFor(publication.getClass());
  }

  /** There is no default: a kind that the constructor does not list is an error. */
  List<String> childrenFor(Class<?> kind) {
    OutputRoute route = byKind.get(kind);
    if (route == null) {
      throw new IllegalArgumentException("OutputRoutes has no topic for " + kind.getName() + ".");
    }
    return route.children;
  }

  private void add(Class<? extends Publication> kind, @Nullable String topic, String... children) {
    byKind.put(kind, new OutputRoute(topic, topic == null ? List.of() : List.of(children)));
  }

  private String sink(String kind) {
    return settings.name() + "-" + kind + "-sink";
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
