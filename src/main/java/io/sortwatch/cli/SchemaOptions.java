package io.sortwatch.cli;

import io.sortwatch.schema.SchemaSettings;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how Avro and Protobuf are read. */
final class SchemaOptions {
  @Option(
      names = "--schema-registry",
      paramLabel = "URL",
      description =
          "Read Avro and Protobuf keys and payloads with the schemas of this registry. Its login"
              + " and TLS settings are the registry.* keys of the configuration. count reads no"
              + " configuration, and takes a login from the URL.")
  private @Nullable String registry;

  @Option(
      names = "--schema",
      paramLabel = "FILE",
      description = "Read bare payloads with this .avsc, .proto or descriptor set.")
  private @Nullable Path file;

  @Option(
      names = "--message",
      paramLabel = "NAME",
      description = "The Protobuf message or Avro record to read, where a schema has several.")
  private @Nullable String message;

  private Map<String, String> registrySettings = Map.of();
  private @Nullable SchemaSettings settings;

  /** Takes the {@code registry.*} keys, with their prefix. Call it before {@link #settings}. */
  void configure(Map<String, String> keys) {
    registrySettings = Map.copyOf(keys);
    settings = null;
  }

  /** Takes the settings of earlier options that say the same, and so their client and cache. */
  void share(Map<String, SchemaSettings> earlier) {
    settings = earlier.computeIfAbsent(registry + "\n" + file + "\n" + message, same -> build());
  }

  /**
   * Returns the same settings at each call, so that they share one cache.
   *
   * @throws IllegalArgumentException with a sentence that names the option at fault
   */
  SchemaSettings settings() {
    if (settings == null) {
      settings = build();
    }
    return settings;
  }

  private SchemaSettings build() {
    if (registry != null && file != null) {
      throw new IllegalArgumentException(
          "--schema is for bare payloads, and --schema-registry for those with a schema id: leave"
              + " one out.");
    }
    if (registry != null) {
      return SchemaSettings.registry(registry, registrySettings, message);
    }
    if (file != null) {
      return SchemaSettings.file(file, message);
    }
    if (message != null) {
      throw new IllegalArgumentException("--message needs --schema or --schema-registry.");
    }
    return SchemaSettings.none();
  }
}
