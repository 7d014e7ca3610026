package io.sortwatch.schema;

import io.sortwatch.schema.internal.BodyDecoder;
import io.sortwatch.schema.internal.Registry;
import io.sortwatch.schema.internal.SchemaDecoder;
import io.sortwatch.schema.internal.SchemaFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where the schemas of Avro and Protobuf records come from: a registry, a file, or nowhere.
 * Immutable, apart from the cache of schemas that all its users share.
 *
 * <p>Avro needs {@code org.apache.avro:avro} on the class path. Protobuf needs {@code
 * com.google.protobuf:protobuf-java}, and {@code com.squareup.wire:wire-schema-jvm} for schemas
 * written as text. Reading a schema without its library throws {@link IllegalStateException}.
 */
public final class SchemaSettings {
  private static final Duration DEFAULT_PATIENCE = Duration.ofSeconds(30);
  private static final SchemaSettings NONE =
      new SchemaSettings(null, null, Map.of(), DEFAULT_PATIENCE);

  private final @Nullable Registry registry;
  private final @Nullable BodyDecoder file;
  private final Map<String, String> source;
  private final Duration patience;

  private SchemaSettings(
      @Nullable Registry registry,
      @Nullable BodyDecoder file,
      Map<String, String> source,
      Duration patience) {
    this.source = source;
    this.registry = registry;
    this.file = file;
    this.patience = patience;
  }

  /** Decodes nothing: payloads are text or JSON. */
  public static SchemaSettings none() {
    return NONE;
  }

  /** Asks a registry that needs no login. */
  public static SchemaSettings registry(String url) {
    return registry(url, Map.of());
  }

  /**
   * Asks a registry that has Confluent's API. Nothing is sent until a schema is needed.
   *
   * @param url one URL, or several of the same registry separated by commas
   * @param settings the {@code registry.*} keys for the login and TLS
   * @throws IllegalArgumentException with a sentence that names the setting at fault
   */
  public static SchemaSettings registry(String url, Map<String, String> settings) {
    return registry(url, settings, null);
  }

  /**
   * Asks a registry, and names the Protobuf message to assume where a record fits more than one.
   */
  public static SchemaSettings registry(
      String url, Map<String, String> settings, @Nullable String message) {
    Map<String, String> source =
        options("schema-registry", url.replaceAll("(?<=://)[^/]*@", ""), message);
    return new SchemaSettings(Registry.of(url, settings, message), null, source, DEFAULT_PATIENCE);
  }

  /** Reads bare payloads with an {@code .avsc}, or with the one message of a Protobuf schema. */
  public static SchemaSettings file(Path schema) {
    return file(schema, null);
  }

  /**
   * Reads bare payloads with an {@code .avsc}, a {@code .proto} or a descriptor set.
   *
   * @param message the name of the Protobuf message or Avro record, if the file has several
   * @throws IllegalArgumentException with a sentence that says why the file cannot be used
   */
  public static SchemaSettings file(Path schema, @Nullable String message) {
    Map<String, String> source = options("schema", schema.toString(), message);
    return new SchemaSettings(null, SchemaFile.load(schema, message), source, DEFAULT_PATIENCE);
  }

  /**
   * Sets how long one record waits for the registry before {@link RegistryUnavailableException}.
   * The default is 30 seconds. A topology sets its own, and reads the record again.
   */
  public SchemaSettings withPatience(Duration wait) {
    return new SchemaSettings(registry, file, source, wait);
  }

  /** Returns whether payloads are bare, and read with a schema file. */
  public boolean hasFile() {
    return file != null;
  }

  /** Returns whether schemas come from a registry. */
  public boolean hasRegistry() {
    return registry != null;
  }

  /**
   * Tries the registry's address and login, if there is a registry.
   *
   * @throws IllegalArgumentException if either is wrong
   * @throws RegistryUnavailableException if the registry is down, so that there is no telling
   */
  public void check() {
    if (registry != null) {
      registry.check();
    }
  }

  /** Returns why records are waiting for the registry, if any are. Use it for readiness. */
  public Optional<String> outage() {
    return registry == null ? Optional.empty() : registry.outage();
  }

  /**
   * Returns the options that change what is read, as names and canonical texts. It leaves out the
   * URL and the file's name, which may change while the state stays valid.
   */
  public Map<String, String> describe() {
    Map<String, String> options = new LinkedHashMap<>();
    if (registry != null) {
      options.put("schema-registry", "given");
    }
    if (file != null) {
      options.put("schema", "given");
    }
    return Collections.unmodifiableMap(options);
  }

  /** Returns the options that say where the schemas are, with no login. */
  public Map<String, String> source() {
    return source;
  }

  private static Map<String, String> options(String name, String place, @Nullable String message) {
    return message == null ? Map.of(name, place) : Map.of(name, place, "message", message);
  }

  /** Returns a decoder for one thread. This method and its result are not API. */
  public SchemaDecoder decoder(Collection<String> fieldPaths) {
    return new SchemaDecoder(registry, file, patience, fieldPaths);
  }

  @Override
  public String toString() {
    return describe().toString();
  }
}
