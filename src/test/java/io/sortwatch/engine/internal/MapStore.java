package io.sortwatch.engine.internal;

import io.sortwatch.state.internal.ByteStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A store on the heap that counts how many entries it is asked for. */
final class MapStore implements ByteStore {
  final NavigableMap<byte[], byte[]> entries = new TreeMap<>(Arrays::compareUnsigned);
  long reads;

  @Override
  public byte[] get(byte[] key) {
    reads++;
    return entries.get(key);
  }

  @Override
  public void put(byte[] key, byte[] value) {
    entries.compute(key, (same, old) -> value);
  }

  @Override
  public List<Map.Entry<byte[], byte[]>> range(byte[] from, byte[] to, int most) {
    List<Map.Entry<byte[], byte[]>> found = new ArrayList<>();
    for (Map.Entry<byte[], byte[]> entry : entries.subMap(from, true, to, true).entrySet()) {
      if (found.size() == most) {
        break;
      }
      found.add(Map.entry(entry.getKey(), entry.getValue()));
    }
    reads += 1 + found.size();
    return found;
  }
}
