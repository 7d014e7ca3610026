package io.sortwatch.http;

import io.sortwatch.http.PageView.Status;
import io.sortwatch.report.Report;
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
import org.apache.kafka.common.serialization.Deserializer;

/** Copies the ends of Sortwatch's three topics to the board, and follows them. */
final class TopicFollower {
  /** How many offsets back the reading of one topic starts, over all its partitions. */
  static final long BACKLOG = 50_000;

  /** A partition this far behind is skipped ahead, so that the page shows the present. */
  private static final long MAX_LAG = 2_000_000;

  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final Duration POLL = Duration.ofMillis(250);
  private static final long SURVEY_NANOS = Duration.ofSeconds(2).toNanos();

  /** The topics that Sortwatch publishes to. */
  record Topics(String results, String rejects, String alerts) {}

  private final Consumer<byte[], byte[]> consumer;
  private final Topics topics;
  private final Board board;
  private final Map<String, Deserializer<? extends Report>> readers = new HashMap<>();
  private final Set<TopicPartition> assigned = new HashSet<>();

  /** Where each partition ended when it was found, until it has been read that far. */
  private final Map<TopicPartition, Long> loading = new HashMap<>();

  private Status reach = Status.LOADING;
  private long surveyedNanos = System.nanoTime() - SURVEY_NANOS;

  TopicFollower(Consumer<byte[], byte[]> consumer, Topics topics, Board board) {
    this.consumer = consumer;
    this.topics = topics;
    this.board = board;
    readers.put(topics.rejects(), ReportSerdes.rejects().deserializer());
    readers.put(topics.alerts(), ReportSerdes.alerts().deserializer());
    readers.put(topics.results(), ReportSerdes.results().deserializer());
  }

  /** Reads for a moment. A broker that does not answer is reported, and tried again next time. */
  void advance() throws InterruptedException {
    try {
      if (System.nanoTime() - surveyedNanos >= SURVEY_NANOS) {
        reach = survey();
        surveyedNanos = System.nanoTime();
      }
      loading.entrySet().removeIf(end -> position(end.getKey()) >= end.getValue());
    } catch (TimeoutException e) {
      reach = Status.UNREACHABLE;
      surveyedNanos = System.nanoTime();
    }
    board.setStatus(reach == Status.LIVE && !loading.isEmpty() ? Status.LOADING : reach);
    if (assigned.isEmpty()) {
      Thread.sleep(POLL.toMillis());
    } else {
      consumer.poll(POLL).forEach(this::read);
    }
  }

  /** Takes up new partitions. Polling is silent about an outage, so this also asks for offsets. */
  private Status survey() {
    Map<TopicPartition, Long> backlogs = new HashMap<>();
    for (String topic : readers.keySet()) {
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
    boolean found = assigned.stream().anyMatch(each -> each.topic().equals(topics.results()));
    return found ? Status.LIVE : Status.NO_TOPIC;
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
            loading.put(partition, end);
          }
        });
  }

  private long position(TopicPartition partition) {
    return consumer.position(partition, PATIENCE);
  }

  private void read(ConsumerRecord<byte[], byte[]> record) {
    Deserializer<? extends Report> reader = readers.get(record.topic());
    if (reader == null || record.value() == null) {
      return;
    }
    try {
      board.add(reader.deserialize(record.topic(), record.value()), record.timestamp());
    } catch (SerializationException e) {
      board.addForeign();
    }
  }
}
