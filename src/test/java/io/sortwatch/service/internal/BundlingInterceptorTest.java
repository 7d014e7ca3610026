package io.sortwatch.service.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.sortwatch.Pause;
import io.sortwatch.streams.internal.RecordBundle;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;

class BundlingInterceptorTest {
  private static final TopicPartition BUSY = new TopicPartition("in", 3);
  private static final TopicPartition ONLY_MARKERS = new TopicPartition("in", 4);
  private static final String INTERCEPTORS = "main.consumer.interceptor.classes";

  private final ConsumerRecords<byte[], byte[]> polled =
      new ConsumerRecords<>(
          Map.of(BUSY, List.of(record(10, 1), record(14, 2))),
          Map.of(BUSY, new OffsetAndMetadata(16), ONLY_MARKERS, new OffsetAndMetadata(7)));
  private long nowNanos = -5;
  private final BundlingInterceptor interceptor = new BundlingInterceptor(() -> nowNanos);

  @Test
  void streamsWouldCommitTheSameOffsetsBeforeAndAfterABundle() {
    ConsumerRecords<byte[], byte[]> bundled = interceptor.onConsume(polled);

    assertThat(bundled.nextOffsets()).isEqualTo(polled.nextOffsets());
    assertThat(bundled.records(BUSY)).hasSize(1);
    ConsumerRecord<byte[], byte[]> carrier = bundled.records(BUSY).get(0);
    assertThat(carrier.offset()).isEqualTo(10);
    assertThat(carrier.leaderEpoch()).contains(1);
    List<ConsumerRecord<byte[], byte[]>> carried = new ArrayList<>();
    RecordBundle.in(carrier.headers()).forEach(carried::add);
    assertThat(carried).isEqualTo(polled.records(BUSY));
    assertThat(interceptor.onConsume(polled).count()).isOne();
  }

  @Test
  void recordsGoSinglyForAMinuteAfterASlowBundleThatFailed() {
    RecordBundle bundle =
        RecordBundle.in(interceptor.onConsume(polled).iterator().next().headers());

    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                bundle.forEach(
                    record -> {
                      Pause.of(Duration.ofMillis(2_050));
                      throw new IllegalStateException("The transaction timed out.");
                    }));

    nowNanos += Duration.ofSeconds(59).toNanos();
    assertThat(interceptor.onConsume(polled)).isSameAs(polled);
    nowNanos += Duration.ofSeconds(2).toNanos();
    assertThat(interceptor.onConsume(polled).count()).isOne();
  }

  @Test
  void itComesAfterTheUsersInterceptors() {
    assertThat(added(Map.of("max.task.idle.ms", "-1", "consumer.interceptor.classes", "a.Own")))
        .containsEntry(INTERCEPTORS, "a.Own," + BundlingInterceptor.class.getName());
  }

  @Test
  void itIsLeftOutWhereStreamsMaySkipOrQueueRecords() {
    assertThat(added(Map.of("max.task.idle.ms", "0"))).doesNotContainKey(INTERCEPTORS);
    assertThat(added(Map.of("max.task.idle.ms", -1, "processing.exception.handler", "a.Skip")))
        .doesNotContainKey(INTERCEPTORS);
  }

  private static Map<String, Object> added(Map<String, Object> given) {
    Map<String, Object> config = new HashMap<>(given);
    BundlingInterceptor.addTo(config);
    return config;
  }

  private static ConsumerRecord<byte[], byte[]> record(long offset, int epoch) {
    return new ConsumerRecord<>(
        BUSY.topic(),
        BUSY.partition(),
        offset,
        0,
        TimestampType.CREATE_TIME,
        0,
        0,
        null,
        null,
        new RecordHeaders(),
        Optional.of(epoch));
  }
}
