package io.sortwatch.cluster.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.streams.StreamsConfig;

/**
 * Picks one client's settings out of a Streams configuration, as Streams does: a setting with the
 * client's prefix, such as {@code producer.}, beats the same one without. The library uses this
 * too, so it must work with Streams 3.9.
 */
public final class ClientPrefixes {
  private static final List<String> ALL =
      List.of(
          StreamsConfig.ADMIN_CLIENT_PREFIX,
          StreamsConfig.CONSUMER_PREFIX,
          StreamsConfig.MAIN_CONSUMER_PREFIX,
          StreamsConfig.RESTORE_CONSUMER_PREFIX,
          StreamsConfig.GLOBAL_CONSUMER_PREFIX,
          StreamsConfig.PRODUCER_PREFIX,
          StreamsConfig.TOPIC_PREFIX);

  private ClientPrefixes() {}

  /** Returns what the configuration sets for the consumer of the input, without any defaults. */
  public static Map<String, Object> mainConsumer(Map<String, Object> config) {
    return resolve(config, StreamsConfig.CONSUMER_PREFIX, StreamsConfig.MAIN_CONSUMER_PREFIX);
  }

  /** Gives the consumer of the input an interceptor, after those that it has. */
  public static void addMainInterceptor(Map<String, Object> config, Class<?> interceptor) {
    String name = ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG;
    String given = mainConsumer(config).getOrDefault(name, "").toString();
    config.put(
        StreamsConfig.mainConsumerPrefix(name),
        (given.isBlank() ? "" : given + ",") + interceptor.getName());
  }

  /** Returns the settings without a prefix, overlaid by those of each prefix in turn. */
  static Map<String, Object> resolve(Map<String, Object> config, String... prefixes) {
    Map<String, Object> client = under("", config);
    client.keySet().removeIf(name -> ALL.stream().anyMatch(name::startsWith));
    for (String prefix : prefixes) {
      client.putAll(under(prefix, config));
    }
    return client;
  }

  /** Returns the settings that have a value and this prefix, with the prefix taken off. */
  static Map<String, Object> under(String prefix, Map<String, Object> config) {
    Map<String, Object> found = new HashMap<>();
    config.forEach(
        (name, value) -> {
          if (value != null && name.startsWith(prefix)) {
            found.put(name.substring(prefix.length()), value);
          }
        });
    return found;
  }
}
