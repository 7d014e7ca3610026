package io.sortwatch.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sortwatch.cluster.internal.OutputFollower.ReadStatus;
import io.sortwatch.cluster.internal.PublishedTopics;
import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.http.internal.PageSource;
import io.sortwatch.http.internal.page.PageView;
import io.sortwatch.report.ReportJson;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeedTest {
  private static final PageSource TOPICS =
      Reports.source(
          new PublishedTopics("app", "results", "rejects", "alerts", "summaries"), false, false);

  private final List<MockConsumer<byte[], byte[]>> opened = new CopyOnWriteArrayList<>();

  @Test
  void hasAConsumerOnlyWhileSomebodyLooks() {
    try (Feed feed = new Feed(this::open, TOPICS, "", Duration.ofMillis(500))) {
      await().during(Duration.ofMillis(200)).until(opened::isEmpty);

      await().until(() -> view(feed).status() == ReadStatus.NO_TOPIC);
      await().until(() -> opened.stream().allMatch(MockConsumer::closed));

      await().until(() -> view(feed).status() == ReadStatus.NO_TOPIC);
      assertThat(opened).hasSizeGreaterThan(1);
    }
    assertThat(opened).allMatch(MockConsumer::closed);
  }

  @Test
  void saysWhenAccessIsDeniedAndRecoversWhenItIsGranted() {
    MockConsumer<byte[], byte[]> denied =
        new MockConsumer<>("earliest") {
          @Override
          public List<PartitionInfo> partitionsFor(String topic, Duration timeout) {
            opened.add(this);
            throw new TopicAuthorizationException(Set.of("results"));
          }
        };
    try (Feed feed =
        new Feed(() -> opened.isEmpty() ? denied : open(), TOPICS, "", Duration.ofMinutes(1))) {
      await().until(() -> view(feed).status() == ReadStatus.DENIED);
      assertThat(denied.closed()).isTrue();

      await().until(() -> view(feed).status() == ReadStatus.NO_TOPIC);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Describe", "Read"})
  void goesOnWithoutSummariesThatAreForbidden(String missingAcl) {
    TopicAuthorizationException refusal = new TopicAuthorizationException(Set.of("summaries"));
    MockConsumer<byte[], byte[]> consumer =
        new MockConsumer<>("earliest") {
          @Override
          public List<PartitionInfo> partitionsFor(String topic, Duration timeout) {
            if (topic.equals("summaries") && missingAcl.equals("Describe")) {
              throw refusal;
            }
            updateEndOffsets(Map.of(new TopicPartition(topic, 0), 0L));
            return List.of(new PartitionInfo(topic, 0, null, null, null));
          }

          @Override
          public synchronized ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
            if (assignment().contains(new TopicPartition("summaries", 0))) {
              throw refusal;
            }
            return super.poll(timeout);
          }
        };
    try (Feed feed = new Feed(() -> consumer, TOPICS, "", Duration.ofMinutes(1))) {
      await().until(() -> view(feed).summaries() == PageView.SummaryAccess.DENIED);
      await().until(() -> view(feed).status() == ReadStatus.LIVE);
      byte[] result = ReportJson.writePublication(Reports.quiet("a", 0, 1));
      consumer.addRecord(new ConsumerRecord<>("results", 0, 0, null, result));

      await().until(() -> view(feed).topic() != null);
    }
  }

  private static PageView view(Feed feed) {
    return feed.view(new MonitoredTopic(null, ""), Map.of());
  }

  private MockConsumer<byte[], byte[]> open() {
    MockConsumer<byte[], byte[]> consumer = new MockConsumer<>("earliest");
    opened.add(consumer);
    return consumer;
  }
}
