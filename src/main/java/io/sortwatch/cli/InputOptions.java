package io.sortwatch.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name the topics to read. */
final class InputOptions {
  @Option(names = "--input", paramLabel = "TOPIC", split = ",", description = "Topics to measure.")
  List<String> topics = new ArrayList<>();

  @Option(
      names = "--input-pattern",
      paramLabel = "REGEX",
      description = "Measure the topics whose whole name matches, but never Sortwatch's own.")
  @Nullable String pattern;
}
