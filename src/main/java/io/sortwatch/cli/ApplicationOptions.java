package io.sortwatch.cli;

import io.sortwatch.cluster.internal.Application;
import io.sortwatch.text.internal.Failure;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say whose state this is. */
final class ApplicationOptions {
  @Option(
      names = "--application-id",
      paramLabel = "ID",
      description = "Instances with one id share the work and the state. Default: sortwatch.")
  String id = "sortwatch";

  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description =
          "Where run keeps its copy of the state. Default: sortwatch in $XDG_STATE_HOME, or else in"
              + " ~/.local/state. reset accepts this and ignores it: the next run drops the old copy.")
  @Nullable Path stateDir;

  Application application(Terminal terminal) {
    if (!id.matches("[a-zA-Z0-9][a-zA-Z0-9._-]{0,199}")) {
      throw Failure.usage(
          "--application-id becomes part of topic names: use up to 200 letters, digits, dots,"
              + " dashes and underscores, starting with a letter or digit.");
    }
    if (stateDir != null) {
      return new Application(id, stateDir);
    }
    String stateHome = terminal.env().getOrDefault("XDG_STATE_HOME", "");
    Path parent =
        stateHome.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".local", "state")
            : Path.of(stateHome);
    return new Application(id, parent.resolve("sortwatch"));
  }
}
