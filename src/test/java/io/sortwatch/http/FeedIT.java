package io.sortwatch.http;

import static io.sortwatch.http.Reports.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sortwatch.TestBroker;
import io.sortwatch.cluster.internal.OutputFollower.ReadStatus;
import io.sortwatch.demo.EmbeddedBroker;
import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.http.internal.page.PageView;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.junit.jupiter.api.Test;

class FeedIT {
  @Test
  void showsOnlyWhatIsCommittedSkipsForeignRecordsAndJoinsNoGroup() throws Exception {
    TestBroker broker = TestBroker.shared();
    Published topics = Published.on(broker);
    try (Producer<byte[], byte[]> producer =
        broker.producer(Map.of("transactional.id", topics.results()))) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(topics.record(result("t", 0, "aborted", 0, 9))).get();
      producer.abortTransaction();
      producer.beginTransaction();
      for (String foreign : new String[] {"not JSON", "", "[]", "{\"schemaVersion\":2}", null}) {
        producer.send(TestBroker.record(topics.results(), 0, null, "k", foreign));
      }
      producer.send(topics.record(result("t", 0, "committed", 0, 1)));
      producer.commitTransaction();
    }

    try (Feed feed = topics.feed();
        Admin admin = broker.admin()) {
      PageView view =
          until(
              feed, v -> v.status() == ReadStatus.LIVE && v.topic() != null && v.unreadable() == 4);

      assertThat(view.topic().rows())
          .extracting(PageView.SeriesRow::group)
          .containsExactly("committed");
      assertThat(admin.listGroups().all().get())
          .extracting(GroupListing::groupId)
          .doesNotContain(topics.results());
    }
  }

  @Test
  void startsABoundedWayBackAndThenMissesNothing() {
    Published topics = Published.on(TestBroker.shared());
    topics.send(IntStream.range(0, 52_000).mapToObj(i -> result("t", 0, "g" + i, 0, 1)).toList());

    try (Feed feed = topics.feed()) {
      assertThat(windows(until(feed, v -> v.status() == ReadStatus.LIVE))).isEqualTo(Feed.BACKLOG);

      topics.send(IntStream.range(0, 5_000).mapToObj(i -> result("t", 0, "g" + i, 1, 1)).toList());
      until(feed, v -> windows(v) == Feed.BACKLOG + 5_000);
    }
  }

  @Test
  void waitsForItsTopicAndOutlastsAnOutage() throws Exception {
    Path folder = TestBroker.scratch();
    int port = EmbeddedBroker.freePort();
    TestBroker broker = new TestBroker("127.0.0.1:" + port);
    Published topics = new Published(broker, "results", "rejects", "alerts", "summaries");
    try (Feed feed = topics.feed()) {
      try (EmbeddedBroker first = EmbeddedBroker.start(folder, port, Map.of())) {
        until(feed, v -> v.status() == ReadStatus.NO_TOPIC);
        new TestBroker(first.bootstrapServer()).create(new NewTopic("results", 1, (short) 1));
        topics.send(result("t", 0, "a", 0, 1));
        until(feed, v -> windows(v) == 1);
      }

      assertThat(windows(until(feed, v -> v.status() == ReadStatus.UNREACHABLE))).isEqualTo(1);

      try (EmbeddedBroker second = EmbeddedBroker.start(folder, port, Map.of())) {
        assertThat(second.bootstrapServer()).isEqualTo(broker.bootstrapServer());
        topics.send(result("t", 0, "a", 1, 1));
        until(feed, v -> v.status() == ReadStatus.LIVE && windows(v) == 2);
      }
    }
  }

  private static long windows(PageView view) {
    return view.topic() == null
        ? 0
        : view.topic().curve().points().stream().mapToLong(PageView.CurvePoint::windows).sum();
  }

  private static PageView until(Feed feed, Predicate<PageView> test) {
    return await()
        .atMost(Duration.ofSeconds(60))
        .until(() -> feed.view(new MonitoredTopic(null, "t"), Map.of()), test);
  }
}
