package io.sortwatch.schema.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.sortwatch.schema.RegistryUnavailableException;
import io.sortwatch.schema.internal.RegistryApi.Fetched;
import java.time.Duration;
import java.util.Collection;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns Avro and Protobuf records into JSON, so that one reader of paths serves every format. Each
 * thread needs its own.
 *
 * <p>A member whose name is in no selected path is stepped over, and never written. Each method
 * throws {@link RegistryUnavailableException} if a schema cannot be fetched now.
 */
public final class SchemaDecoder {
  /** Registries count their ids up from 1 or from 100,001. */
  private static final int LARGEST_LIKELY_ID = 1 << 24;

  private final @Nullable Registry registry;
  private final @Nullable BodyDecoder file;
  private final Duration patience;
  private final JsonOutput selected;
  private final JsonOutput whole;
  private final JsonOutput keys = JsonOutput.ofKeys();
  private @Nullable String topic;

  /** Takes a registry, a file's schema or neither, and paths as they follow {@code field:}. */
  public SchemaDecoder(
      @Nullable Registry registry,
      @Nullable BodyDecoder file,
      Duration patience,
      Collection<String> fieldPaths) {
    this.registry = registry;
    this.file = file;
    this.patience = patience;
    this.selected = JsonOutput.ofPaths(fieldPaths);
    this.whole = JsonOutput.ofEverything(fieldPaths);
  }

  /** Sets the topic of the records that follow, or null for none. It says which schema an id is. */
  public void topic(@Nullable String name) {
    topic = name;
  }

  /** Returns at least what the paths lead to, or null if the payload has no schema. */
  public byte @Nullable [] selected(byte[] payload, Function<String, byte @Nullable []> headers)
      throws UndecodableException {
    return payload(payload, headers, selected);
  }

  /** Returns all of the payload, or null if it has no schema. */
  public byte @Nullable [] whole(byte[] payload, Function<String, byte @Nullable []> headers)
      throws UndecodableException {
    return payload(payload, headers, whole);
  }

  /** Returns all of the key, or null if it has no schema in the registry. */
  public @Nullable String key(byte[] key, Function<String, byte @Nullable []> headers)
      throws UndecodableException {
    Frame frame = registry == null ? null : Framing.find(key, headers.apply(Framing.KEY_HEADER));
    if (registry == null || frame == null) {
      return null;
    }
    try {
      Fetched schema = registry.schema(frame.id().foundIn(topic, true), patience);
      return schema.onlyForValues() && mayBePlainBytes(frame)
          ? null
          : new String(schema.decode(frame, keys), UTF_8);
    } catch (UndecodableException e) {
      if (mayBePlainBytes(frame)) {
        return null;
      }
      throw e;
    }
  }

  /** A binary long, UUID or hash can start with a zero by chance. */
  private static boolean mayBePlainBytes(Frame key) {
    int length = key.bytes().length;
    return key.headerIndexes() == null
        && (length == Long.BYTES
            || length == 2 * Long.BYTES
            || key.id().number() > LARGEST_LIKELY_ID);
  }

  private byte @Nullable [] payload(
      byte[] payload, Function<String, byte @Nullable []> headers, JsonOutput out)
      throws UndecodableException {
    if (file != null) {
      return bare(file, payload, out);
    }
    if (registry == null) {
      return null;
    }
    Frame frame = Framing.find(payload, headers.apply(Framing.VALUE_HEADER));
    boolean isJsonObject = payload.length > 1 && payload[0] == '{';
    if ((!isJsonObject && Framing.hasApicurioHeader(headers))
        || (frame == null && Framing.hasApicurioPrefix(payload))) {
      throw UndecodableException.malformed(requireNonNull(Framing.explain(payload, headers)));
    }
    return frame == null
        ? null
        : registry.schema(frame.id().foundIn(topic, false), patience).decode(frame, out);
  }

  private static byte[] bare(BodyDecoder schema, byte[] payload, JsonOutput out)
      throws UndecodableException {
    try {
      return schema.bare(payload, out);
    } catch (UndecodableException e) {
      if (Framing.hasPrefix(payload) && !e.isLimit()) {
        throw UndecodableException.malformed(
            "does not fit --schema, and may start with a Schema Registry id: if so, pass"
                + " --schema-registry URL instead");
      }
      throw e;
    }
  }
}
