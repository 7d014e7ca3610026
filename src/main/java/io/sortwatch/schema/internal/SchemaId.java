package io.sortwatch.schema.internal;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a registry calls a schema: a number, or else a GUID. */
record SchemaId(int number, @Nullable UUID guid) {
  static SchemaId of(int number) {
    return new SchemaId(number, null);
  }

  static SchemaId of(UUID guid) {
    return new SchemaId(0, guid);
  }

  @Override
  public String toString() {
    return guid == null ? "id " + number : "GUID " + guid;
  }
}
