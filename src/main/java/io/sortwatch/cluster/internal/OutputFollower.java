package io.sortwatch.cluster.internal;

import io.sortwatch.report.Publication;
import io.sortwatch.report.ReportSerdes;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.Deserializer;

/**
 * Follows Sortwatch's own topics, on its caller's thread. It outlasts a broker that does not
 * answer, and takes up topics and partitions as they appear. ACLs written for 0.1.0 do not cover
 * the summaries, so it goes on without those. Any other refusal is thrown.
 */
public final class OutputFollower {
  /** A reader of the recent past that falls this far behind in a partition skips ahead. */
  private static final long MAX_LAG = 2_000_000;

  /** Past this many topics, each has a smaller share of the backlog. */
  private static final int TOPICS_IN_FULL = 16;

  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final Duration POLL = Duration.ofMillis(250);
  private static final long SURVEY_NANOS = Duration.ofSeconds(2).toNanos();
  private static final long DENIED_NANOS = Duration.ofSeconds(30).toNanos();

  /** Takes what is read, whichever application published it. */
  public interface RecordListener {
    void add(Publication record, long publishedMs);

    default void addUnreadable() {}

    /** Reading begins, perhaps with records that were read before. */
    default void clear() {}
  }

  /** How reading goes. {@code DENIED} is for the caller, which catches the refusal. */
  public enum ReadStatus {
    LOADING,
    LIVE,
    NO_TOPIC,
    UNREACHABLE,
    DENIED
  }

  private final Consumer<byte[], byte[]> consumer;
  private final Set<String> results = new HashSet<>();
  private final Set<String> summaries = new HashSet<>();
  private final long backlog;
  private final RecordListener listener;
  private final Map<String, Deserializer<? extends Publication>> readers = new HashMap<>();

  /** Where each partition ended when it was found, until it has been read that far. */
  private final Map<TopicPartition, Long> loading = new HashMap<>();

  private ReadStatus reach = ReadStatus.LOADING;
  private long surveyedNanos = System.nanoTime() - SURVEY_NANOS;

  /** When to try each summaries topic that was refused. It leaves once a summary is read. */
  private final Map<String, Long> denied = new HashMap<>();

  /**
   * Takes a consumer that the caller closes.
   *
   * @param backlog how many offsets back to start in each topic, over all its partitions. With 0,
   *     reading starts at the end and never skips ahead.
   */
  public OutputFollower(
      Consumer<byte[], byte[]> consumer,
      Collection<PublishedTopics> monitors,
      long backlog,
      RecordListener listener) {
    this.consumer = consumer;
    this.listener = listener;
    monitors.forEach(this::follow);
    this.backlog = backlog * TOPICS_IN_FULL / Math.max(TOPICS_IN_FULL, readers.size());
  }

  private void follow(PublishedTopics topics) {
    results.add(topics.results());
    if (topics.summaries() != null) {
      summaries.add(topics.summaries());
      readers.put(topics.summaries(), ReportSerdes.summaries().deserializer());
    }
    if (topics.rejects() != null) {
      readers.put(topics.rejects(), ReportSerdes.detailedRejects().deserializer());
    }
    readers.put(topics.alerts(), ReportSerdes.detailedAlerts().deserializer());
    readers.put(topics.results(), ReportSerdes.detailedResults().deserializer());
  }

  /** Settles where reading starts now, and not at the first poll. Throws if it times out. */
  public void start(Duration timeout) {
    for (int refusals = 0; refusals < summaries.size(); refusals++) {
      try {
        survey(timeout);
        return;
      } catch (TopicAuthorizationException e) {
        dropSummaries(e);
      }
    }
    survey(timeout);
  }

