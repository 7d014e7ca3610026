package io.sortwatch.input;

import io.sortwatch.input.internal.RecordParser;
import org.jspecify.annotations.Nullable;

/** Reads Kafka records as a {@link Selection} says. Each thread needs its own. */
public final class RecordReader {
  private final RecordParser parser;

  public RecordReader(Selection selection) {
    parser = new RecordParser(selection, false);
  }

  /** Reads a record whose topic is not known. A schema id is then one of the default context. */
  public Reading read(
      byte @Nullable [] key, byte @Nullable [] payload, long timestampMs, HeaderLookup headers) {
    return read(null, key, payload, timestampMs, headers);
  }

  /**
   * Returns what the record holds. No content makes it throw. A null payload is a tombstone.
   *
   * @param topic the record's topic, by which a registry with contexts finds its schema
   * @param timestampMs the record's timestamp, or -1 if it has none
   * @throws io.sortwatch.schema.RegistryUnavailableException if the record's schema cannot be
   *     fetched now: read the same record again later
   */
  public Reading read(
      @Nullable String topic,
      byte @Nullable [] key,
      byte @Nullable [] payload,
      long timestampMs,
      HeaderLookup headers) {
    return parser.read(topic, key, payload, timestampMs, headers);
  }
}
