package io.sortwatch.service.internal;

import io.sortwatch.streams.Sortwatch;
import io.sortwatch.streams.internal.MonitorSpec;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;

/** Subscribes a job's topology to the topics of all its monitors. */
final class Sources {
  private Sources() {}

  /** Takes the application's padding topic as one more source. */
  static Topology topology(Job job, Optional<String> padding) {
    StreamsBuilder builder = new StreamsBuilder();
    List<MonitorSpec> monitors = job.monitors().stream().map(Monitor::spec).toList();
    if (job.patterns().isEmpty()) {
      List<String> topics = Stream.concat(job.namedTopics().stream(), padding.stream()).toList();
      Sortwatch.watchAll(builder, topics, monitors);
    } else {
      Sortwatch.watchAll(builder, pattern(job), monitors);
    }
    return builder.build();
  }

  /** Matches any padding topic, so as to follow one that another instance creates later. */
  private static Pattern pattern(Job job) {
    Set<String> choices = new LinkedHashSet<>(List.of(job.application().paddingTopics()));
    job.namedTopics().forEach(topic -> choices.add(Pattern.quote(topic)));
    job.patterns().forEach(pattern -> choices.add(pattern.pattern()));
    return Pattern.compile(String.join("|", choices));
  }
}
