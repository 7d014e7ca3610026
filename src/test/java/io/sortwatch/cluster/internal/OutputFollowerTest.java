package io.sortwatch.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputFollowerTest {
  private static final PublishedTopics TOPICS = new PublishedTopics("app", "r", "x", "a", "s");
  private static final TopicPartition FIRST = new TopicPartition("r", 0);

  private final MockConsumer<byte[], byte[]> consumer = new MockConsumer<>("earliest");

  @Test
  void startsAtTheEndButReadsAllOfAPartitionThatIsAdded() {
    topic("r", 1, 70);
    topic("x", 1, 70);
    OutputFollower follower = started(TOPICS.withoutRejects(), 0);
    topic("r", 2, 90);
    follower.start(Duration.ZERO);

    TopicPartition added = new TopicPartition("r", 1);
    assertThat(consumer.assignment()).containsExactlyInAnyOrder(FIRST, added);
    assertThat(consumer.position(FIRST)).isEqualTo(70);
    assertThat(consumer.position(added)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0, 70", "10, 8999990"})
  void onlyAReaderOfTheRecentPastSkipsAhead(long backlog, long position) {
    topic("r", 1, 70);
    OutputFollower follower = started(TOPICS, backlog);
    topic("r", 1, 9_000_000);
    follower.start(Duration.ZERO);

    assertThat(consumer.position(FIRST)).isEqualTo(position);
  }

  @Test
  void goesOnWithoutTheSummariesButNotWithoutAnotherTopic() {
    topic("r", 1, 0);
    topic("s", 1, 0);
    OutputFollower follower = started(TOPICS, 0);

    consumer.setPollException(new TopicAuthorizationException(Set.of("s")));
    follower.poll();
    assertThat(follower.deniedSummaries()).hasSize(1);
    assertThat(consumer.assignment()).containsExactly(FIRST);

    consumer.setPollException(new TopicAuthorizationException(Set.of("r", "s")));
    assertThatThrownBy(follower::poll).isInstanceOf(TopicAuthorizationException.class);
  }

  private OutputFollower started(PublishedTopics topics, long backlog) {
    OutputFollower follower =
        new OutputFollower(consumer, List.of(topics), backlog, (record, ms) -> {});
    follower.start(Duration.ZERO);
    return follower;
  }

  private void topic(String name, int partitions, long end) {
    List<PartitionInfo> all =
        IntStream.range(0, partitions)
            .mapToObj(i -> new PartitionInfo(name, i, null, null, null))
            .toList();
    consumer.updatePartitions(name, all);
    all.forEach(
        each -> consumer.updateEndOffsets(Map.of(new TopicPartition(name, each.partition()), end)));
  }
}
