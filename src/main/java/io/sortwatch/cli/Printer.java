package io.sortwatch.cli;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.http.internal.PageSource;
import io.sortwatch.report.Publication;
import io.sortwatch.report.ReportSerdes;
import io.sortwatch.service.internal.Diagnosis;
import io.sortwatch.service.internal.InputTopics;
import io.sortwatch.service.internal.Job;
import io.sortwatch.service.internal.LivePage;
import io.sortwatch.service.internal.RunService;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.Deserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Prints the results, summaries and alerts that its application commits while it is open. The three
 * topics deliver one window's records in any order, so it gathers them until there is a pause.
 */
final class Printer implements RunService.Background {
  private static final Logger LOG = LoggerFactory.getLogger(Printer.class);
  private static final Duration PAUSE = Duration.ofMillis(250);
  private static final long MAX_BATCH_NANOS = Duration.ofSeconds(2).toNanos();
  private static final int MAX_BATCH_RECORDS = 20_000;

  private final Consumer<byte[], byte[]> consumer;
  private final PageSource source;
  private final InputTopics inputs;
  private final PrintFilter filter;
  private final PrintStream out;
  private final Map<String, Deserializer<? extends Publication>> readers = new HashMap<>();
  private final List<TopicPartition> partitions = new ArrayList<>();
  private final List<Publication> batch = new ArrayList<>();
  private final Thread thread = new Thread(this::run, "sortwatch-printer");

  Printer(Cluster cluster, Job job, PrintStream out) {
    this(cluster.reader(), job, out);
  }

  Printer(Consumer<byte[], byte[]> consumer, Job job, PrintStream out) {
    this.consumer = consumer;
    this.source = LivePage.source(job);
    this.inputs = job.inputs();
    this.filter = new PrintFilter(job.settings());
    this.out = out;
    addTopic(source.results(), ReportSerdes.detailedResults().deserializer());
    addTopic(source.alerts(), ReportSerdes.detailedAlerts().deserializer());
    if (source.summaries() == null) {
      LOG.info("--print cannot show a partition's totals or the grace, since summaries are off.");
    } else {
      try {
        addTopic(source.summaries(), ReportSerdes.summaries().deserializer());
      } catch (TopicAuthorizationException e) {
        dropSummaries(e);
      }
    }
    consumer.assign(partitions);
    consumer.endOffsets(partitions, Cluster.TIMEOUT).forEach(consumer::seek);
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() {
    consumer.wakeup();
    try {
      thread.join(Duration.ofSeconds(2).toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void addTopic(String topic, Deserializer<? extends Publication> reader) {
    consumer
        .partitionsFor(topic, Cluster.TIMEOUT)
        .forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
    readers.put(topic, reader);
  }

  /** Goes on without the summaries, or throws the refusal if it is of another topic. */
  private void dropSummaries(TopicAuthorizationException refusal) {
    String summaries = source.summaries();
    if (summaries == null || !refusal.unauthorizedTopics().equals(Set.of(summaries))) {
      throw refusal;
    }
    LOG.warn(
        "--print cannot show a partition's totals or the grace: grant Read and Describe on topic"
            + " {}.",
        summaries);
    readers.remove(summaries);
    partitions.removeIf(partition -> partition.topic().equals(summaries));
    consumer.assign(partitions);
  }

  private void run() {
    try (consumer) {
      while (true) {
        gather();
        print();
      }
    } catch (WakeupException e) {
      print();
    } catch (KafkaException e) {
      LOG.warn("Results are no longer printed: {}", Diagnosis.of(e).getMessage());
    }
  }

  private void gather() {
    long deadline = System.nanoTime() + MAX_BATCH_NANOS;
    try {
      ConsumerRecords<byte[], byte[]> records;
      do {
        records = consumer.poll(PAUSE);
        records.forEach(this::read);
        // A poll that read only transaction markers ends early, and is no pause.
      } while (!(records.isEmpty() && records.nextOffsets().isEmpty())
          && batch.size() < MAX_BATCH_RECORDS
          && System.nanoTime() - deadline < 0);
    } catch (TopicAuthorizationException e) {
      dropSummaries(e);
    }
  }

  private void read(ConsumerRecord<byte[], byte[]> record) {
    Deserializer<? extends Publication> reader = readers.get(record.topic());
    if (reader == null || record.value() == null) {
      return;
    }
    try {
      Publication published = reader.deserialize(record.topic(), record.value());
      // Other applications may publish to the same topics, and older releases name none.
      if (source.owns(published) && inputs.includes(published.topic())) {
        batch.add(published);
      }
    } catch (SerializationException e) {
      LOG.debug("Offset {} of {} is not Sortwatch's.", record.offset(), record.topic());
    }
  }

  private void print() {
    filter.lines(batch, readers.containsKey(source.summaries())).forEach(out::println);
    batch.clear();
    out.flush();
  }
}
