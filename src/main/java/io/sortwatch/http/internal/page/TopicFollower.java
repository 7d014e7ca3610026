package io.sortwatch.http.internal.page;

import io.sortwatch.http.internal.PageSource;
import io.sortwatch.http.internal.page.PageView.FeedStatus;
import io.sortwatch.report.Publication;
import io.sortwatch.report.ReportSerdes;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.Deserializer;

/** Copies the ends of Sortwatch's topics to the board, and follows them. */
public final class TopicFollower {
  /** How many offsets back the reading of one topic starts, over all its partitions. */
  public static final long BACKLOG = 50_000;

  /** A partition this far behind is skipped ahead, so that the page shows the present. */
  private static final long MAX_LAG = 2_000_000;

  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final Duration POLL = Duration.ofMillis(250);
  private static final long SURVEY_NANOS = Duration.ofSeconds(2).toNanos();
  private static final long DENIED_NANOS = Duration.ofSeconds(30).toNanos();

  private final Consumer<byte[], byte[]> consumer;
  private final PageSource source;
  private final Board board;
  private final Map<String, Deserializer<? extends Publication>> readers = new HashMap<>();
  private final Set<TopicPartition> assigned = new HashSet<>();

  /** Where each partition ended when it was found, until it has been read that far. */
  private final Map<TopicPartition, Long> loading = new HashMap<>();

  private FeedStatus reach = FeedStatus.LOADING;
  private long surveyedNanos = System.nanoTime() - SURVEY_NANOS;
  private boolean summariesWereDenied;
  private long summariesFromNanos = System.nanoTime();

  public TopicFollower(Consumer<byte[], byte[]> consumer, PageSource source, Board board) {
    this.consumer = consumer;
    this.source = source;
    this.board = board;
    if (source.summaries() != null) {
      readers.put(source.summaries(), ReportSerdes.summaries().deserializer());
    }
    readers.put(source.rejects(), ReportSerdes.detailedRejects().deserializer());
    readers.put(source.alerts(), ReportSerdes.detailedAlerts().deserializer());
    readers.put(source.results(), ReportSerdes.detailedResults().deserializer());
  }

  /** Reads for a moment. If only the summaries are forbidden, leaves them out for a while. */
  public void advance() throws InterruptedException {
    try {
      readForAMoment();
    } catch (TopicAuthorizationException e) {
      String summaries = source.summaries();
      if (summaries == null || !e.unauthorizedTopics().equals(Set.of(summaries))) {
        throw e;
      }
      board.denySummaries();
      summariesWereDenied = true;
      summariesFromNanos = System.nanoTime() + DENIED_NANOS;
      loading.keySet().removeIf(partition -> partition.topic().equals(summaries));
      if (assigned.removeIf(partition -> partition.topic().equals(summaries))) {
        consumer.assign(assigned);
      }
    }
  }

  /** A broker that does not answer is reported, and tried again next time. */
  private void readForAMoment() throws InterruptedException {
    try {
      if (System.nanoTime() - surveyedNanos >= SURVEY_NANOS) {
        reach = survey();
        surveyedNanos = System.nanoTime();
      }
      loading.entrySet().removeIf(end -> position(end.getKey()) >= end.getValue());
    } catch (TimeoutException e) {
      reach = FeedStatus.UNREACHABLE;
      surveyedNanos = System.nanoTime();
    }
    board.setStatus(reach == FeedStatus.LIVE && !loading.isEmpty() ? FeedStatus.LOADING : reach);
    if (assigned.isEmpty()) {
      Thread.sleep(POLL.toMillis());
    } else {
      consumer.poll(POLL).forEach(this::read);
    }
  }

  /** Takes up new partitions. Polling is silent about an outage, so this also asks for offsets. */
  private FeedStatus survey() {
    Map<TopicPartition, Long> backlogs = new HashMap<>();
    for (String topic : readers.keySet()) {
      if (topic.equals(source.summaries()) && System.nanoTime() - summariesFromNanos < 0) {
        continue;
      }
      List<PartitionInfo> partitions = consumer.partitionsFor(topic, PATIENCE);
      for (PartitionInfo info : partitions) {
        backlogs.put(new TopicPartition(topic, info.partition()), BACKLOG / partitions.size());
      }
    }
    Map<TopicPartition, Long> ends = consumer.endOffsets(backlogs.keySet(), PATIENCE);
    if (!assigned.equals(ends.keySet())) {
      assign(ends, backlogs);
    }
    ends.forEach(
        (partition, end) -> {
          if (end - position(partition) > MAX_LAG) {
            consumer.seek(partition, end - backlogs.getOrDefault(partition, 0L));
          }
        });
    boolean found = assigned.stream().anyMatch(each -> each.topic().equals(source.results()));
    return found ? FeedStatus.LIVE : FeedStatus.NO_TOPIC;
  }

  private void assign(Map<TopicPartition, Long> ends, Map<TopicPartition, Long> backlogs) {
    if (assigned.isEmpty()) {
      board.clear();
    }
    consumer.assign(ends.keySet());
    assigned.retainAll(ends.keySet());
    loading.keySet().retainAll(ends.keySet());
    ends.forEach(
        (partition, end) -> {
          if (assigned.add(partition)) {
            // If retention has passed this offset, the consumer starts at the earliest one.
            consumer.seek(partition, Math.max(0, end - backlogs.getOrDefault(partition, 0L)));
            if (!summariesWereDenied || !partition.topic().equals(source.summaries())) {
              loading.put(partition, end);
            }
          }
        });
  }

  private long position(TopicPartition partition) {
    return consumer.position(partition, PATIENCE);
  }

  private void read(ConsumerRecord<byte[], byte[]> record) {
    Deserializer<? extends Publication> reader = readers.get(record.topic());
    if (reader == null || record.value() == null) {
      return;
    }
    try {
      board.add(reader.deserialize(record.topic(), record.value()), record.timestamp());
    } catch (SerializationException e) {
      board.addUnreadable();
    }
  }
}
