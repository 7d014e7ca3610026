package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.streams.Sortwatch;
import io.sortwatch.streams.internal.MonitorSpec;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;

/**
 * Subscribes a job's topology to the topics of all its monitors.
 *
 * <p>Streams fails if a listed topic is missing, so a job that goes on without some subscribes to a
 * pattern. It also fails on a topic that it may not read, so the pattern leaves those out.
 */
final class Sources {
  private Sources() {}

  /**
   * Builds the topology.
   *
   * @param padding what {@link InternalTopics#fit} returned, which is one more source
   */
  static Topology topology(Cluster cluster, Job job, InputLayout layout, Optional<String> padding) {
    StreamsBuilder builder = new StreamsBuilder();
    List<MonitorSpec> monitors = job.monitors().stream().map(Monitor::spec).toList();
    if (job.patterns().isEmpty() && InputLayout.needsEveryInput(cluster, job)) {
      List<String> topics = Stream.concat(job.namedTopics().stream(), padding.stream()).toList();
      Sortwatch.watchAll(builder, topics, monitors);
    } else {
      Sortwatch.watchAll(builder, pattern(job, layout.denied().keySet()), monitors);
    }
    return builder.build();
  }

  /** Matches any padding topic, so as to follow one that another instance creates later. */
  private static Pattern pattern(Job job, Set<String> denied) {
    Set<String> choices = new LinkedHashSet<>(List.of(job.application().paddingTopics()));
    job.namedTopics().forEach(topic -> choices.add(Pattern.quote(topic)));
    job.patterns().forEach(pattern -> choices.add(pattern.pattern()));
    String wanted = String.join("|", choices);
    String unwanted = denied.stream().map(Pattern::quote).collect(Collectors.joining("|"));
    return Pattern.compile(
        denied.isEmpty() ? wanted : "(?!(?:" + unwanted + ")$)(?:" + wanted + ")");
  }
}
