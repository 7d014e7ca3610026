package io.sortwatch.cli;

import static io.sortwatch.TestBroker.bytes;
import static io.sortwatch.TestBroker.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.sortwatch.Deployment;
import io.sortwatch.Pause;
import io.sortwatch.Prerequisite;
import io.sortwatch.Schemas;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.report.Reject;
import io.sortwatch.report.ReportJson;
import io.sortwatch.report.Result;
import io.sortwatch.report.Result.ClosedBy;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.Test;

/** {@code run} on a real broker, with the input that real producers leave there. */
class RunIT {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final TestBroker broker = TestBroker.shared();
  private final Deployment app = Deployment.on(broker);

  @Test
  void integersFromKcatComeOutAsResultsThatKcatReads() {
    String kcat = Prerequisite.program("kcat") + " -b " + broker.bootstrapServer();
    String in = broker.newTopic("in", 1);
    String script =
        "printf '%%s\\n' 1 2 3 5 6 7 8 4 9 10 | %s -P -t %s && %s -C -q -c 1 -t %s"
            .formatted(kcat, in, kcat, app.resultsTopic());
    try (Running run = Running.of(app.run("--window 36500d --idle-close 1s --input " + in))) {
      run.awaitWatching();
      try (TestProcess shell = TestProcess.start(new ProcessBuilder("sh", "-c", script))) {
        assertThat(shell.awaitExit(PATIENCE)).as(shell.stderr()).isZero();

        assertThat(shell.stdout())
            .hasLineCount(1)
            .contains("\"group\":null", "\"idle\"", "\"n\":10,\"inversions\":4,\"invPerN\":0.4,");
      }
    }
  }

  @Test
  void abortedRecordsAreNotCountedAndOnlyAnOpenTransactionDelaysIdleClose() {
    String in = broker.newTopic("in", 1);
    List<String> args = app.run("--idle-close 1s --input " + in);
    try (Producer<byte[], byte[]> producer = broker.producer(Map.of("transactional.id", in));
        TopicReader<Result> results = app.results()) {
      producer.initTransactions();
      for (String value : List.of("1", "0", "2")) {
        producer.beginTransaction();
        producer.send(record(in, 0, 1_000L, null, value));
        producer.flush();
        if (value.equals("0")) {
          producer.abortTransaction();
        } else {
          producer.commitTransaction();
        }
      }
      producer.beginTransaction();
      producer.send(record(in, 0, 1_000L, null, "-1"));
      producer.flush();
      try (Running first = Running.of(args)) {
        first.awaitWatching();
        app.awaitCommitted(in, 5);
        Pause.of(Duration.ofSeconds(3));
      }
      assertThat(results.all()).isEmpty();

      // The next instance reads nothing, so it commits no offset past the aborted record.
      producer.abortTransaction();
      try (Running second = Running.of(args)) {
        second.awaitWatching();
        assertThat(results.await(1))
            .map(r -> r.measures().n(), r -> r.measures().inversions(), Result::closedBy)
            .containsExactly(tuple(2L, 0L, ClosedBy.IDLE));
      }
    }
  }

  @Test
  void farFutureTimestampIsMeasuredAndReportsAreStampedNow() {
    String in =
        broker.create(
            new NewTopic(TestBroker.unique("in"), 1, (short) 1)
                .configs(Map.of("message.timestamp.after.max.ms", "" + Long.MAX_VALUE)));
    long started = System.currentTimeMillis();
    broker.send(in, 0, 1_000, "k", "2", "oops");
    broker.send(in, 0, Long.MAX_VALUE, "k", "1");
    try (Running run =
            Running.of(
                app.run("--idle-close 2s --alert-above 0.1 --alert-min-values 2 --input " + in));
        TopicReader<Result> results = app.results()) {
      run.awaitWatching();

      assertThat(results.await(1))
          .map(Result::windowStart, r -> r.measures().inversions())
          .containsExactly(tuple(0L, 1L));
    }
    Map.of("result", app.resultsTopic(), "reject", app.rejectsTopic(), "alert", app.alertsTopic())
        .forEach(
            (kind, topic) -> {
              try (TopicReader<byte[]> raw = broker.reader(topic, new ByteArrayDeserializer())) {
                List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
                raw.drain(records::add);
                assertThat(records).hasSize(1);
                assertThat(Schemas.faults(kind, records.get(0).value())).isEmpty();
                assertThat(records.get(0).timestamp())
                    .isBetween(started, System.currentTimeMillis());
              }
            });
  }

  @Test
  void namedInputsRunUnderTheStreamsProtocol() {
    String in = broker.newTopic("in", 1);
    broker.send(in, 0, 0, "k", "2", "1");
    try (Running run =
            Running.of(app.run("-X group.protocol=streams --idle-close 1s --input " + in));
        TopicReader<Result> results = app.results()) {
      run.awaitWatching();

      assertThat(results.await(1).get(0).measures().inversions()).isOne();
    }
  }

