package io.sortwatch.cluster.internal;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * What a reader asks of a consumer that belongs to no group. Every consumer outside Streams is
 * opened here. The library uses this too, so it must work with the clients of Kafka 3.9.
 *
 * @param required what the reader needs to be right. It beats the user's settings.
 * @param preferred tuning, which the user's settings beat
 */
public record ConsumerSetup(Map<String, Object> required, Map<String, Object> preferred) {
  /**
   * Reads committed records from the beginning, and changes nothing on the cluster. The user's
   * {@code auto.offset.reset} says where a new application starts, and is not for other readers.
   */
  public static final ConsumerSetup READER =
      new ConsumerSetup(
          Map.of(
              ConsumerConfig.ISOLATION_LEVEL_CONFIG,
              "read_committed",
              ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
              "earliest",
              ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
              false,
              ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
              false),
          Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100));

  /** Refuses a preference for a setting that is required, since it would never apply. */
  public ConsumerSetup {
    if (!Collections.disjoint(required.keySet(), preferred.keySet())) {
      throw new IllegalArgumentException("A required setting cannot also be preferred.");
    }
    required = Map.copyOf(required);
    preferred = Map.copyOf(preferred);
  }

  /** Replaces whatever was asked of this setting before. */
  public ConsumerSetup require(String name, Object value) {
    Map<String, Object> others = new HashMap<>(preferred);
    others.remove(name);
    return new ConsumerSetup(plus(required, name, value), others);
  }

  public ConsumerSetup prefer(String name, Object value) {
    return new ConsumerSetup(required, plus(preferred, name, value));
  }

  /** Takes the user's settings for a consumer, with their prefixes resolved. */
  public Consumer<byte[], byte[]> open(Map<String, Object> given) {
    return new KafkaConsumer<>(
        settings(given), new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  /** Returns the settings that {@link #open} gives the consumer. */
  public Map<String, Object> settings(Map<String, Object> given) {
    Map<String, Object> settings = new HashMap<>(preferred);
    settings.putAll(given);
    settings.keySet().removeIf(name -> name.startsWith("group."));
    settings.putAll(required);
    return settings;
  }

  private static Map<String, Object> plus(Map<String, Object> settings, String name, Object value) {
    Map<String, Object> more = new HashMap<>(settings);
    more.put(name, value);
    return more;
  }
}
