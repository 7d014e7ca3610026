package io.sortwatch.notify.internal;

import io.micrometer.core.instrument.binder.MeterBinder;
import io.sortwatch.cluster.internal.Application;
import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.ReportSerdes;
import io.sortwatch.text.internal.Failure;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.Deserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads an application's committed alerts on a thread of its own, and delivers them at least once.
 *
 * <p>Every instance joins one {@link NotifyGroup}, in which one member gets all partitions. An
 * offset is committed only when no alert before it waits. Its metadata is the time of the last
 * message, so that the next sender keeps the pace.
 */
public final class Notifier implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Notifier.class);
  private static final Duration INTERVAL = Duration.ofMinutes(1);
  private static final Duration POLL = Duration.ofMillis(250);
  private static final Duration COMMIT_TIMEOUT = Duration.ofSeconds(3);
  private static final Duration REOPEN_AFTER = Duration.ofSeconds(5);
  private static final Duration JOIN_TIMEOUT = Duration.ofSeconds(60);

  /** A refused topic lets the join succeed and then fails a fetch, so recovery takes this many. */
  private static final int SETTLED_POLLS = 20;

  private final String application;
  private final NotifyGroup group;
  private final NotifyMeters meters = new NotifyMeters();
  private final Delivery delivery;
  private final Deserializer<DetailedAlert> alerts = ReportSerdes.detailedAlerts().deserializer();
  private final Thread thread = new Thread(this::run, "sortwatch-notify");
  private final CountDownLatch joined = new CountDownLatch(1);
  private final CountDownLatch closing = new CountDownLatch(1);
  private Map<TopicPartition, Long> starts;

  private Notifier(String application, NotifyGroup group, Webhook to, Message message, Pace pace) {
    this.application = application;
    this.group = group;
    long origin = System.nanoTime();
    delivery =
        new Delivery(to, message, pace, meters, () -> (System.nanoTime() - origin) / 1_000_000);
    starts = group.prepare();
  }

  /** Returns once any alert that is published from now on will be delivered. */
  public static Notifier start(
      Cluster cluster, Application application, Set<String> topics, Webhook to, Message message) {
    return start(cluster, application, topics, to, message, INTERVAL);
  }

  static Notifier start(
      Cluster cluster,
      Application application,
      Set<String> topics,
      Webhook to,
      Message message,
      Duration interval) {
    NotifyGroup group = new NotifyGroup(cluster, application.notifyGroup(), topics);
    Notifier notifier =
        new Notifier(application.id(), group, to, message, new Pace(interval.toMillis()));
    boolean placed = notifier.starts.isEmpty();
    notifier.thread.setDaemon(true);
    notifier.thread.start();
    try {
      if (placed || notifier.joined.await(JOIN_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)) {
        return notifier;
      }
    } catch (InterruptedException e) {
      notifier.close();
      throw new InterruptException(e);
    }
    notifier.close();
    throw Failure.failed(
        "Cannot join group " + group.id() + ": check the cluster, and start again.");
  }

  public MeterBinder meters() {
    return meters;
  }

  /** Gives a post that is under way a moment to end, so that it need not be repeated. */
  @Override
  public void close() {
    closing.countDown();
    boolean interrupted = Thread.interrupted();
    try {
      thread.join(COMMIT_TIMEOUT.toMillis());
    } catch (InterruptedException e) {
      interrupted = true;
    }
    thread.interrupt();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try {
      do {
        try (Consumer<byte[], byte[]> consumer = group.member()) {
          new Membership(consumer).follow();
        } catch (InterruptException e) {
          return;
        } catch (RuntimeException e) {
          if (!meters.readingFailing) {
            LOG.warn("Cannot read the alerts to notify of, and will keep trying: {}", e.toString());
          }
          meters.readingFailing = true;
          meters.failures.incrementAndGet();
          meters.sender = false;
          delivery.clear();
        }
      } while (!closing.await(REOPEN_AFTER.toMillis(), TimeUnit.MILLISECONDS));
    } catch (InterruptedException ignored) {
      // It is being closed.
    }
  }

  /** One consumer's time in the group. */
  private final class Membership implements ConsumerRebalanceListener {
    private final Consumer<byte[], byte[]> consumer;
    private final Map<TopicPartition, Long> read = new HashMap<>();
    private final Map<TopicPartition, OffsetAndMetadata> uncommitted = new HashMap<>();
    private long lastMessageMs;
    private boolean inGroup;
    private long polls;

    Membership(Consumer<byte[], byte[]> consumer) {
      this.consumer = consumer;
    }

    void follow() throws InterruptedException {
      consumer.subscribe(group.topics(), this);
      while (closing.getCount() > 0) {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
        records.forEach(this::take);
        records.nextOffsets().forEach((partition, next) -> read.put(partition, next.offset()));
        meters.readingFailing &= !inGroup || ++polls < SETTLED_POLLS;
        if (delivery.postIfDue(records.isEmpty())) {
          lastMessageMs = System.currentTimeMillis();
        }
        if (delivery.isEmpty()) {
          read.forEach(
              (partition, next) ->
                  uncommitted.put(partition, new OffsetAndMetadata(next, "" + lastMessageMs)));
          read.clear();
        }
        commit();
      }
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
      if (!starts.isEmpty()) {
        Map<TopicPartition, OffsetAndMetadata> known = consumer.committed(starts.keySet());
        Map<TopicPartition, OffsetAndMetadata> first = new HashMap<>();
        starts.forEach((partition, start) -> first.put(partition, new OffsetAndMetadata(start)));
        first.keySet().removeIf(partition -> known.get(partition) != null);
        consumer.commitSync(first);
        starts = Map.of();
      }
      for (OffsetAndMetadata offset : consumer.committed(Set.copyOf(partitions)).values()) {
        if (offset != null && offset.metadata().matches("\\d{1,15}")) {
          lastMessageMs = Math.max(lastMessageMs, Long.parseLong(offset.metadata()));
        }
      }
      delivery.resume(System.currentTimeMillis() - lastMessageMs);
      meters.sender = !partitions.isEmpty();
      inGroup = true;
      joined.countDown();
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
      commit();
      onPartitionsLost(partitions);
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
      meters.sender = false;
      delivery.clear();
      read.clear();
      uncommitted.clear();
    }

    private void take(ConsumerRecord<byte[], byte[]> record) {
      try {
        DetailedAlert alert = alerts.deserialize(record.topic(), record.value());
        if (alert != null && application.equals(alert.application())) {
          delivery.add(alert);
        }
      } catch (SerializationException ignored) {
        // Some other program wrote it.
      }
    }

    private void commit() {
      try {
        if (!uncommitted.isEmpty()) {
          consumer.commitSync(uncommitted, COMMIT_TIMEOUT);
          uncommitted.clear();
        }
      } catch (RebalanceInProgressException | CommitFailedException | TimeoutException ignored) {
        // It is tried again after the next poll. At worst the next sender repeats a message.
      }
    }
  }
}
