package io.sortwatch.state.internal;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Bytes by key, ordered as unsigned bytes. Arrays are not changed once they have been passed. */
public interface ByteStore {
  byte @Nullable [] get(byte[] key);

  /** Deletes the entry if the value is null. */
  void put(byte[] key, byte @Nullable [] value);

  /** Returns the first entries whose keys lie from one key to another, both included. */
  List<Map.Entry<byte[], byte[]>> range(byte[] from, byte[] to, int most);
}
