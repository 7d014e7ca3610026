package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.ClientPrefixes;
import io.sortwatch.cluster.internal.ClientSettings;
import io.sortwatch.streams.internal.RecordBundle;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.StreamsConfig;

/**
 * Hands Streams what a poll has of each partition as one {@link RecordBundle}.
 *
 * <p>Streams cannot commit inside a bundle, so one of very costly records could time its
 * transaction out at every try. After a slow bundle, records therefore go singly for a while.
 */
public final class BundlingInterceptor implements ConsumerInterceptor<byte[], byte[]> {
  private static final Duration SLOW = Duration.ofSeconds(2);

  /** Long enough to rejoin the group, restore, and come to the same records again. */
  private static final Duration SINGLY_FOR = Duration.ofMinutes(1);

  private final LongSupplier clockNanos;
  private volatile long singlyUntilNanos;

  public BundlingInterceptor() {
    this(System::nanoTime);
  }

  BundlingInterceptor(LongSupplier clockNanos) {
    this.clockNanos = clockNanos;
    singlyUntilNanos = clockNanos.getAsLong();
  }

  /**
   * Makes it the main consumer's last interceptor, so that the others see real records. It is left
   * out if Streams may skip a record that fails, or queue a thousand while it waits for a topic.
   */
  static void addTo(Map<String, Object> streamsConfig) {
    String idle = StreamsConfig.MAX_TASK_IDLE_MS_CONFIG;
    if (ClientSettings.number(idle, streamsConfig.getOrDefault(idle, 0)) < 0
        && !streamsConfig.containsKey(StreamsConfig.PROCESSING_EXCEPTION_HANDLER_CLASS_CONFIG)) {
      ClientPrefixes.addMainInterceptor(streamsConfig, BundlingInterceptor.class);
    }
  }

  @Override
  public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> polled) {
    if (clockNanos.getAsLong() - singlyUntilNanos < 0) {
      return polled;
    }
    Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> carriers = new LinkedHashMap<>();
    for (TopicPartition partition : polled.partitions()) {
      List<ConsumerRecord<byte[], byte[]>> records = polled.records(partition);
      carriers.put(
          partition,
          records.size() < 2 ? records : List.of(RecordBundle.carrier(records, this::took)));
    }
    return new ConsumerRecords<>(carriers, polled.nextOffsets());
  }

  @Override
  public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

  @Override
  public void configure(Map<String, ?> configs) {}

  @Override
  public void close() {}

  private void took(long nanos) {
    if (nanos > SLOW.toNanos()) {
      singlyUntilNanos = clockNanos.getAsLong() + SINGLY_FOR.toNanos();
    }
  }
}
