package io.sortwatch.cli;

import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The file that {@code count} or {@code replay} reads, and the options that describe it. */
final class FileArgument {
  @Parameters(
      paramLabel = "FILE",
      description =
          "A list of values, JSON, JSON Lines, CSV, TSV, a log or Avro, gzipped or not; - is"
              + " standard input.")
  private String name = "";

  @Mixin private final FileLayoutOptions layout;

  FileArgument(Terminal terminal) {
    layout = new FileLayoutOptions(terminal);
  }

  <T> T read(FileLayoutOptions.Use<T> use) {
    return layout.read(name, use);
  }
}
