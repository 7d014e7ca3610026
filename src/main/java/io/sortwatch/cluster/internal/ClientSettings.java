package io.sortwatch.cluster.internal;

import static java.util.Map.entry;

import io.sortwatch.text.internal.Failure;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.streams.StreamsConfig;

/**
 * Builds the settings of every Kafka client from the user's, by {@link ClientPrefixes}. Each method
 * returns a new map, which the caller may change.
 */
public final class ClientSettings {
  /** Where Streams departs from Kafka's defaults. docs/configuration.md gives the reasons. */
  private static final Map<String, Object> STREAMS_DEFAULTS =
      Map.ofEntries(
          entry(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2),
          entry(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 1_000),
          entry(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, -1),
          entry(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000),
          entry(StreamsConfig.METADATA_MAX_AGE_CONFIG, 30_000),
          entry(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed"),
          entry(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000),
          entry(ConsumerConfig.RECEIVE_BUFFER_CONFIG, -1),
          entry(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 4 << 20),
          entry(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 16 << 20),
          entry(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4"),
          entry(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10));

  /** How much longer than the commit interval a transaction may last, to count a large window. */
  private static final long TRANSACTION_MARGIN_MS = 29_000;

  private final Map<String, Object> given;

  /** Takes the user's settings, with {@code bootstrap.servers} and with providers resolved. */
  public ClientSettings(Map<String, Object> given) {
    this.given = Map.copyOf(given);
  }

  public Map<String, Object> admin() {
    return client(StreamsConfig.ADMIN_CLIENT_PREFIX);
  }

  /** Returns the user's settings for a consumer outside the group, for a {@link ConsumerSetup}. */
  public Map<String, Object> consumer() {
    return client(StreamsConfig.CONSUMER_PREFIX, StreamsConfig.RESTORE_CONSUMER_PREFIX);
  }

  /** Returns the settings of a producer that uses no transactions. */
  public Map<String, Object> producer() {
    Map<String, Object> config = client(StreamsConfig.PRODUCER_PREFIX);
    config.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
    return config;
  }

  /** Returns the configuration of Streams: the user's settings over Sortwatch's defaults. */
  public Map<String, Object> streams(Application application) {
    Map<String, Object> config = new HashMap<>(STREAMS_DEFAULTS);
    config.putAll(given);
    if (config.put(StreamsConfig.APPLICATION_ID_CONFIG, application.id()) != null) {
      throw Failure.usage("Use --application-id, not the Kafka setting application.id.");
    }
    if (config.put(StreamsConfig.STATE_DIR_CONFIG, application.stateDir().toString()) != null) {
      throw Failure.usage("Use --state-dir, not the Kafka setting state.dir.");
    }
    // Streams compares the commit interval with the prefixed form only.
    config.put(
        StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG),
        transactionTimeoutMs());
    LoginCheck.check(ClientPrefixes.mainConsumer(given));
    return config;
  }

  public boolean isExactlyOnce() {
    return StreamsConfig.EXACTLY_ONCE_V2.equals(
        streamsSetting(StreamsConfig.PROCESSING_GUARANTEE_CONFIG).strip());
  }

  /** Returns whether the broker assigns the tasks, under {@code group.protocol=streams}. */
  public boolean usesStreamsProtocol() {
    return streamsSetting(StreamsConfig.GROUP_PROTOCOL_CONFIG).strip().equalsIgnoreCase("streams");
  }

  /** Returns the replication factor for new topics, or nothing for the cluster's default. */
  Optional<Short> replicationFactor() {
    String name = StreamsConfig.REPLICATION_FACTOR_CONFIG;
    return Optional.ofNullable(given.get(name))
        .map(value -> (Short) ConfigDef.parseType(name, value.toString(), ConfigDef.Type.SHORT))
        .filter(replicas -> replicas != -1);
  }

  /** Returns the {@code topic.} settings, which are for the application's internal topics. */
  public Map<String, String> internalTopic() {
    Map<String, String> config = new HashMap<>();
    ClientPrefixes.under(StreamsConfig.TOPIC_PREFIX, given)
        .forEach((name, value) -> config.put(name, "" + value));
    return config;
  }

  /** Reads a whole number, or throws an exception that names the setting. */
  public static long number(String name, Object value) {
    return (Long) ConfigDef.parseType(name, value.toString(), ConfigDef.Type.LONG);
  }

  private int transactionTimeoutMs() {
    String interval = StreamsConfig.COMMIT_INTERVAL_MS_CONFIG;
    String timeout = ProducerConfig.TRANSACTION_TIMEOUT_CONFIG;
    long intervalMs = number(interval, streamsSetting(interval));
    Object chosen = ClientPrefixes.resolve(given, StreamsConfig.PRODUCER_PREFIX).get(timeout);
    long timeoutMs = chosen == null ? intervalMs + TRANSACTION_MARGIN_MS : number(timeout, chosen);
    if (isExactlyOnce() && timeoutMs <= intervalMs) {
      throw Failure.usage(
          "%s is %d, so every transaction would time out: raise it above %s, which is %d."
              .formatted(timeout, timeoutMs, interval, intervalMs));
    }
    return (int) Math.min(timeoutMs, Integer.MAX_VALUE);
  }

  private String streamsSetting(String name) {
    return String.valueOf(given.getOrDefault(name, STREAMS_DEFAULTS.getOrDefault(name, "")));
  }

  private Map<String, Object> client(String... prefixes) {
    Map<String, Object> config = ClientPrefixes.resolve(given, prefixes);
    // Streams, too, gives every client the same cluster.
    String cluster = StreamsConfig.BOOTSTRAP_SERVERS_CONFIG;
    config.put(cluster, Objects.requireNonNull(given.get(cluster)));
    LoginCheck.check(config);
    return config;
  }
}
