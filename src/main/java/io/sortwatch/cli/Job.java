package io.sortwatch.cli;

import static java.util.Map.entry;

import io.sortwatch.input.Selection;
import io.sortwatch.streams.Meaning;
import io.sortwatch.streams.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;

/** Everything that the options say about what to process. */
record Job(Application application, Inputs inputs, Selection selection, Settings settings) {

  /** Where Sortwatch departs from Kafka's defaults. docs/configuration.md gives the reasons. */
  private static final Map<String, Object> KAFKA_DEFAULTS =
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
          entry(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 30_000),
          entry(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4"),
          entry(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10));

  static List<String> outputs(Settings settings) {
    return List.of(settings.resultsTopic(), settings.rejectsTopic(), settings.alertsTopic());
  }

  Meaning meaning() {
    return Meaning.of(selection, settings.windowing());
  }

  /** Returns the configuration of Streams: the user's Kafka settings over Sortwatch's. */
  Map<String, Object> streamsConfig(Map<String, Object> clientConfig) {
    Map<String, Object> config = new HashMap<>(KAFKA_DEFAULTS);
    config.putAll(clientConfig);
    if (config.put(StreamsConfig.APPLICATION_ID_CONFIG, application.id()) != null) {
      throw Failure.usage("Use --application-id, not the Kafka setting application.id.");
    }
    if (config.put(StreamsConfig.STATE_DIR_CONFIG, application.stateDir().toString()) != null) {
      throw Failure.usage("Use --state-dir, not the Kafka setting state.dir.");
    }
    return config;
  }
}
