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
import java.util.NavigableSet;
import java.util.TreeSet;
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

/** Each record publishes a result, and publishing is slow. */
public class SlowBundleIT {
  private static final int POLL = 60;
  private static final long RECORDS = 2 * POLL;

  /** Makes one poll's records take 2.4 s. */
  public static final class SlowSends extends DefaultKafkaClientSupplier {
    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
      return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()) {
        @Override
        public Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record, Callback done) {
          Pause.of(Duration.ofMillis(40));
          return super.send(record, done);
        }
      };
    }
  }

  @Test
  void theFirstPollIsCommittedWholeAndTheNextInSteps() throws Exception {
    TestBroker broker = TestBroker.shared();
    Deployment app = Deployment.on(broker);
    String in = broker.newTopic("in", 1);
    broker.send(in, 0, 0, "k", Collections.nCopies((int) RECORDS, "1").toArray(String[]::new));
    String options =
        "--input %s --window-count 1 --http 127.0.0.1:0 -X commit.interval.ms=100 -X max.poll.records=%d -X default.client.supplier=%s"
            .formatted(in, POLL, SlowSends.class.getName());
    NavigableSet<Long> commits = new TreeSet<>();

    try (TestProcess run = TestProcess.sortwatch(app.run(options));
        Admin admin = broker.admin();
        TopicReader<Result> results = app.results()) {
      URI page = URI.create(run.awaitStderr("page is at (\\S+)").group(1));
      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> commits.addAll(app.committed(admin).values()) && commits.last() == RECORDS);

      assertThat(commits.higher(0L)).isGreaterThanOrEqualTo(POLL);
      assertThat(commits.lower(RECORDS)).isGreaterThan(POLL);
      assertThat(results.await((int) RECORDS))
          .map(Result::firstOffset)
          .containsExactlyElementsOf(LongStream.range(0, RECORDS).boxed().toList());
      assertThat(Pages.get(page, "/metrics"))
          .containsPattern("(?m)^kafka_streams_processed_records_total " + RECORDS + "(\\.0)?$");
    }
  }
}
