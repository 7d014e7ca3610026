package io.sortwatch.service.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.Uuid;

/**
 * Decides when a deleted input calls for a new start of Streams.
 *
 * <p>A topic that was created again always does, as the clients still know it by its old id. A
 * topic that stays deleted does only if a thread is stuck, so that deleting a quiet one disturbs no
 * other.
 */
final class DeletedInputs {
  /** A deletion is blamed for a stall this long. Streams notices it within its metadata's age. */
  private static final Duration BLAME = Duration.ofMinutes(5);

  private final Map<String, Uuid> ids = new HashMap<>();
  private final Map<String, Long> missedNanos = new HashMap<>();

  /** Takes the layout with which Streams started. */
  DeletedInputs(InputLayout first) {
    first.topics().forEach((topic, shape) -> ids.put(topic, shape.id()));
  }

  /** Takes a later layout. Returns why Streams must start again, if it must. */
  Optional<String> restartReason(InputLayout now, boolean stalled, long nowNanos) {
    for (Map.Entry<String, InputLayout.TopicShape> topic : now.topics().entrySet()) {
      Uuid earlier = ids.put(topic.getKey(), topic.getValue().id());
      if (earlier != null && !earlier.equals(topic.getValue().id())) {
        return Optional.of("Input topic " + topic.getKey() + " was deleted and created again");
      }
      missedNanos.remove(topic.getKey());
    }
    for (String topic : ids.keySet()) {
      if (!now.topics().containsKey(topic)) {
        long missedForNanos = nowNanos - missedNanos.computeIfAbsent(topic, name -> nowNanos);
        if (stalled && missedForNanos < BLAME.toNanos()) {
          return Optional.of("Input topic " + topic + " was deleted, and a thread has stalled");
        }
      }
    }
    return Optional.empty();
  }
}