  @Test
  void valueGroupAndTimeCanComeFromHeaders() {
    String in = broker.newTopic("in", 1);
    try (Producer<byte[], byte[]> producer = broker.producer()) {
      for (String seq : List.of("3", "1", "2")) {
        ProducerRecord<byte[], byte[]> record = record(in, 0, null, "key", "\0opaque");
        record.headers().add("seq", bytes(seq)).add("who", bytes("a\u202eb"));
        record.headers().add("at", bytes("2020-01-01T00:00:30Z"));
        producer.send(record);
      }
    }
    String options = "--value header:seq --group-by header:who --time header:at --print";
    try (Running run = Running.of(app.run(options + " --idle-close 1s --input " + in));
        TopicReader<Result> results = app.results()) {
      assertThat(results.await(1))
          .map(Result::group, Result::windowStart, r -> r.measures().inversions())
          .containsExactly(tuple("a\u202eb", 1_577_836_800_000L, 2L));
      await().untilAsserted(() -> assertThat(run.stdout()).contains("inversions=2"));
      assertThat(run.stdout()).startsWith("2020-01-01T00:01:00Z").doesNotContain("\u202e");

      for (String topic : List.of("someone-elses", in)) {
        String json = new String(ReportJson.write(results.all().get(0)), StandardCharsets.UTF_8);
        broker.send(app.resultsTopic(), 0, 0, null, json.replace(in, topic));
      }
      await()
          .untilAsserted(
              () ->
                  assertThat(run.stdout().lines())
                      .filteredOn(line -> line.contains("inversions="))
                      .hasSize(2));
      assertThat(run.stdout()).doesNotContain("someone-elses");
    }
  }

  @Test
  void topicOfUnusableRecordsGetsOneWarning() {
    String in = broker.newTopic("in", 1);
    try (TestProcess run = TestProcess.sortwatch(app.run("--input " + in));
        TopicReader<Reject> rejects = app.rejects()) {
      for (int round = 1; round <= 3; round++) {
        broker.send(in, 0, 0, "k", "1.5", "2.5");
        rejects.await(2 * round);
      }

      assertThat(run.stderr().lines().filter(line -> line.contains("WARN")))
          .singleElement()
          .asString()
          .contains("Records rejected: ", "--scale");
    }
  }

  @Test
  void patternFindsNewTopicsAndPartitionsButNotSortwatchsOwn() throws Exception {
    String options =
        "--window-count 2 -X metadata.max.age.ms=500 --input-pattern .*" + app.id() + ".*";
    try (Running run = Running.of(app.run(options));
        Admin admin = broker.admin();
        TopicReader<Result> results = app.results();
        TopicReader<Reject> rejects = app.rejects()) {
      run.awaitWatching();
      String in = broker.newTopic(app.id() + "-in", 1);
      broker.send(in, 0, 0, "k", "1", "2", "4");
      results.await(1);

      admin.createPartitions(Map.of(in, NewPartitions.increaseTo(2))).all().get();
      broker.send(in, 1, 0, "k", "5", "6");
      results.await(2);
      broker.send(in, 0, 0, "k", "3");

      assertThat(results.await(3))
          .map(Result::topic, Result::partition, r -> r.measures().inversions())
          .containsExactly(tuple(in, 0, 0L), tuple(in, 1, 0L), tuple(in, 0, 1L));
      assertThat(rejects.all()).isEmpty();
    }
  }

  @Test
  void lastWindowsOfADeletedTopicAreStillPublished() throws Exception {
    String prefix = TestBroker.unique("short-lived");
    String kept = broker.newTopic(prefix, 1);
    String deleted = broker.newTopic(prefix, 1);
    broker.send(deleted, 0, 0, "k", "2", "1");
    String options = "-X metadata.max.age.ms=500 --input-pattern " + prefix + ".* --idle-close ";
    try (Running first = Running.of(app.run(options + "off"))) {
      first.awaitWatching();
      app.awaitCommitted(deleted, 2);
    }
    try (Admin admin = broker.admin()) {
      admin.deleteTopics(List.of(deleted)).all().get();
    }
    broker.send(kept, 0, 0, "k", "1");

    try (Running second = Running.of(app.run(options + "1s"));
        TopicReader<Result> results = app.results()) {
      second.awaitWatching();
      assertThat(results.await(2))
          .map(Result::topic, r -> r.measures().inversions())
          .containsExactlyInAnyOrder(tuple(deleted, 1L), tuple(kept, 0L));
    }
  }

  @Test
  void otherSettingsAreRefusedByNameUntilAReset() {
    String in = broker.newTopic("in", 1);
    List<String> reset =
        List.of(
            "reset", "--bootstrap-server", broker.bootstrapServer(), "--application-id", app.id());
    try (TopicReader<Result> results = app.results()) {
      broker.send(in, 0, 0, "k", "2");
      try (Running first = Running.of(app.run("--window-count 2 --input " + in))) {
        first.awaitWatching();
        app.awaitCommitted(in, 1);
        assertThat(Running.of(reset).awaitExit()).isEqualTo(1);
      }
      List<String> changed = app.run("--window-count 1 --group-by partition --input " + in);
      try (TestProcess refused = TestProcess.sortwatch(changed)) {
        assertThat(refused.awaitRefusal())
            .contains("--group-by key, --window-count 2", "--group-by partition, --window-count 1");
      }
      broker.send(in, 0, 0, "k", "1", "7");
      try (Running same = Running.of(app.run("--window-count 2 --input " + in))) {
        same.awaitWatching();
        assertThat(results.await(1).get(0).measures().inversions()).isOne();
      }

      Running.succeed(reset);
      try (Running afresh = Running.of(changed)) {
        afresh.awaitWatching();
        assertThat(results.await(4).subList(1, 4))
            .map(Result::firstOffset)
            .containsExactly(0L, 1L, 2L);
      }
    }
  }
}
