package io.sortwatch;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;

/** Something that a test needs and a machine may lack. CI lacks nothing, so there it fails. */
public final class Prerequisite {
  private Prerequisite() {}

  /** Finds the first of these programs on the PATH, or leaves the test out and says so. */
  public static Path program(String... names) {
    for (String name : names) {
      for (String directory : System.getenv("PATH").split(File.pathSeparator, -1)) {
        Path candidate = Path.of(directory, name);
        if (Files.isRegularFile(candidate) && Files.isExecutable(candidate)) {
          return candidate;
        }
      }
    }
    return missing(names[0] + " is not on the PATH");
  }

  /** Returns the folder that {@code .ci/install-NAME} fills, or leaves the test out. */
  public static Path installedBy(String name) {
    String cache = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    Path folder =
        Path.of(cache.isEmpty() ? System.getenv("HOME") + "/.cache" : cache, "sortwatch", name);
    return Files.exists(folder.resolve("installed"))
        ? folder
        : missing(".ci/install-" + name + " has not been run");
  }

  /** Leaves the test out and says why, or fails it under {@code -Dsortwatch.complete}. */
  public static <T> T missing(String why) {
    if (Boolean.getBoolean("sortwatch.complete")) {
      throw new AssertionError("This run may leave nothing out, but " + why);
    }
    return leftOut(why);
  }

  /** Leaves the test out and says why, even in CI: for data that not everyone can get. */
  public static <T> T leftOut(String why) {
    String test =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames
                        .filter(frame -> frame.getClassName().matches("io\\.sortwatch.*(Test|IT)"))
                        .map(frame -> frame.getFileName() + ", " + frame.getMethodName())
                        .findFirst()
                        .orElse("a test"));
    System.err.println("LEFT OUT: " + test + ": " + why);
    return abort(why);
  }
}
