package io.sortwatch.schema.internal;

import io.sortwatch.schema.internal.RegistryApi.Fetched;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The schemas that were used last, bounded in number and in size. Not thread-safe. */
final class SchemaCache {
  static final int SCHEMAS = 1000;
  static final int TEXT_LENGTH = 2 * DecodeLimits.SCHEMA_BYTES;

  private final Map<SchemaId, Fetched> byLastUse = new LinkedHashMap<>(16, 0.75f, true);
  private long textLength;

  @Nullable BodyDecoder get(SchemaId id) {
    Fetched schema = byLastUse.get(id);
    return schema == null ? null : schema.decoder();
  }

  void put(SchemaId id, Fetched schema) {
    Fetched replaced = byLastUse.put(id, schema);
    textLength += schema.textLength() - (replaced == null ? 0 : replaced.textLength());
    Iterator<Fetched> oldest = byLastUse.values().iterator();
    while (byLastUse.size() > SCHEMAS || textLength > TEXT_LENGTH) {
      textLength -= oldest.next().textLength();
      oldest.remove();
    }
  }
}
