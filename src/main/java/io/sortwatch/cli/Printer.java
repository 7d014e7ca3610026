package io.sortwatch.cli;

import io.sortwatch.count.Measures;
import io.sortwatch.input.Printable;
import io.sortwatch.report.Alert;
import io.sortwatch.report.Report;
import io.sortwatch.report.ReportJson;
import io.sortwatch.report.ReportSerdes;
import io.sortwatch.report.Result;
import io.sortwatch.report.Series;
import io.sortwatch.streams.Settings;
import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.Serde;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Prints a line for each result and alert of the inputs that is committed while it is open. */
final class Printer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Printer.class);
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss'Z'").withZone(ZoneOffset.UTC);

  private final Consumer<byte[], byte[]> consumer;
  private final Settings settings;
  private final Inputs inputs;
  private final PrintStream out;
  private final Thread thread = new Thread(this::run, "sortwatch-printer");

  Printer(Cluster cluster, Job job, PrintStream out) {
    this.consumer = cluster.reader();
    this.settings = job.settings();
    this.inputs = job.inputs();
    this.out = out;
    List<TopicPartition> partitions = new ArrayList<>();
    for (String topic : List.of(settings.resultsTopic(), settings.alertsTopic())) {
      consumer
          .partitionsFor(topic, Cluster.TIMEOUT)
          .forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
    }
    consumer.assign(partitions);
    consumer.endOffsets(partitions, Cluster.TIMEOUT).forEach(consumer::seek);
    thread.setDaemon(true);
    thread.start();
  }

  private static String line(Result result) {
    Measures measures = result.measures();
    return String.format(
        Locale.ROOT,
        "%s  %-22s n=%-6d inversions=%-7d Inv/n=%-8.3f runs=%-5d lagP99=%d%s",
        TIME.format(Instant.ofEpochMilli(result.windowEnd())),
        name(result.series()),
        measures.n(),
        measures.inversions(),
        measures.invPerN(),
        measures.runs(),
        measures.lagP99(),
        Objects.requireNonNullElse(result.lagUnit(), ""));
  }

  private static String line(Alert alert) {
    return String.format(
        Locale.ROOT,
        "%s  %-22s ALERT %s %s: Inv/n=%.3f, baseline=%.3f",
        TIME.format(Instant.ofEpochMilli(alert.windowEnd())),
        name(alert.series()),
        ReportJson.word(alert.rule()),
        ReportJson.word(alert.state()),
        alert.invPerN(),
        alert.baseline());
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
        consumer.poll(Duration.ofSeconds(1)).forEach(this::print);
      }
    } catch (WakeupException e) {
      out.flush();
    } catch (KafkaException e) {
      LOG.warn("Results are no longer printed: {}", Diagnosis.of(e).getMessage());
    }
  }

  private void print(ConsumerRecord<byte[], byte[]> record) {
    String topic = record.topic();
    try {
      Serde<? extends Report> serde =
          topic.equals(settings.resultsTopic()) ? ReportSerdes.results() : ReportSerdes.alerts();
      Report report = serde.deserializer().deserialize(topic, record.value());
      // Other applications may publish to the same topics.
      if (report != null && inputs.includes(report.topic())) {
        out.println(report instanceof Result result ? line(result) : line((Alert) report));
      }
    } catch (SerializationException e) {
      LOG.debug("Offset {} of {} is not Sortwatch's.", record.offset(), topic);
    }
  }

  private static String name(Series series) {
    String group = series.group() == null ? "" : " " + series.group();
    return Printable.of(series.topic() + "-" + series.partition() + group);
  }
}
