package io.sortwatch.engine.internal;

import io.sortwatch.state.internal.StateReader;
import io.sortwatch.window.Timeline;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How far one monitor of a task has counted one topic, as a record of its changelog tells.
 *
 * @param topicId null if the state is of format version 1, or the broker gave none
 * @param passedOver whether the task has read on without this monitor
 */
public record StoredPosition(
    @Nullable String monitor,
    String topic,
    @Nullable String topicId,
    long nextOffset,
    Timeline.State clock,
    boolean passedOver) {
  /** Returns the topic of a position's key, or null for any other key. */
  public static @Nullable String topicOf(byte[] storeKey) {
    byte[] key = MonitorEntries.withoutName(storeKey);
    byte[] prefix = StoreKeys.partitions();
    return Arrays.mismatch(prefix, key) == prefix.length
        ? StateReader.suffix(key, prefix.length).text()
        : null;
  }

  /** Returns null for a deletion, and for any other kind of changelog record. */
  public static @Nullable StoredPosition of(byte[] storeKey, byte @Nullable [] value) {
    String topic = topicOf(storeKey);
    if (value == null || topic == null) {
      return null;
    }
    PartitionEntry entry = PartitionEntry.decode(StateReader.value(value));
    return new StoredPosition(
        MonitorEntries.nameIn(storeKey),
        topic,
        entry.topicId(),
        entry.nextOffset(),
        entry.timeline(),
        entry.gapMs() == Gap.OPEN);
  }
}
