package io.sortwatch.streams;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/** The one changelogged store of a task. {@link StoreKeys} lists what is in it. */
final class MonitorStore {
  private final KeyValueStore<Bytes, byte[]> entries;

  /** One entry of a scan. {@code suffix} reads the part of the key after the prefix. */
  record Entry(Bytes key, StateReader suffix, StateReader value) {}

  MonitorStore(KeyValueStore<Bytes, byte[]> entries) {
    this.entries = entries;
  }

  /**
   * Streams stamps a changelog record with the time of the last input record, and a broker refuses
   * a time far ahead of its own. With the broker's own stamp, one stray record cannot stop us.
   */
  static StoreBuilder<KeyValueStore<Bytes, byte[]>> builder(String name) {
    return Stores.keyValueStoreBuilder(
            Stores.persistentKeyValueStore(name), Serdes.Bytes(), Serdes.ByteArray())
        .withLoggingEnabled(Map.of(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime"));
  }

  @Nullable StateReader get(Bytes key) {
    byte[] value = entries.get(key);
    return value == null ? null : StateReader.value(value);
  }

  /** Returns an entry that another one names. */
  StateReader require(Bytes key) {
    StateReader value = get(key);
    if (value == null) {
      throw damaged();
    }
    return value;
  }

  static IncompatibleStateException damaged() {
    return new IncompatibleStateException(
        "Part of an open window is missing, so the changelog has lost records: check that its"
            + " cleanup.policy is compact, and forget the state with 'sortwatch reset'.");
  }

  void put(Bytes key, StateWriter value) {
    entries.put(key, value.toBytes());
  }

  void delete(Bytes key) {
    // Unlike delete(), this does not read the old value first.
    entries.put(key, null);
  }

  /** Returns every entry under a prefix. */
  List<Entry> scan(Bytes prefix) {
    return scan(prefix, prefix, Integer.MAX_VALUE);
  }

  /** Returns up to {@code most} entries under a prefix, whose keys come after {@code cursor}. */
  List<Entry> scan(Bytes prefix, Bytes cursor, int most) {
    int length = prefix.get().length;
    Bytes from = Bytes.wrap(Arrays.copyOf(cursor.get(), cursor.get().length + 1));
    // No number starts with ten bytes of all ones, and no text with one.
    byte[] beyond = Arrays.copyOf(prefix.get(), length + 10);
    Arrays.fill(beyond, length, beyond.length, (byte) 0xFF);
    List<Entry> found = new ArrayList<>();
    try (KeyValueIterator<Bytes, byte[]> range = entries.range(from, Bytes.wrap(beyond))) {
      while (found.size() < most && range.hasNext()) {
        KeyValue<Bytes, byte[]> next = range.next();
        byte[] suffix = Arrays.copyOfRange(next.key.get(), length, next.key.get().length);
        found.add(
            new Entry(
                next.key, new StateReader(suffix, suffix.length), StateReader.value(next.value)));
      }
    }
    return found;
  }
}
