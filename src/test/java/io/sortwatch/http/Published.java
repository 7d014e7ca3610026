package io.sortwatch.http;

import io.sortwatch.TestBroker;
import io.sortwatch.cluster.internal.PublishedTopics;
import io.sortwatch.report.DetailedReject;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Publication;
import io.sortwatch.report.ReportJson;
import io.sortwatch.report.Summary;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Sortwatch's topics on a real broker, written by the test in place of application "app". */
record Published(
    TestBroker broker, String results, String rejects, String alerts, String summaries) {
  static Published on(TestBroker broker) {
    return new Published(
        broker,
        broker.newTopic("results", 2),
        broker.newTopic("rejects", 1),
        broker.newTopic("alerts", 1),
        broker.newTopic("summaries", 1));
  }

  Feed feed() {
    return feed(summaries, false);
  }

  Feed feed(String summariesTopic, boolean disorderedOnly) {
    Map<String, Object> config = broker.clientConfig();
    config.put("group.id", results);
    config.put("isolation.level", "read_uncommitted");
    return Feed.start(
        config,
        Reports.source(
            new PublishedTopics("app", results, rejects, alerts, summariesTopic),
            disorderedOnly,
            false));
  }

  void send(Publication... records) {
    send(List.of(records));
  }

  void send(List<? extends Publication> records) {
    try (Producer<byte[], byte[]> producer = broker.producer()) {
      records.forEach(each -> producer.send(record(each)));
    }
  }

  ProducerRecord<byte[], byte[]> record(Publication record) {
    return new ProducerRecord<>(
        topicOf(record), TestBroker.bytes(record.key()), ReportJson.writePublication(record));
  }

  private String topicOf(Publication record) {
    if (record instanceof DetailedResult) {
      return results;
    }
    return record instanceof Summary
        ? summaries
        : record instanceof DetailedReject ? rejects : alerts;
  }
}
