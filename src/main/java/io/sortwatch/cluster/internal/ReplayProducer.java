package io.sortwatch.cluster.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Sends a file's records to one topic in order, and keeps the first failure. It connects when the
 * first record comes, so a file that cannot be read leaves no topic behind.
 */
public final class ReplayProducer implements AutoCloseable {
  private static final Map<String, Object> DEFAULTS =
      Map.of(
          ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10,
          ProducerConfig.MAX_BLOCK_MS_CONFIG, 30_000,
          // A new topic can refuse the first batch. With one in flight, its retry stays first.
          ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);

  /** Why the record of this line of the file was not written. */
  public record SendFailure(long line, Exception cause) {}

  private final Supplier<Cluster> cluster;
  private final String topic;
  private final @Nullable ReplayPace pace;
  private final AtomicLong sent = new AtomicLong();
  private final AtomicReference<@Nullable SendFailure> firstFailure = new AtomicReference<>();
  private volatile boolean restamped;
  private @Nullable Producer<byte[], byte[]> producer;

  public ReplayProducer(Supplier<Cluster> cluster, String topic, @Nullable ReplayPace pace) {
    this.cluster = cluster;
    this.topic = topic;
    this.pace = pace;
  }

  /** Stamps the record with the time of sending if {@code timeMs} is null. */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback takes the outcome.
  public void send(long line, byte @Nullable [] key, byte[] payload, @Nullable Long timeMs) {
    if (producer == null) {
      producer = connect(timeMs != null);
    }
    if (pace != null && timeMs != null) {
      pace.await(timeMs);
    }
    // Kafka would spread keyless records over the partitions, and their order would be lost.
    Integer partition = key == null ? 0 : null;
    producer.send(
        new ProducerRecord<>(topic, partition, timeMs, key, payload),
        (metadata, failure) -> {
          if (failure != null) {
            firstFailure.compareAndSet(null, new SendFailure(line, failure));
            return;
          }
          sent.incrementAndGet();
          if (timeMs != null && metadata.timestamp() != timeMs) {
            restamped = true;
          }
        });
  }

  /** Waits for the outcome of every record, and returns how many the broker took. */
  public long flush() {
    if (producer != null) {
      producer.flush();
    }
    return sent.get();
  }

  public @Nullable SendFailure failure() {
    return firstFailure.get();
  }

  /** Returns whether the broker replaced the times that records were stamped with. */
  public boolean wasRestamped() {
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
    try (Cluster connection = cluster.get()) {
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
