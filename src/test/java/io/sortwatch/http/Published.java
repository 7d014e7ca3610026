package io.sortwatch.http;

import io.sortwatch.TestBroker;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Report;
import io.sortwatch.report.ReportJson;
import io.sortwatch.report.Result;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Sortwatch's three topics on a real broker, written by the test in place of a processor. */
record Published(TestBroker broker, String results, String rejects, String alerts) {
  static Published on(TestBroker broker) {
    return new Published(
        broker,
        broker.newTopic("results", 2),
        broker.newTopic("rejects", 1),
        broker.newTopic("alerts", 1));
  }

  Feed feed() {
    Map<String, Object> config = broker.clientConfig();
    config.put("group.id", results);
    config.put("isolation.level", "read_uncommitted");
    return Feed.start(config, results, rejects, alerts);
  }

  void send(Report... reports) {
    send(List.of(reports));
  }

  void send(List<? extends Report> reports) {
    try (Producer<byte[], byte[]> producer = broker.producer()) {
      reports.forEach(report -> producer.send(record(report)));
    }
  }

  ProducerRecord<byte[], byte[]> record(Report report) {
    String topic = report instanceof Result ? results : report instanceof Reject ? rejects : alerts;
    return new ProducerRecord<>(topic, TestBroker.bytes(report.key()), ReportJson.write(report));
  }
}
