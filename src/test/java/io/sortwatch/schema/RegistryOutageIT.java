package io.sortwatch.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sortwatch.Deployment;
import io.sortwatch.Pause;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.input.Selection;
import io.sortwatch.report.PartitionObserver;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Result;
import io.sortwatch.streams.Settings;
import io.sortwatch.streams.Sortwatch;
import io.sortwatch.window.Windowing;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.avro.Schema;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Simulated traffic goes on, with a new schema, while the registry is stopped for a minute. */
@Tag("long")
class RegistryOutageIT {
  private static final Duration OUTAGE = Duration.ofSeconds(60);
  private static final Duration STEP = Duration.ofMillis(100);
  private static final HttpClient HTTP = HttpClient.newHttpClient();
  private static final int WINDOW_MS = 5000;
  private static final Schema LONG = Schema.create(Schema.Type.LONG);

  /** Both are far shorter than the outage. */
  private static final String TIMEOUTS =
      " -X transaction.timeout.ms=15000 -X max.poll.interval.ms=30000";

  private final TestBroker broker = TestBroker.shared();
  private final String topic = broker.newTopic("in", 2);
  private final Map<String, List<Long>> sent = new HashMap<>();
  private final Random random = new Random(11);
  private final AtomicInteger taskStarts = new AtomicInteger();
  private int schemaOfFirstPartition = 1;
  private long timeMs = 1_700_000_000_000L;

  @AutoClose private final Producer<byte[], byte[]> producer = broker.producer();

  @AutoClose
  private final MockRegistry registry =
      new MockRegistry().avro(1, Encoded.AVRO_SEQ).protobuf(2, Encoded.PROTOBUF_SEQ);

  @Test
  void everyWindowIsExactAndNothingIsRejected() throws Exception {
    Deployment app = Deployment.on(broker);
    Deployment stopped = Deployment.on(broker);
    Deployment library = Deployment.on(broker);
    try (Admin admin = broker.admin();
        TestProcess run = run(app);
        TestProcess second = run(stopped);
        KafkaStreams streams = watchAtLeastOnce(library)) {
      String page = run.awaitStderr("live page is at (http://[\\d.:]+)").group(1);
      for (Deployment each : List.of(app, stopped, library)) {
        sendUntil(() -> each.committed(admin).size() == 2);
      }

      registry.close();
      long stoppedAt = System.nanoTime();
      int startsBefore = taskStarts.get();
      schemaOfFirstPartition = 2;
      sendUntil(() -> readiness(page).matches("(?s)503.*schema registry.*"));
      sendUntil(() -> second.stderr().contains("schema registry"));
      second.signal("TERM");
      sendUntil(() -> !second.isAlive());
      sendUntil(
          () ->
              admin
                  .describeConsumerGroups(List.of(stopped.id()))
                  .all()
                  .get()
                  .get(stopped.id())
                  .members()
                  .isEmpty());
      assertThat(System.nanoTime() - stoppedAt)
          .as("ended, and left its group, within the outage")
          .isLessThan(OUTAGE.toNanos());
      sendUntil(() -> System.nanoTime() - stoppedAt > OUTAGE.toNanos());
      assertThat(readiness(page)).startsWith("503");
      assertThat(taskStarts.get() - startsBefore).as("tries").isBetween(2, 40);

      registry.restart();
      sendUntil(() -> readiness(page).startsWith("200"));

      assertThat(published(app)).containsExactlyInAnyOrderElementsOf(expected());
      List<String> atLeastOnce = published(library);
      assertThat(atLeastOnce).hasSameElementsAs(expected());
      assertThat(atLeastOnce).allMatch(row -> Collections.frequency(atLeastOnce, row) <= 2);
      assertThat(run.stderr()).containsOnlyOnce("Records wait").contains("answering again");
      assertThat(streams.state().isRunningOrRebalancing()).isTrue();
    }
  }

