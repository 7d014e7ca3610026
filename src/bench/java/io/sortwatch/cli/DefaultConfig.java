package io.sortwatch.cli;

import io.sortwatch.input.Selection;
import io.sortwatch.streams.Settings;
import io.sortwatch.window.Windowing;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Gives the benchmark's peers the very Kafka settings that {@code run} uses. */
public final class DefaultConfig {
  private DefaultConfig() {}

  public static Map<String, Object> of(String id, Path stateDir, Map<String, Object> clientConfig) {
    Settings settings = Settings.of(Windowing.counting(1));
    return new Job(
            new Application(id, stateDir),
            Inputs.named(List.of(), settings),
            Selection.defaults(),
            settings)
        .streamsConfig(clientConfig);
  }
}
