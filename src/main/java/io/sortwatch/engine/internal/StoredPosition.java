package io.sortwatch.engine.internal;

import io.sortwatch.state.internal.StateReader;
import io.sortwatch.window.Timeline;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How far one monitor of a task has counted one topic, as a record of its changelog tells.
 *
 * @param topicId null if the state is of format version 1, or the broker gave none
 */
public record StoredPosition(
    @Nullable String monitor,
    String topic,
    @Nullable String topicId,
    long nextOffset,
    Timeline.State clock) {
  /** Returns null for any other kind of changelog record. */
  public static @Nullable StoredPosition of(byte[] storeKey, byte @Nullable [] value) {
    byte[] key = MonitorEntries.withoutName(storeKey);
    byte[] prefix = StoreKeys.partitions();
    if (value == null || Arrays.mismatch(prefix, key) != prefix.length) {
      return null;
    }
    String topic = Objects.requireNonNull(StateReader.suffix(key, prefix.length).text());
    PartitionEntry entry = PartitionEntry.decode(StateReader.value(value));
    return new StoredPosition(
        MonitorEntries.nameIn(storeKey),
        topic,
        entry.topicId(),
        entry.nextOffset(),
        entry.timeline());
  }
}
