package io.sortwatch.cli;

import io.sortwatch.count.InversionCounter;
import io.sortwatch.text.internal.Failure;
import picocli.CommandLine.Option;

/** The option that chooses the counter, which {@code run}, {@code scan} and {@code count} share. */
final class CounterOption {
  @Option(
      names = "--counter",
      paramLabel = "fast|paper",
      description =
          "Count with shortcuts (fast, the default), or by the paper's algorithm alone. The"
              + " results are the same.")
  private String name = "fast";

  InversionCounter counter() {
    return switch (name) {
      case "fast" -> InversionCounter.fast();
      case "paper" -> InversionCounter.paper();
      default -> throw Failure.usage("--counter takes fast or paper, not '" + name + "'.");
    };
  }
}