  /** Reads for a moment. Returns false if nothing came, not even a transaction marker. */
  public boolean poll() {
    try {
      checkPositions();
      if (consumer.assignment().isEmpty()) {
        Thread.sleep(POLL.toMillis());
        return false;
      }
      ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
      records.forEach(this::read);
      return !records.isEmpty() || !records.nextOffsets().isEmpty();
    } catch (TopicAuthorizationException e) {
      dropSummaries(e);
      return false;
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  public ReadStatus status() {
    return reach == ReadStatus.LIVE && !loading.isEmpty() ? ReadStatus.LOADING : reach;
  }

  /** Returns the summaries topics that were refused. They are tried again now and then. */
  public Set<String> deniedSummaries() {
    return Set.copyOf(denied.keySet());
  }

  private void checkPositions() {
    try {
      if (System.nanoTime() - surveyedNanos >= SURVEY_NANOS) {
        survey(PATIENCE);
      }
      loading.entrySet().removeIf(end -> position(end.getKey()) >= end.getValue());
    } catch (TimeoutException e) {
      reach = ReadStatus.UNREACHABLE;
      surveyedNanos = System.nanoTime();
    }
  }

  /** Takes up new partitions. Polling is silent about an outage, so this also asks for offsets. */
  private void survey(Duration timeout) {
    Map<TopicPartition, Long> backlogs = new HashMap<>();
    for (String topic : readers.keySet()) {
      Long fromNanos = denied.get(topic);
      if (fromNanos == null || System.nanoTime() - fromNanos >= 0) {
        List<PartitionInfo> partitions = consumer.partitionsFor(topic, timeout);
        for (PartitionInfo info : partitions) {
          backlogs.put(new TopicPartition(topic, info.partition()), backlog / partitions.size());
        }
      }
    }
    Map<TopicPartition, Long> ends = consumer.endOffsets(backlogs.keySet(), timeout);
    if (!consumer.assignment().equals(ends.keySet())) {
      assign(ends, backlogs);
    }
    ends.forEach(
        (partition, end) -> {
          if (backlog > 0 && end - position(partition) > MAX_LAG) {
            consumer.seek(partition, end - backlogs.getOrDefault(partition, 0L));
          }
        });
    boolean found = ends.keySet().stream().anyMatch(each -> results.contains(each.topic()));
    reach = found ? ReadStatus.LIVE : ReadStatus.NO_TOPIC;
    surveyedNanos = System.nanoTime();
  }

  private void assign(Map<TopicPartition, Long> ends, Map<TopicPartition, Long> backlogs) {
    Set<TopicPartition> known = Set.copyOf(consumer.assignment());
    if (known.isEmpty()) {
      listener.clear();
    }
    consumer.assign(ends.keySet());
    loading.keySet().retainAll(ends.keySet());
    ends.forEach(
        (partition, end) -> {
          if (!known.contains(partition)) {
            // All of a partition that was added to a followed topic is new.
            boolean added = known.contains(new TopicPartition(partition.topic(), 0));
            // If retention has passed this offset, the consumer starts at the earliest one.
            consumer.seek(
                partition, added ? 0 : Math.max(0, end - backlogs.getOrDefault(partition, 0L)));
            if (!denied.containsKey(partition.topic())) {
              loading.put(partition, end);
            }
          }
        });
  }

  private void dropSummaries(TopicAuthorizationException refusal) {
    Set<String> refused = refusal.unauthorizedTopics();
    if (refused.isEmpty() || !summaries.containsAll(refused)) {
      throw refusal;
    }
    refused.forEach(topic -> denied.put(topic, System.nanoTime() + DENIED_NANOS));
    loading.keySet().removeIf(each -> refused.contains(each.topic()));
    consumer.assign(
        consumer.assignment().stream().filter(each -> !refused.contains(each.topic())).toList());
  }

  private long position(TopicPartition partition) {
    return consumer.position(partition, PATIENCE);
  }

  private void read(ConsumerRecord<byte[], byte[]> record) {
    Deserializer<? extends Publication> reader = readers.get(record.topic());
    if (reader == null || record.value() == null) {
      return;
    }
    denied.remove(record.topic());
    try {
      listener.add(reader.deserialize(record.topic(), record.value()), record.timestamp());
    } catch (SerializationException e) {
      listener.addUnreadable();
    }
  }
}
