package io.sortwatch.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sortwatch.http.PageView.Status;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.junit.jupiter.api.Test;

class FeedTest {
  private static final TopicFollower.Topics TOPICS =
      new TopicFollower.Topics("results", "rejects", "alerts");

  private final List<MockConsumer<byte[], byte[]>> opened = new CopyOnWriteArrayList<>();

  @Test
  void hasAConsumerOnlyWhileSomebodyLooks() {
    try (Feed feed = Feed.start(this::open, TOPICS, Duration.ofMillis(500))) {
      await().during(Duration.ofMillis(200)).until(opened::isEmpty);

      await().until(() -> feed.view("").status() == Status.NO_TOPIC);
      await().until(() -> opened.stream().allMatch(MockConsumer::closed));

      await().until(() -> feed.view("").status() == Status.NO_TOPIC);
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
            throw new TopicAuthorizationException(Set.of(topic));
          }
        };
    try (Feed feed =
        Feed.start(() -> opened.isEmpty() ? denied : open(), TOPICS, Duration.ofMinutes(1))) {
      await().until(() -> feed.view("").status() == Status.DENIED);
      assertThat(denied.closed()).isTrue();

      await().until(() -> feed.view("").status() == Status.NO_TOPIC);
    }
  }

  private MockConsumer<byte[], byte[]> open() {
    MockConsumer<byte[], byte[]> consumer = new MockConsumer<>("earliest");
    opened.add(consumer);
    return consumer;
  }
}
