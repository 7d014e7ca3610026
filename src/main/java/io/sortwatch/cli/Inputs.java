package io.sortwatch.cli;

import io.sortwatch.input.Selection;
import io.sortwatch.streams.Settings;
import io.sortwatch.streams.Sortwatch;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.apache.kafka.streams.StreamsBuilder;

/** The topics to watch. They never include one that Sortwatch writes. */
sealed interface Inputs {
  /** The internal topics of any Sortwatch application. */
  String STATE_TOPICS = ".*-sortwatch-(?:state|settings)-changelog";

  boolean includes(String topic);

  /** Returns those that exist now, or that must. */
  List<String> topics(Cluster cluster);

  void watch(StreamsBuilder builder, Selection selection, Settings settings);

  /** Throws {@link IllegalArgumentException} if a topic is one of Sortwatch's own. */
  static Inputs named(List<String> topics, Settings settings) {
    List<String> names = topics.stream().map(String::strip).distinct().toList();
    for (String name : names) {
      if (name.matches(ownTopics(settings))) {
        throw new IllegalArgumentException(
            ("Topic '%s' is both an input and one that Sortwatch writes, which would loop: change"
                    + " --input, or --output, --rejects or --alerts.")
                .formatted(name));
      }
    }
    return new Named(names);
  }

  /** Throws {@link IllegalArgumentException} if the expression is not one. */
  static Inputs matching(String regex, Settings settings) {
    try {
      String wanted = Pattern.compile(regex).pattern();
      return new Matching(
          regex, Pattern.compile("(?!(?:__.*|" + ownTopics(settings) + ")$)(?:" + wanted + ")"));
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(
          "--input-pattern takes a regular expression, such as 'orders\\..*': %s."
              .formatted(e.getDescription()),
          e);
    }
  }

  private static String ownTopics(Settings settings) {
    return Job.outputs(settings).stream()
        .map(Pattern::quote)
        .collect(Collectors.joining("|", "", "|" + STATE_TOPICS));
  }

  /** A list of topics, all of which must exist. */
  record Named(List<String> names) implements Inputs {
    @Override
    public boolean includes(String topic) {
      return names.contains(topic);
    }

    @Override
    public List<String> topics(Cluster cluster) {
      return names;
    }

    @Override
    public void watch(StreamsBuilder builder, Selection selection, Settings settings) {
      Sortwatch.watch(builder, names, selection, settings);
    }

    @Override
    public String toString() {
      return String.join(", ", names);
    }
  }

  /** Whatever topics match, now or later. */
  record Matching(String given, Pattern pattern) implements Inputs {
    @Override
    public boolean includes(String topic) {
      return pattern.matcher(topic).matches();
    }

    @Override
    public List<String> topics(Cluster cluster) {
      return Cluster.await(cluster.admin().listTopics().names()).stream()
          .filter(this::includes)
          .toList();
    }

    @Override
    public void watch(StreamsBuilder builder, Selection selection, Settings settings) {
      Sortwatch.watch(builder, pattern, selection, settings);
    }

    @Override
    public String toString() {
      return "topics that match " + given;
    }
  }
}
