package io.sortwatch.engine.internal;

import io.sortwatch.state.internal.ByteStore;
import io.sortwatch.state.internal.StateReader;
import io.sortwatch.state.internal.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One monitor's part of a task's store. The unnamed monitor's keys are those of {@link StoreKeys},
 * which start with a capital. A named monitor has the same keys, each after {@code n} and its name.
 */
public final class MonitorEntries implements ByteStore {
  private static final char NAMED = 'n';

  private final ByteStore store;
  private final byte[] prefix;

  private MonitorEntries(ByteStore store, byte[] prefix) {
    this.store = store;
    this.prefix = prefix;
  }

  /** The name is null for the unnamed monitor. */
  public static ByteStore of(ByteStore store, @Nullable String name) {
    return name == null ? store : new MonitorEntries(store, prefix(name));
  }

  /** Returns the names of the monitors that have entries, with one look at the store for each. */
  public static List<@Nullable String> names(ByteStore store) {
    List<@Nullable String> names = new ArrayList<>();
    if (!first(store, 1).isEmpty()) {
      names.add(null);
    }
    byte[] beyond = {NAMED + 1};
    List<Map.Entry<byte[], byte[]>> next = store.range(new byte[] {NAMED}, beyond, 1);
    while (!next.isEmpty()) {
      String name = Objects.requireNonNull(nameIn(next.get(0).getKey()));
      names.add(name);
      next = store.range(joined(prefix(name), new byte[] {'Z' + 1}), beyond, 1);
    }
    return names;
  }

  /** Returns the first entries of one monitor, given its part of the store. */
  static List<Map.Entry<byte[], byte[]>> first(ByteStore part, int most) {
    return part.range(new byte[] {'A'}, new byte[] {'Z' + 1}, most);
  }

  /** Returns the name in a key of the whole store, or null if it has none. */
  static @Nullable String nameIn(byte[] key) {
    return key[0] == NAMED ? StateReader.suffix(key, 1).text() : null;
  }

  /** Returns a key of the whole store as its monitor sees it. */
  static byte[] withoutName(byte[] key) {
    String name = nameIn(key);
    return name == null ? key : Arrays.copyOfRange(key, prefix(name).length, key.length);
  }

  @Override
  public byte @Nullable [] get(byte[] key) {
    return store.get(joined(prefix, key));
  }

  @Override
  public void put(byte[] key, byte @Nullable [] value) {
    store.put(joined(prefix, key), value);
  }

  @Override
  public List<Map.Entry<byte[], byte[]>> range(byte[] from, byte[] to, int most) {
    return store.range(joined(prefix, from), joined(prefix, to), most).stream()
        .map(entry -> Map.entry(withoutName(entry.getKey()), entry.getValue()))
        .toList();
  }

  private static byte[] prefix(String name) {
    return new StateWriter(32).unsigned(NAMED).text(name).toBytes();
  }

  private static byte[] joined(byte[] first, byte[] second) {
    byte[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
