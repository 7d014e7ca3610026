package io.sortwatch.cli;

import io.sortwatch.streams.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what is published, and where. */
final class OutputOptions {
  @Option(
      names = "--output",
      paramLabel = "TOPIC",
      description = "Where results go. Default: sortwatch.metrics.")
  String output = "sortwatch.metrics";

  @Option(
      names = "--rejects",
      paramLabel = "TOPIC",
      description = "Where unusable records are reported. Default: sortwatch.rejects.")
  String rejects = "sortwatch.rejects";

  @Option(
      names = "--alerts",
      paramLabel = "TOPIC",
      description = "Where alerts go. Default: sortwatch.alerts.")
  String alerts = "sortwatch.alerts";

  @Option(
      names = "--summaries",
      paramLabel = "TOPIC|off",
      description =
          "Where the summary of each window of each partition goes. Default: --output plus"
              + " .summaries, if that topic can be written.")
  @Nullable String summaries;

  @Option(
      names = "--publish",
      paramLabel = "all|disordered",
      description =
          "Publish every result (all, the default), or only those with something to report.")
  String publish = "all";

  /** Applies all but the default summaries topic, which depends on the cluster. */
  Settings applyTo(Settings base) {
    Settings settings = base.withTopics(output, rejects, alerts);
    if (summaries != null && !summaries.equals("off")) {
      settings = settings.withSummaries(summaries);
    }
    return switch (publish) {
      case "all" -> settings;
      case "disordered" -> settings.withDisorderedResultsOnly();
      default ->
          throw new IllegalArgumentException(
              "--publish takes all or disordered, not '" + publish + "'.");
    };
  }

  boolean wantsDefaultSummaries() {
    return summaries == null;
  }
}
