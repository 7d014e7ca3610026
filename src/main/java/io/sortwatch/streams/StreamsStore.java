package io.sortwatch.streams;

import io.sortwatch.state.internal.ByteStore;
import java.util.ArrayList;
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

/**
 * The one changelogged store of a task.
 *
 * @param onWrite hears of every change
 */
record StreamsStore(KeyValueStore<Bytes, byte[]> entries, Runnable onWrite) implements ByteStore {

  /**
   * Streams stamps a changelog record with the time of the last input record, and a broker refuses
   * a time far ahead of its own. With the broker's stamp, no input can cause that.
   */
  static StoreBuilder<KeyValueStore<Bytes, byte[]>> builder(String name) {
    return Stores.keyValueStoreBuilder(
            Stores.persistentKeyValueStore(name), Serdes.Bytes(), Serdes.ByteArray())
        .withLoggingEnabled(Map.of(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime"));
  }

  @Override
  public byte @Nullable [] get(byte[] key) {
    return entries.get(Bytes.wrap(key));
  }

  /** Deletes by putting null, since {@code delete} would read the old value first. */
  @Override
  public void put(byte[] key, byte @Nullable [] value) {
    onWrite.run();
    entries.put(Bytes.wrap(key), value);
  }

  @Override
  public List<Map.Entry<byte[], byte[]>> range(byte[] from, byte[] to, int most) {
    List<Map.Entry<byte[], byte[]>> found = new ArrayList<>();
    try (KeyValueIterator<Bytes, byte[]> range = entries.range(Bytes.wrap(from), Bytes.wrap(to))) {
      while (found.size() < most && range.hasNext()) {
        KeyValue<Bytes, byte[]> next = range.next();
        found.add(Map.entry(next.key.get(), next.value));
      }
    }
    return found;
  }
}
