package io.sortwatch.cli;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.cluster.internal.OutputFollower;
import io.sortwatch.cluster.internal.OutputFollower.RecordListener;
import io.sortwatch.cluster.internal.PublishedTopics;
import io.sortwatch.http.internal.PageSource;
import io.sortwatch.report.Publication;
import io.sortwatch.service.internal.Diagnosis;
import io.sortwatch.service.internal.Job;
import io.sortwatch.service.internal.LivePage;
import io.sortwatch.service.internal.RunService;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.WakeupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Prints the results, summaries and alerts that its application commits while it is open. The three
 * topics deliver one window's records in any order, so it gathers them until there is a pause.
 */
final class Printer implements RunService.Background {
  private static final Logger LOG = LoggerFactory.getLogger(Printer.class);
  private static final long MAX_BATCH_NANOS = Duration.ofSeconds(2).toNanos();
  private static final int MAX_BATCH_RECORDS = 20_000;

  private final Consumer<byte[], byte[]> consumer;
  private final OutputFollower follower;
  private final PrintFilter filter;
  private final PrintStream out;
  private final List<Publication> batch = new ArrayList<>();
  private final Thread thread = new Thread(this::run, "sortwatch-printer");
  private final Set<String> warned = new HashSet<>();

  Printer(Cluster cluster, Job job, PrintStream out) {
    this(cluster.reader(), LivePage.source(job, cluster.settings()), out);
  }

  Printer(Consumer<byte[], byte[]> consumer, PageSource source, PrintStream out) {
    this.consumer = consumer;
    List<PublishedTopics> topics =
        source.topics().stream().map(PublishedTopics::withoutRejects).toList();
    this.filter = new PrintFilter(source);
    this.out = out;
    RecordListener own =
        (record, publishedMs) -> {
          if (source.owns(record)) {
            batch.add(record);
          }
        };
    follower = new OutputFollower(consumer, topics, 0, own);
    follower.start(Cluster.TIMEOUT);
    if (topics.stream().anyMatch(each -> each.summaries() == null)) {
      LOG.info("--print cannot show a partition's totals or the grace, since summaries are off.");
    }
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
    boolean more = true;
    while (more && batch.size() < MAX_BATCH_RECORDS && System.nanoTime() - deadline < 0) {
      more = follower.poll();
    }
  }

  private void print() {
    Set<String> denied = follower.deniedSummaries();
    for (String topic : denied) {
      if (warned.add(topic)) {
        LOG.warn(
            "--print cannot show a partition's totals or the grace: grant Read and Describe on"
                + " topic {}.",
            topic);
      }
    }
    filter.lines(batch, denied).forEach(out::println);
    batch.clear();
    out.flush();
  }
}
