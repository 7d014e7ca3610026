package io.sortwatch.cli;

import io.sortwatch.cluster.internal.Application;
import io.sortwatch.cluster.internal.ClientSettings;
import java.nio.file.Path;
import java.util.Map;

/** Gives the benchmark's peers the very Kafka settings that {@code run} uses. */
public final class DefaultConfig {
  private DefaultConfig() {}

  public static Map<String, Object> of(String id, Path stateDir, Map<String, Object> clientConfig) {
    return new ClientSettings(clientConfig).streams(new Application(id, stateDir));
  }
}
