package io.sortwatch.cli;

import io.sortwatch.input.Selection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where each record's time is. */
final class TimeOptions {
  @Option(
      names = "--time",
      paramLabel = "SOURCE",
      description =
          "Each record's time: field:PATH, match:REGEX or, on a topic, timestamp (the default) or"
              + " header:NAME, with :int64 or :int32 if binary. It drives windows and lateness."
              + " replay stamps records with it, or else with the time of sending.")
  @Nullable String source;

  @Option(
      names = "--time-unit",
      paramLabel = "UNIT",
      description = "What a number in --time counts: s, ms, us, ns, or auto (the default).")
  String unit = "auto";

  Selection applyTo(Selection selection) {
    return selection.withTime(source == null ? "timestamp" : source).withTimeUnit(unit);
  }

  boolean isTimestamp() {
    return source == null || source.equals("timestamp");
  }
}
