package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Application;
import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.streams.Settings;
import io.sortwatch.streams.Sortwatch;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;

/** The topics to watch. They never include one that Sortwatch writes. */
public sealed interface InputTopics {
  /** The summaries of other applications, as far as their names tell. */
  String OTHERS_SUMMARIES = ".*sortwatch.*\\.summaries";

  boolean includes(String topic);

  /** Returns the named topics, or those that match now. */
  List<String> topics(Cluster cluster);

  /** Returns the job's topology, with the application's padding topic as one more source. */
  Topology topology(Job job, Optional<String> padding);

  /** Throws {@link IllegalArgumentException} if a topic is one of Sortwatch's own. */
  static InputTopics named(List<String> topics, Settings settings) {
    List<String> names = topics.stream().map(String::strip).distinct().toList();
    for (String name : names) {
      if (name.matches(ownTopics(settings))) {
        throw new IllegalArgumentException(
            ("Topic '%s' is both an input and one that Sortwatch writes, which would loop: change"
                    + " --input, or --output, --rejects, --alerts or --summaries.")
                .formatted(name));
      }
    }
    return new Named(names);
  }

  /** Throws {@link IllegalArgumentException} if the regular expression is malformed. */
  static InputTopics matching(String regex, Settings settings) {
    String excluded =
        String.join(
            "|",
            "__.*",
            ownTopics(settings),
            Pattern.quote(Job.defaultSummariesTopic(settings)),
            OTHERS_SUMMARIES);
    try {
      String wanted = Pattern.compile(regex).pattern();
      return new Matching(regex, Pattern.compile("(?!(?:" + excluded + ")$)(?:" + wanted + ")"));
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(
          "--input-pattern takes a regular expression, such as 'orders\\..*': %s."
              .formatted(e.getDescription()),
          e);
    }
  }

  private static String ownTopics(Settings settings) {
    return Stream.concat(Job.outputs(settings).stream(), settings.summariesTopic().stream())
        .map(Pattern::quote)
        .collect(Collectors.joining("|", "", "|" + Application.ANY_INTERNAL_TOPIC));
  }

  /** A list of topics, all of which must exist. */
  record Named(List<String> names) implements InputTopics {
    @Override
    public boolean includes(String topic) {
      return names.contains(topic);
    }

    @Override
    public List<String> topics(Cluster cluster) {
      return names;
    }

    @Override
    public Topology topology(Job job, Optional<String> padding) {
      StreamsBuilder builder = new StreamsBuilder();
      List<String> sources = Stream.concat(names.stream(), padding.stream()).toList();
      Sortwatch.watch(builder, sources, job.selection(), job.settings());
      return builder.build();
    }

    @Override
    public String toString() {
      return String.join(", ", names);
    }
  }

  /** Whatever topics match, now or later. */
  record Matching(String given, Pattern pattern) implements InputTopics {
    @Override
    public boolean includes(String topic) {
      return pattern.matcher(topic).matches();
    }

    @Override
    public List<String> topics(Cluster cluster) {
      return cluster.topics().stream().filter(this::includes).toList();
    }

    /** Matches any padding topic, so as to follow one that another instance creates later. */
    @Override
    public Topology topology(Job job, Optional<String> padding) {
      StreamsBuilder builder = new StreamsBuilder();
      Pattern sources = Pattern.compile(job.application().paddingTopics() + "|" + pattern);
      Sortwatch.watch(builder, sources, job.selection(), job.settings());
      return builder.build();
    }

    @Override
    public String toString() {
      return "topics that match " + given;
    }
  }
}
