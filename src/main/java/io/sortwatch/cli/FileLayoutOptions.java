package io.sortwatch.cli;

import io.sortwatch.input.BadFileException;
import io.sortwatch.input.FileOptions;
import io.sortwatch.input.InputFile;
import io.sortwatch.text.internal.Escaping;
import io.sortwatch.text.internal.Failure;
import io.sortwatch.text.internal.Progress;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe a file, and the opening of one. */
final class FileLayoutOptions {
  /** What a command does with its file. */
  interface Use<T> {
    T apply(InputFile file) throws IOException;
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "list, table or json. Default: worked out from the content.")
  private FileOptions.@Nullable Format format;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description =
          "What separates a table's cells: one character, tab or space. Default: worked out.")
  private @Nullable String delimiter;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding, if it is not UTF-8, UTF-16 or Windows-1252.")
  private @Nullable String encoding;

  @Option(
      names = "--decimal-mark",
      paramLabel = "MARK",
      description = "point if numbers are written like 1,234.5, or comma if like 1.234,5.")
  private FileOptions.@Nullable DecimalMark decimalMark;

  private final Terminal terminal;

  FileLayoutOptions(Terminal terminal) {
    this.terminal = terminal;
  }

  /**
   * Opens a file, or - for standard input, for one use, and turns whatever is wrong with it into a
   * {@link Failure}.
   */
  <T> T read(String name, Use<T> use) {
    FileOptions options =
        Failure.checkingUsage(() -> new FileOptions(format, delimiter(), charset(), decimalMark));
    try (InputStream bytes = name.equals("-") ? terminal.in() : open(name);
        Progress progress = new Progress(bytes, size(name), terminal.err())) {
      return use.apply(new InputFile(progress, options, note -> tell(progress, note)));
    } catch (BadFileException e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw Failure.failed("Cannot read " + name + ": " + e.getMessage() + ".");
    }
  }

  private void tell(Progress progress, String note) {
    progress.erase();
    terminal.err().println("sortwatch: " + Escaping.forTerminal(note));
  }

  private static InputStream open(String name) throws IOException {
    Path path;
    try {
      path = Path.of(name);
    } catch (InvalidPathException e) {
      throw Failure.usage(
          "Cannot open " + name + " in this locale: set LC_ALL=C.UTF-8, or pipe the file to '-'.");
    }
    if (Files.isDirectory(path)) {
      throw Failure.usage(name + " is a directory: name one file.");
    }
    if (!Files.isReadable(path)) {
      throw Failure.usage(
          Files.notExists(path)
              ? "There is no file " + name + ": check the path, or pass - for standard input."
              : "This user may not read " + name + ": check its permissions.");
    }
    // Unlike a channel, this also reads pipes such as /dev/stdin.
    return new FileInputStream(path.toFile());
  }

  private static long size(String name) {
    return name.equals("-") ? 0 : Path.of(name).toFile().length();
  }

  private @Nullable Character delimiter() {
    if (delimiter == null) {
      return null;
    }
    String character =
        switch (delimiter) {
          case "tab", "\\t" -> "\t";
          case "space" -> " ";
          default -> delimiter;
        };
    if (character.length() != 1) {
      throw Failure.usage("--delimiter takes one character, or the word tab or space.");
    }
    return character.charAt(0);
  }

  private @Nullable Charset charset() {
    try {
      return encoding == null ? null : Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw Failure.usage(
          "--encoding does not know '" + encoding + "': try a name such as windows-1251 or GBK.");
    }
  }
}
