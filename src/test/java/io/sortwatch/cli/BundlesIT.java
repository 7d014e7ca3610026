package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sortwatch.Deployment;
import io.sortwatch.Pause;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.report.Result;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.processor.internals.DefaultKafkaClientSupplier;
import org.junit.jupiter.api.Test;

/** Streams commits and counts bundles, and users must see records. */
public class BundlesIT {
  private static final int BUNDLE = 32;
  private static final int RECORDS = 6 * BUNDLE;

  /** With a result for each record, it makes a bundle take several commit intervals. */
  public static final class SlowSends extends DefaultKafkaClientSupplier {
    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
      return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()) {
        @Override
        public Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record, Callback done) {
          Pause.of(Duration.ofMillis(20));
          return super.send(record, done);
        }
      };
    }
  }

  @Test
  void aKillInOnePollLosesAndRepeatsNothing() throws Exception {
    TestBroker broker = TestBroker.shared();
    Deployment app = Deployment.on(broker);
    String in = broker.newTopic("in", 1);
    broker.send(in, 0, 0, "k", Collections.nCopies(RECORDS, "1").toArray(String[]::new));
    // As a static member, the second process need not wait for the first one's session to end.
    String options = "--input %s --window-count 1 -X group.instance.id=only".formatted(in);
    String slowly =
        " -X commit.interval.ms=100 -X default.client.supplier=" + SlowSends.class.getName();

    try (Admin admin = broker.admin()) {
      try (TestProcess killed = TestProcess.sortwatch(app.run(options + slowly))) {
        killed.awaitStderr("Watching");
        await().atMost(Duration.ofMinutes(1)).until(() -> committed(app, admin) > 0);
      }
      assertThat(committed(app, admin)).isLessThan(RECORDS).matches(offset -> offset % BUNDLE == 0);
    }

    try (TestProcess run = TestProcess.sortwatch(app.run(options));
        TopicReader<Result> results = app.results()) {
      run.awaitStderr("Watching");
      app.awaitCommitted(in, RECORDS);

      assertThat(results.await(RECORDS))
          .map(Result::firstOffset)
          .containsExactlyElementsOf(LongStream.range(0, RECORDS).boxed().toList());
    }
  }

  @Test
  void theMetricOfProcessedRecordsCountsEachOfABundle() {
    TestBroker broker = TestBroker.shared();
    Deployment app = Deployment.on(broker);
    String in = broker.newTopic("in", 2);
    broker.send(in, 0, 0, "k", Collections.nCopies(33, "1").toArray(String[]::new));
    broker.send(in, 1, 0, "k", "1", "2", "3");

    try (TestProcess run = TestProcess.sortwatch(app.run("--http 127.0.0.1:0 --input " + in))) {
      URI page = URI.create(run.awaitStderr("page is at (\\S+)").group(1));

      await()
          .atMost(Duration.ofMinutes(1))
          .untilAsserted(
              () ->
                  assertThat(Pages.get(page, "/metrics"))
                      .containsPattern("(?m)^kafka_streams_processed_records_total 36(\\.0)?$"));
    }
  }

  private static long committed(Deployment app, Admin admin) throws Exception {
    return app.committed(admin).values().stream().mapToLong(offset -> offset).sum();
  }
}
