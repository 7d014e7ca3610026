package io.sortwatch.service.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real stores of Streams, measured by RocksDB's own figures. */
class RocksDbMemoryTest {
  private static final int STORES = 200;
  private static final long BUDGET = 96 << 20;
  private static final int VALUE_BYTES = 1000;

  @TempDir private Path folder;
  private final List<KeyValueStore<Bytes, byte[]>> stores = new ArrayList<>();
  private final List<Metric> metrics = new ArrayList<>();

  @AfterEach
  void closeStores() {
    stores.forEach(KeyValueStore::close);
  }

  @Test
  void twoHundredStoresStayInTheBudgetAndQuietOnesDoNotStarveABusyOne() throws IOException {
    open(STORES, Map.of());
    // One after another, as in a restore, and more than the budget in all.
    for (KeyValueStore<Bytes, byte[]> store : stores) {
      write(store, 0, 600);
      assertThat(gauges("size-all-mem-tables").sum()).isLessThan(BUDGET);
    }
    for (KeyValueStore<Bytes, byte[]> store : stores) {
      for (int i = 0; i < 600; i += 2) {
        assertThat(store.get(key(i))).isEqualTo(value(i));
      }
    }
    assertThat(gauges("block-cache-capacity")).hasSize(STORES).containsOnly(BUDGET);
    // A store with a cache of its own would hold a 200th of this.
    assertThat(gauges("block-cache-usage"))
        .allSatisfy(used -> assertThat(used).isBetween(BUDGET / 2, BUDGET));
    assertThat(gauges("estimate-table-readers-mem").sum()).isLessThan(BUDGET / 50);

    long before = lastFileNumber();
    write(stores.get(STORES - 1), 600, 10_600);
    // These 10 MB fill its buffer about 45 times, and compactions add some files.
    assertThat(lastFileNumber() - before).isBetween(10L, 200L);
  }

  @Test
  void aUsersOwnSetterWins() {
    Map<String, Object> config = new HashMap<>(Map.of("rocksdb.config.setter", "a.Setter"));
    RocksDbMemory.bound(config, 1);
    assertThat(config).isEqualTo(Map.of("rocksdb.config.setter", "a.Setter"));

    config.put(RocksDbMemory.BYTES, "268435456");
    assertThatThrownBy(() -> RocksDbMemory.bound(config, 1)).hasMessageContaining("no effect");
  }

  @Test
  void theBudgetCanBeSet() {
    open(1, Map.of(RocksDbMemory.BYTES, "33554432"));
    assertThat(gauges("block-cache-capacity")).containsExactly(33_554_432L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"256", "256m", "-1", "", "99999999999999999999"})
  void aBudgetThatIsNotEnoughBytesIsRefused(String bytes) {
    Map<String, Object> config = new HashMap<>(Map.of(RocksDbMemory.BYTES, bytes));
    assertThatThrownBy(() -> RocksDbMemory.bound(config, 1))
        .hasMessageContaining("rocksdb.memory.bytes takes a number of bytes");
  }

  private void open(int count, Map<String, Object> given) {
    Map<String, Object> config = new HashMap<>(given);
    RocksDbMemory.bound(config, count);
    Properties properties = new Properties();
    properties.putAll(config);
    for (int i = 0; i < count; i++) {
      StateStoreContext context =
          new MockProcessorContext<>(properties, new TaskId(0, i), folder.resolve("" + i).toFile())
              .getStateStoreContext();
      KeyValueStore<Bytes, byte[]> store = Stores.persistentKeyValueStore("state").get();
      store.init(context, store);
      stores.add(store);
      metrics.addAll(context.metrics().metrics().values());
    }
  }

  private LongStream gauges(String name) {
    return metrics.stream()
        .filter(metric -> metric.metricName().name().equals(name))
        .mapToLong(metric -> ((BigInteger) metric.metricValue()).longValueExact());
  }

  /** RocksDB numbers the files of a store as it makes them. */
  private long lastFileNumber() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve(STORES - 1 + "/rocksdb/state"))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".sst"))
          .mapToLong(name -> Long.parseLong(name.replace(".sst", "")))
          .max()
          .orElse(0);
    }
  }

  private static void write(KeyValueStore<Bytes, byte[]> store, int from, int to) {
    for (int i = from; i < to; i++) {
      store.put(key(i), value(i));
    }
  }

  private static Bytes key(int number) {
    return Bytes.wrap(BigInteger.valueOf(number).toByteArray());
  }

  private static byte[] value(int number) {
    byte[] value = new byte[VALUE_BYTES];
    new SplittableRandom(number).nextBytes(value);
    return value;
  }
}
