package io.sortwatch.cli;

import io.sortwatch.input.Selection;
import picocli.CommandLine.Option;

/** The options that say what is measured, which {@code run} and {@code count} share. */
final class SelectionOptions {
  @Option(
      names = "--value",
      paramLabel = "SOURCE",
      description =
          "What to measure: payload (the default: an integer or a JSON array of them) or"
              + " field:PATH (a JSON field or a file's column). On a topic, also timestamp, key,"
              + " header:NAME, int64 or int32.")
  private String value = "payload";

  @Option(
      names = "--group-by",
      paramLabel = "SOURCE",
      description =
          "What is measured apart: field:PATH or, on a topic, key (the default), partition or"
              + " header:NAME.")
  private String groupBy = "key";

  @Option(
      names = "--scale",
      paramLabel = "N",
      description = "Multiply decimal values by 10^N, exactly. Default: 0.")
  private int scale;

  @Option(
      names = "--wrap-bits",
      paramLabel = "N",
      description = "The values are an N-bit counter that wraps around to 0. N is 2 to 36.")
  private int wrapBits;

  /**
   * Returns the options as a selection.
   *
   * @throws IllegalArgumentException with a sentence that names the option at fault
   */
  Selection selection() {
    return Selection.defaults()
        .withValue(value)
        .withGroupBy(groupBy)
        .withScale(scale)
        .withWrapBits(wrapBits);
  }
}
