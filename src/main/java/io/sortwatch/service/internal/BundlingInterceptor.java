package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.ClientPrefixes;
import io.sortwatch.cluster.internal.ClientSettings;
import io.sortwatch.streams.internal.RecordBundle;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.StreamsConfig;

/**
 * Hands Streams the small records of each poll in {@link RecordBundle}s.
 *
 * <p>Streams cannot commit inside a bundle. So a bundle is short, and large records go singly: they
 * may take long, and gain nothing.
 */
public final class BundlingInterceptor implements ConsumerInterceptor<byte[], byte[]> {
  static final int MOST_RECORDS = 32;
  static final int MOST_BYTES = 16 << 10;

  /**
   * Makes it the main consumer's last interceptor, so that the others see real records. It is left
   * out where Streams may go on after a record has failed, which would lose the rest of its bundle.
   */
  static void addTo(Map<String, Object> streamsConfig, boolean exactlyOnce) {
    if (!exactlyOnce
        || streamsConfig.containsKey(StreamsConfig.PROCESSING_EXCEPTION_HANDLER_CLASS_CONFIG)) {
      return;
    }
    ClientPrefixes.addMainInterceptor(streamsConfig, BundlingInterceptor.class);
    // Streams pauses a partition by the length of its queue, which now holds bundles.
    String queued = StreamsConfig.BUFFERED_RECORDS_PER_PARTITION_CONFIG;
    Object records =
        streamsConfig.getOrDefault(queued, StreamsConfig.configDef().defaultValues().get(queued));
    streamsConfig.put(
        queued, (int) (ClientSettings.number(queued, "" + records) / MOST_RECORDS + 1));
  }

  @Override
  public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> polled) {
    Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> carriers = new LinkedHashMap<>();
    for (TopicPartition partition : polled.partitions()) {
      carriers.put(partition, carriers(polled.records(partition)));
    }
    return new ConsumerRecords<>(carriers, polled.nextOffsets());
  }

  @Override
  public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

  @Override
  public void configure(Map<String, ?> configs) {}

  @Override
  public void close() {}

  private static List<ConsumerRecord<byte[], byte[]>> carriers(
      List<ConsumerRecord<byte[], byte[]>> records) {
    List<ConsumerRecord<byte[], byte[]>> carriers = new ArrayList<>();
    List<ConsumerRecord<byte[], byte[]>> bundle = new ArrayList<>(MOST_RECORDS);
    long bytes = 0;
    for (ConsumerRecord<byte[], byte[]> record : records) {
      long size = (long) record.serializedKeySize() + record.serializedValueSize();
      if (bundle.size() == MOST_RECORDS || (bytes + size > MOST_BYTES && !bundle.isEmpty())) {
        carriers.add(RecordBundle.carrier(bundle));
        bundle = new ArrayList<>(MOST_RECORDS);
        bytes = 0;
      }
      bundle.add(record);
      bytes += size;
    }
    if (!bundle.isEmpty()) {
      carriers.add(RecordBundle.carrier(bundle));
    }
    return carriers;
  }
}
