package io.sortwatch.schema.internal;

import io.sortwatch.schema.internal.RegistryApi.Fetched;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The schemas that were used last, bounded in number and in size. Topics that have the same schema
 * share one copy of it. Not thread-safe.
 */
final class SchemaCache {
  static final int IDS = 50_000;
  static final int SCHEMAS = 1000;
  static final int TEXT_LENGTH = 2 * DecodeLimits.SCHEMA_BYTES;

  private final Map<SchemaId, String> digests = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<String, Fetched> byLastUse = new LinkedHashMap<>(16, 0.75f, true);
  private long textLength;

  @Nullable Fetched get(SchemaId id) {
    String digest = digests.get(id);
    return digest == null ? null : byLastUse.get(digest);
  }

  void put(SchemaId id, Fetched schema) {
    Fetched shared = byLastUse.putIfAbsent(schema.digest(), schema);
    textLength += shared == null ? schema.textLength() : 0;
    digests.put(id, (shared == null ? schema : shared).digest());
    if (digests.size() > IDS) {
      digests.remove(digests.keySet().iterator().next());
    }
    Iterator<Fetched> oldest = byLastUse.values().iterator();
    while (byLastUse.size() > SCHEMAS || textLength > TEXT_LENGTH) {
      textLength -= oldest.next().textLength();
      oldest.remove();
    }
  }
}
