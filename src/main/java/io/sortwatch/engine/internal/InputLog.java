package io.sortwatch.engine.internal;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** What only the broker knows about the input. */
@FunctionalInterface
public interface InputLog {
  /** Knows nothing: no partition is ever idle, and no topic has an id. */
  InputLog NONE = (topic, partition) -> new PartitionLog() {};

  PartitionLog watch(String topic, int partition);

  /** The questions about one partition. The default answer to each is that nothing is known. */
  interface PartitionLog extends AutoCloseable {
    /** The committed offset of a group that has none. */
    long NO_OFFSET = -1;

    /**
     * Returns for how long, without a break, the broker has been confirming that there is nothing
     * to process from this offset on; or 0. It never blocks. Silence alone proves nothing, since a
     * restore, an outage or a slow fetch is silent too.
     */
    default long quietMs(long nextOffset) {
      return 0;
    }

    /** Returns the topic's id as of a few seconds ago. It never blocks. */
    default @Nullable String recentTopicId() {
      return null;
    }

    /** Asks the broker, and waits for its answer, as do the methods below. */
    default @Nullable String topicId() {
      return null;
    }

    default OptionalLong endOffset() {
      return OptionalLong.empty();
    }

    default OptionalLong committedOffset() {
      return OptionalLong.empty();
    }

    /** Returns the offset of the oldest record that a consumer would get. */
    default OptionalLong firstOffset() {
      return OptionalLong.empty();
    }

    /**
     * Returns whether this record lies before the group's offset, yet has a later leader epoch.
     * Epochs never fall along a log, so the group's offset is in a tail that the log has lost.
     */
    default boolean isFromLaterLeaderThanCommitted(long offset) {
      return false;
    }

    @Override
    default void close() {}
  }
}