  private TestProcess run(Deployment app) {
    return TestProcess.sortwatch(
        app.run(
            "--input %s --value field:seq --window 5s --idle-close 6s --http 127.0.0.1:0"
                    .formatted(topic)
                + " --schema-registry "
                + registry.url()
                + TIMEOUTS));
  }

  private KafkaStreams watchAtLeastOnce(Deployment app) {
    for (String output : List.of(app.resultsTopic(), app.rejectsTopic(), app.alertsTopic())) {
      broker.create(new NewTopic(output, 1, (short) 1));
    }
    StreamsBuilder builder = new StreamsBuilder();
    Sortwatch.watch(
        builder,
        List.of(topic),
        Selection.defaults()
            .withValue("field:seq")
            .withSchemas(SchemaSettings.registry(registry.url())),
        Settings.of(Windowing.tumbling(ofMillis(WINDOW_MS)).withIdleClose(ofSeconds(6)))
            .withTopics(app.resultsTopic(), app.rejectsTopic(), app.alertsTopic())
            .withObservers(
                (name, partition) -> {
                  taskStarts.addAndGet(partition == 0 ? 1 : 0);
                  return new PartitionObserver() {};
                }));
    Map<String, Object> config = broker.clientConfig();
    config.put("application.id", app.id());
    config.put("state.dir", app.stateDir().toString());
    config.put("commit.interval.ms", 2000);
    KafkaStreams streams = new KafkaStreams(builder.build(), new StreamsConfig(config));
    streams.start();
    return streams;
  }

  /** The condition is checked on another thread, so that a slow check leaves no partition idle. */
  private void sendUntil(Callable<Boolean> condition) throws Exception {
    FutureTask<Boolean> met =
        new FutureTask<>(
            () -> {
              await().atMost(ofMinutes(3)).until(condition);
              return true;
            });
    new Thread(met).start();
    do {
      for (int i = 0; i < 12; i++) {
        send(i % 2, "k" + i % 3, timeMs + random.nextInt(900));
        timeMs += 20;
      }
      Pause.of(STEP);
    } while (!met.isDone());
    met.get();
  }

  private void send(int partition, String key, long value) {
    int id = partition == 0 ? schemaOfFirstPartition : 1;
    // A Protobuf sint64 is written as an Avro long is.
    String body = (id == 2 ? "0008" : "") + HexFormat.of().formatHex(Encoded.avro(LONG, value));
    producer.send(
        new ProducerRecord<>(
            topic, partition, timeMs, key.getBytes(UTF_8), Encoded.framed(id, body)));
    String window = partition + " " + key + " " + timeMs / WINDOW_MS * WINDOW_MS;
    sent.computeIfAbsent(window, name -> new ArrayList<>()).add(value);
  }

  private List<String> expected() {
    List<String> rows = new ArrayList<>();
    sent.forEach(
        (window, values) -> {
          long inversions = 0;
          for (int i = 0; i < values.size(); i++) {
            long later = values.get(i);
            inversions += values.subList(0, i).stream().filter(earlier -> earlier > later).count();
          }
          rows.add(window + " " + values.size() + " " + inversions);
        });
    return rows;
  }

  private List<String> published(Deployment app) {
    try (TopicReader<Result> results = app.results();
        TopicReader<Reject> rejects = app.rejects()) {
      List<Result> all =
          results.await(seen -> seen.stream().map(this::row).distinct().count() >= sent.size());
      assertThat(rejects.all()).isEmpty();
      return all.stream().map(this::row).toList();
    }
  }

  private String row(Result r) {
    return "%d %s %d %d %d"
        .formatted(
            r.partition(), r.group(), r.windowStart(), r.measures().n(), r.measures().inversions());
  }

  private static String readiness(String page) throws Exception {
    HttpResponse<String> answer =
        HTTP.send(
            HttpRequest.newBuilder(URI.create(page + "/health/ready")).build(),
            HttpResponse.BodyHandlers.ofString());
    return answer.statusCode() + " " + answer.body();
  }
}
