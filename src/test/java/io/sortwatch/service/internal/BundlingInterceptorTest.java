package io.sortwatch.service.internal;

import static io.sortwatch.service.internal.BundlingInterceptor.MOST_BYTES;
import static io.sortwatch.service.internal.BundlingInterceptor.MOST_RECORDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.streams.internal.RecordBundle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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
  private static final String QUEUED = "buffered.records.per.partition";

  @Property(tries = 200, seed = "1")
  void bundlesAreBoundedAndKeepEveryRecordAndOffset(@ForAll long seed) {
    Random random = new Random(seed);
    int largest = 1 << random.nextInt(17);
    List<ConsumerRecord<byte[], byte[]>> records =
        IntStream.range(0, random.nextInt(200))
            .mapToObj(i -> record(3L * i, i / 7, random.nextInt(largest)))
            .toList();
    Map<TopicPartition, OffsetAndMetadata> next =
        Map.of(BUSY, new OffsetAndMetadata(600), ONLY_MARKERS, new OffsetAndMetadata(7));

    ConsumerRecords<byte[], byte[]> bundled =
        new BundlingInterceptor().onConsume(new ConsumerRecords<>(Map.of(BUSY, records), next));

    List<ConsumerRecord<byte[], byte[]>> carried = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> carrier : bundled.records(BUSY)) {
      // What Streams commits while this is the head of its queue.
      assertThat(carrier.offset()).isEqualTo(records.get(carried.size()).offset());
      assertThat(carrier.leaderEpoch()).isEqualTo(records.get(carried.size()).leaderEpoch());
      RecordBundle bundle = RecordBundle.in(carrier.headers());
      carried.addAll(bundle == null ? List.of(carrier) : bundle.records());
      if (bundle != null) {
        assertThat(bundle.records()).hasSizeBetween(2, MOST_RECORDS);
        assertThat(bundle.records().stream().mapToInt(ConsumerRecord::serializedValueSize).sum())
            .isLessThanOrEqualTo(MOST_BYTES);
      }
    }
    assertThat(carried).isEqualTo(records);
    assertThat(bundled.nextOffsets()).isEqualTo(next);
    if (largest <= MOST_BYTES / MOST_RECORDS) {
      assertThat(bundled.count()).isEqualTo((records.size() + MOST_RECORDS - 1) / MOST_RECORDS);
    }
  }

  @Test
  void itComesAfterTheUsersInterceptors() {
    assertThat(added(Map.of("consumer.interceptor.classes", "a.Own"), true))
        .containsEntry(INTERCEPTORS, "a.Own," + BundlingInterceptor.class.getName());
  }

  @Test
  void aPartitionIsPausedAtAboutAsManyRecordsAsWithoutIt() {
    assertThat(added(Map.of(), true)).containsEntry(QUEUED, 32);
    assertThat(added(Map.of(QUEUED, "100"), true)).containsEntry(QUEUED, 4);
  }

  @Test
  void itIsLeftOutWhereStreamsMayGoOnAfterAFailedRecord() {
    assertThat(added(Map.of(), false)).isEmpty();
    assertThat(added(Map.of("processing.exception.handler", "a.Skip"), true)).hasSize(1);
  }

  private static Map<String, Object> added(Map<String, Object> given, boolean exactlyOnce) {
    Map<String, Object> config = new HashMap<>(given);
    BundlingInterceptor.addTo(config, exactlyOnce);
    return config;
  }

  private static ConsumerRecord<byte[], byte[]> record(long offset, int epoch, int bytes) {
    return new ConsumerRecord<>(
        BUSY.topic(),
        BUSY.partition(),
        offset,
        0,
        TimestampType.CREATE_TIME,
        0,
        bytes,
        null,
        null,
        new RecordHeaders(),
        Optional.of(epoch));
  }
}
