package io.sortwatch.service.internal;

import io.sortwatch.text.internal.Failure;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.IndexType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/**
 * Keeps the write buffers, blocks, indexes and filters of all stores within one budget. They share
 * one cache, to which a write buffer manager charges the buffers.
 *
 * <p>The manager alone would stall. When it is full it flushes the store that is being written, and
 * not the fullest, so once quiet stores hold its memory a busy one flushes after every few writes.
 * Each store therefore also has an equal share of half the budget, and the manager is a backstop.
 * It never blocks a writer, since nothing would flush the quiet stores to release it.
 *
 * <p>This is public because Streams creates it by reflection.
 */
public final class RocksDbMemory implements RocksDBConfigSetter {
  /** The Kafka setting that holds the budget. */
  static final String BYTES = "rocksdb.memory.bytes";

  private static final String STORES = "sortwatch.rocksdb.stores";
  private static final long LEAST_BYTES = 16 << 20;

  /** About what Streams allows a single store. */
  private static final long DEFAULT_BYTES = 96 << 20;

  /** What Streams gives a store. A larger buffer only makes a crash lose more local work. */
  private static final long LARGEST_BUFFER = 16 << 20;

  /** One is written while the other is flushed, so two halves are the whole budget. */
  private static final int BUFFERS_PER_STORE = 2;

  /** Four shards: few threads read, and a small shard is soon filled by a few large values. */
  private static final int SHARD_BITS = 2;

  /** The part of the cache in which indexes and filters outlast data. */
  private static final double INDEX_SHARE = 0.2;

  /** By budget, of which a process has one. They outlive every store, and are never closed. */
  private static final Map<Long, Shared> SHARED = new ConcurrentHashMap<>();

  private record Shared(Cache cache, WriteBufferManager buffers) {
    static Shared of(long bytes) {
      Cache cache = new LRUCache(bytes, SHARD_BITS, false, INDEX_SHARE);
      return new Shared(cache, new WriteBufferManager(bytes, cache));
    }
  }

  /** Adds the bound to a configuration of Streams, unless that has a setter of the user's. */
  static void bound(Map<String, Object> config, int stores) {
    if (config.containsKey(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG)) {
      if (config.containsKey(BYTES)) {
        throw Failure.usage(
            BYTES + " has no effect with your own rocksdb.config.setter: leave out one of them.");
      }
      return;
    }
    String bytes = config.getOrDefault(BYTES, DEFAULT_BYTES).toString().strip();
    if (!bytes.matches("\\d{1,18}") || Long.parseLong(bytes) < LEAST_BYTES) {
      throw Failure.usage(
          "%s takes a number of bytes from %d up, such as %d for 256 MiB."
              .formatted(BYTES, LEAST_BYTES, 256 << 20));
    }
    config.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, RocksDbMemory.class);
    config.put(BYTES, Long.parseLong(bytes));
    config.put(STORES, Math.max(1, stores));
  }

  @Override
  public void setConfig(String store, Options options, Map<String, Object> config) {
    long bytes = (Long) Objects.requireNonNull(config.get(BYTES));
    int stores = (Integer) Objects.requireNonNull(config.get(STORES));
    Shared shared = SHARED.computeIfAbsent(bytes, Shared::of);
    options.setWriteBufferManager(shared.buffers());
    options.setMaxWriteBufferNumber(BUFFERS_PER_STORE);
    options.setWriteBufferSize(Math.min(LARGEST_BUFFER, bytes / BUFFERS_PER_STORE / stores));

    BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
    table.setBlockCache(shared.cache());
    table.setCacheIndexAndFilterBlocks(true);
    table.setCacheIndexAndFilterBlocksWithHighPriority(true);
    // In pieces, so that a miss does not read a large file's whole index or filter again.
    table.setIndexType(IndexType.kTwoLevelIndexSearch);
    table.setPartitionFilters(true);
    options.setTableFormatConfig(table);
  }

  @Override
  public void close(String store, Options options) {}
}
