package io.sortwatch.state.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The entries of one task, each of which starts with its format version. */
public final class MonitorStore {
  /** Ten 0xFF bytes sort after every encoded suffix, so they bound the range of a prefix. */
  private static final int BOUND_BYTES = 10;

  private final ByteStore entries;

  /** One entry of a scan. {@code suffix} reads the part of the key after the prefix. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Entry(byte[] key, StateReader suffix, StateReader value) {}

  public MonitorStore(ByteStore entries) {
    this.entries = entries;
  }

  public @Nullable StateReader get(byte[] key) {
    byte[] value = entries.get(key);
    return value == null ? null : StateReader.value(value);
  }

  /** Returns an entry that another one refers to. */
  public StateReader require(byte[] key) {
    StateReader value = get(key);
    if (value == null) {
      throw UnreadableStateException.partMissing();
    }
    return value;
  }

  public void put(byte[] key, StateWriter value) {
    entries.put(key, value.toBytes());
  }

  public void delete(byte[] key) {
    entries.put(key, null);
  }

  /** Returns every entry under a prefix. */
  public List<Entry> scan(byte[] prefix) {
    return scan(prefix, prefix, Integer.MAX_VALUE);
  }

  /** Returns up to {@code most} entries under a prefix, whose keys come after {@code cursor}. */
  public List<Entry> scan(byte[] prefix, byte[] cursor, int most) {
    byte[] from = Arrays.copyOf(cursor, cursor.length + 1);
    byte[] beyond = Arrays.copyOf(prefix, prefix.length + BOUND_BYTES);
    Arrays.fill(beyond, prefix.length, beyond.length, (byte) 0xFF);
    List<Entry> found = new ArrayList<>();
    for (Map.Entry<byte[], byte[]> entry : entries.range(from, beyond, most)) {
      byte[] key = entry.getKey();
      found.add(
          new Entry(
              key, StateReader.suffix(key, prefix.length), StateReader.value(entry.getValue())));
    }
    return found;
  }
}
