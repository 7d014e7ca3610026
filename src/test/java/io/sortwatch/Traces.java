package io.sortwatch;

import java.nio.file.Path;

/** Recorded out-of-order traffic, which is kept outside the project under its own licence. */
public final class Traces {
  private Traces() {}

  /** Returns one file of the folder that {@code -Dsortwatch.traces} names. */
  public static Path file(String name) {
    String folder = System.getProperty("sortwatch.traces", "");
    return folder.isEmpty()
        ? Prerequisite.missing("-Dsortwatch.traces does not name the folder of recorded traces")
        : Path.of(folder, name);
  }
}
