package io.sortwatch.schema.internal;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a registry calls a schema: a number, or else a GUID. Each of a registry's contexts counts
 * its own numbers, so a number goes with the place where it was found.
 *
 * @param topic the record's topic, if it is known
 * @param ofKey whether the number came with a key, and not with a payload
 */
record SchemaId(int number, @Nullable UUID guid, @Nullable String topic, boolean ofKey) {
  static SchemaId of(int number) {
    return new SchemaId(number, null, null, false);
  }

  static SchemaId of(UUID guid) {
    return new SchemaId(0, guid, null, false);
  }

  SchemaId foundIn(@Nullable String topicName, boolean key) {
    return guid == null ? new SchemaId(number, null, topicName, key) : this;
  }

  /** Returns the subject that Confluent's clients ask under by default. */
  @Nullable String subject() {
    return topic == null ? null : topic + (ofKey ? "-key" : "-value");
  }

  @Override
  public String toString() {
    return guid == null ? "id " + number : "GUID " + guid;
  }
}
