package io.sortwatch.streams;

import io.sortwatch.report.DetailedReject;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Publication;
import io.sortwatch.report.ReportJson;
import io.sortwatch.report.Result;
import io.sortwatch.report.Summary;
import io.sortwatch.sequence.SequenceFigures;
import java.util.List;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;

/** The nodes below a monitor, and which of them take each record that it publishes. */
final class OutputRoutes {
  private final Settings settings;
  private final String resultStream;
  private final List<String> results;
  private final List<String> rejects;
  private final List<String> alerts;
  private final List<String> summaries;

  OutputRoutes(Settings settings) {
    String name = settings.name();
    this.settings = settings;
    resultStream = name + "-results";
    results = List.of(name + "-results-sink", resultStream);
    rejects = List.of(name + "-rejects-sink");
    alerts = List.of(name + "-alerts-sink");
    summaries = settings.summariesTopic().isEmpty() ? List.of() : List.of(name + "-summaries-sink");
  }

  /** Adds the nodes, and returns the results. */
  KStream<String, Result> connect(KStream<String, Publication> monitor) {
    addSink(monitor, settings.resultsTopic(), results);
    addSink(monitor, settings.rejectsTopic(), rejects);
    addSink(monitor, settings.alertsTopic(), alerts);
    settings.summariesTopic().ifPresent(topic -> addSink(monitor, topic, summaries));
    return monitor.mapValues(result -> ((DetailedResult) result).result(), Named.as(resultStream));
  }

  /** Returns none if the settings leave the record out. */
  List<String> childrenFor(Publication publication) {
    if (publication instanceof DetailedResult result) {
      return !settings.isDisorderedResultsOnly() || isDisordered(result) ? results : List.of();
    }
    if (publication instanceof Summary) {
      return summaries;
    }
    return publication instanceof DetailedReject ? rejects : alerts;
  }

  private static boolean isDisordered(DetailedResult result) {
    SequenceFigures sequence = result.sequence();
    return result.stale().orElseThrow() > 0 || (sequence != null && !sequence.isZero());
  }

  private static void addSink(
      KStream<String, Publication> monitor, String topic, List<String> route) {
    Serde<Publication> json =
        Serdes.serdeFrom(
            (name, publication) -> ReportJson.writePublication(publication),
            (name, bytes) -> {
              throw new UnsupportedOperationException("A sink reads nothing.");
            });
    monitor.to(topic, Produced.with(Serdes.String(), json).withName(route.get(0)));
  }
}
