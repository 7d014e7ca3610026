package io.sortwatch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a configuration file. */
public final class MonitorFile {
  private MonitorFile() {}

  public static Path of(String text) {
    try {
      return Files.writeString(TestBroker.scratch().resolve("monitors.properties"), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
