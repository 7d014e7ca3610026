package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Application;
import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.streams.Settings;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The topics to watch. They never include one that Sortwatch writes. */
public sealed interface InputTopics {
  /** The summaries of other applications, as far as their names tell. */
  String OTHERS_SUMMARIES = ".*sortwatch.*\\.summaries";

  boolean includes(String topic);

  /** Returns those that exist now, as far as this user may know. */
  default List<String> topics(Cluster cluster) {
    return cluster.topics().stream().filter(this::includes).toList();
  }

  /**
   * Throws {@link IllegalArgumentException} if a topic is one of Sortwatch's own.
   *
   * @param settings those of every monitor of the job
   */
  static InputTopics named(List<String> topics, Settings... settings) {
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
  static InputTopics matching(String regex, Settings... settings) {
    String excluded =
        String.join(
            "|",
            "__.*",
            ownTopics(settings),
            anyOf(Stream.of(settings).map(Job::defaultSummariesTopic)),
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

  private static String ownTopics(Settings... settings) {
    Stream<String> written =
        Stream.of(settings)
            .flatMap(
                each -> Stream.concat(Job.outputs(each).stream(), each.summariesTopic().stream()));
    return anyOf(written) + "|" + Application.ANY_INTERNAL_TOPIC;
  }

  private static String anyOf(Stream<String> topics) {
    return topics.distinct().map(Pattern::quote).collect(Collectors.joining("|"));
  }

  /** A list of topics. */
  record Named(List<String> names) implements InputTopics {
    @Override
    public boolean includes(String topic) {
      return names.contains(topic);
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
    public String toString() {
      return "topics that match " + given;
    }
  }
}
