package io.sortwatch.service.internal;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;

/** Reports who stamped the records that a consumer reads, which Streams hides from processors. */
public final class TimestampTypeInterceptor implements ConsumerInterceptor<byte[], byte[]> {
  /** The consumer setting that holds the {@link AppendTimeTopics} to report to. */
  static final String LISTENER = "sortwatch.timestamp.type.listener";

  private @Nullable AppendTimeTopics listener;

  @Override
  public void configure(Map<String, ?> configs) {
    listener = configs.get(LISTENER) instanceof AppendTimeTopics given ? given : null;
  }

  @Override
  public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
    for (TopicPartition partition : records.partitions()) {
      List<ConsumerRecord<byte[], byte[]>> batch = records.records(partition);
      if (listener != null && !batch.isEmpty()) {
        TimestampType type = batch.get(batch.size() - 1).timestampType();
        listener.saw(partition.topic(), type == TimestampType.LOG_APPEND_TIME);
      }
    }
    return records;
  }

  @Override
  public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

  @Override
  public void close() {}
}
