package io.sortwatch.streams;

import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/**
 * Tells a partition that is idle from one that only looks it. A processor sees no records during a
 * restore, an outage or a slow fetch either, and Streams does not tell it which.
 */
interface Backlog {
  Watch watch(TopicPartition partition);

  /** Gives each task of one topology its backlog, from the application's configuration. */
  @FunctionalInterface
  interface Source {
    Backlog of(Map<String, Object> appConfigs);
  }

  /** A standing question about one partition. */
  interface Watch extends AutoCloseable {
    /**
     * Returns for how long, without a break, the broker has been confirming that there is nothing
     * to process from this offset on; or 0. It never blocks.
     */
    long quietMs(long nextOffset);

    @Override
    void close();
  }
}
