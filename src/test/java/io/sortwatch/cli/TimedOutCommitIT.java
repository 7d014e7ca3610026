package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Deployment;
import io.sortwatch.Pause;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.report.Result;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.processor.internals.DefaultKafkaClientSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The broker aborts a transaction in mid-commit, as when that waits on a dead replica. */
@Tag("long")
public class TimedOutCommitIT {
  /** Holds up the first commit for its timeout, and the 10 s between the broker's checks. */
  public static final class SlowFirstCommit extends DefaultKafkaClientSupplier {
    private static final AtomicBoolean FIRST = new AtomicBoolean(true);

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
      return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()) {
        @Override
        public void commitTransaction() {
          if (FIRST.getAndSet(false)) {
            Pause.of(Duration.ofSeconds(14));
          }
          super.commitTransaction();
        }
      };
    }
  }

  @Test
  void runCarriesOnAndPublishesTheWindowOnce() {
    TestBroker broker = TestBroker.shared();
    Deployment app = Deployment.on(broker);
    String in = broker.newTopic("in", 1);
    broker.send(in, 0, 0, "k", "2", "1");
    String options =
        "--input %s --window-count 2 -X transaction.timeout.ms=3000 -X default.client.supplier=%s"
            .formatted(in, SlowFirstCommit.class.getName());

    try (TestProcess run = TestProcess.sortwatch(app.run(options));
        TopicReader<Result> results = app.results()) {
      run.awaitStderr("transaction timed out");
      app.awaitCommitted(in, 2);

      assertThat(results.await(1)).map(r -> r.measures().inversions()).containsExactly(1L);
    }
  }
}
