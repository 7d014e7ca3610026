package io.sortwatch.engine.internal;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Items that are each one array, which starts with its key. No key may be a prefix of another. */
final class PackedMap extends DenseMap<byte[], byte[]> {
  static int hash(byte[] key) {
    long hash = SEED;
    for (byte next : key) {
      hash = mix(hash, next);
    }
    return finish(hash);
  }

  @Override
  int hashOf(byte @Nullable [] key) {
    return hash(Objects.requireNonNull(key));
  }

  @Override
  boolean hasKey(byte[] item, byte @Nullable [] key) {
    int length = Objects.requireNonNull(key).length;
    return item.length >= length && Arrays.equals(item, 0, length, key, 0, length);
  }
}
