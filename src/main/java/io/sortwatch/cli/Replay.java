package io.sortwatch.cli;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.input.FileRecords;
import io.sortwatch.input.Reading;
import io.sortwatch.service.internal.Diagnosis;
import io.sortwatch.text.internal.Failure;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Sends records to one topic in order, and stops at the first that fails. It connects when the
 * first record comes, so a file that cannot be read leaves no topic behind.
 */
final class Replay implements FileRecords.Sink, AutoCloseable {
  private static final Map<String, Object> DEFAULTS =
      Map.of(
          ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10,
          ProducerConfig.MAX_BLOCK_MS_CONFIG, 30_000,
          // A new topic can refuse the first batch and take the second. Alone, none can overtake.
          ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);

  private record Refusal(long line, Exception cause) {}

  private final ClusterOptions cluster;
  private final String topic;
  private final @Nullable ReplayPace pace;
  private final AtomicLong sent = new AtomicLong();
  private final AtomicReference<@Nullable Refusal> refusal = new AtomicReference<>();
  private volatile boolean restamped;
  private @Nullable Producer<byte[], byte[]> producer;

  Replay(ClusterOptions cluster, String topic, @Nullable ReplayPace pace) {
    this.cluster = cluster;
    this.topic = topic;
    this.pace = pace;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The callback takes the outcome.
  public void accept(long line, byte @Nullable [] key, byte[] payload, long timeMs) {
    boolean stamped = timeMs != Reading.NO_TIME;
    if (producer == null) {
      producer = connect(stamped);
    }
    if (pace != null) {
      pace.await(timeMs);
    }
    // Kafka would spread keyless records over the partitions, and their order would be lost.
    Integer partition = key == null ? 0 : null;
    producer.send(
        new ProducerRecord<>(topic, partition, stamped ? timeMs : null, key, payload),
        (metadata, failure) -> {
          if (failure != null) {
            refusal.compareAndSet(null, new Refusal(line, failure));
            return;
          }
          sent.incrementAndGet();
          if (stamped && metadata.timestamp() != timeMs) {
            restamped = true;
          }
        });
    if (refusal.get() != null) {
      finish();
    }
  }

  /** Waits for the broker to take every record, and returns their number. */
  long finish() {
    if (producer != null) {
      producer.flush();
    }
    Refusal first = refusal.get();
    if (first != null) {
      throw Failure.failed(
          "Line %s could not be sent, so %s has only %s of the records: %s"
              .formatted(first.line(), topic, sent, Diagnosis.of(first.cause()).getMessage()));
    }
    return sent.get();
  }

  /** Returns whether the broker replaced the times that records were stamped with. */
  boolean wasRestamped() {
    return restamped;
  }

  @Override
  public void close() {
    if (producer != null) {
      producer.close(Duration.ZERO);
    }
  }

  private Producer<byte[], byte[]> connect(boolean stamped) {
    Map<String, Object> config = new HashMap<>(DEFAULTS);
    try (Cluster connection = cluster.connect()) {
      // Retention goes by timestamps, and would delete an old recording within minutes.
      connection.ensureTopic(
          topic,
          Optional.empty(),
          stamped ? Map.of(TopicConfig.RETENTION_MS_CONFIG, "-1") : Map.of());
      config.putAll(connection.settings().producer());
    }
    return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
  }
}
