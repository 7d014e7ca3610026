package io.sortwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sortwatch.Deployment;
import io.sortwatch.Reference;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.ReportSerdes;
import io.sortwatch.report.Result;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** {@code run} on values that are not plain JSON numbers. */
class ReadingValuesIT {
  private static final String QUICK_REJOIN =
      " --idle-close off -X session.timeout.ms=6000 -X heartbeat.interval.ms=1000";

  private final TestBroker broker = TestBroker.shared();
  private final Deployment app = Deployment.on(broker);
  private final String in = broker.newTopic("in", 1);

  @Test
  @Tag("long")
  void orderedTextSurvivesAKillWithItsWindowOpen() {
    List<Long> shuffled = LongStream.range(0, 6_000).boxed().collect(Collectors.toList());
    Collections.shuffle(shuffled, new Random(3));
    long[] ranks = shuffled.stream().mapToLong(Long::longValue).toArray();
    String[] events =
        LongStream.of(ranks)
            .mapToObj(
                rank -> "{\"file\":\"bin.%s\",\"pos\":%s}".formatted(rank / 500, 7 * (rank % 500)))
            .toArray(String[]::new);
    List<String> run =
        app.run(
            "--input "
                + in
                + " --value field:file --value field:pos --compare natural"
                + QUICK_REJOIN);
    broker.send(in, 0, 0, "k", "{\"file\":\"bin.2\",\"pos\":0}");
    broker.send(in, 0, 60_000, "k", Arrays.copyOf(events, 4_000));
    try (TestProcess first = TestProcess.sortwatch(run)) {
      app.awaitCommitted(in, 4_001);
      first.signal("KILL");
    }
    broker.send(in, 0, 60_000, "k", Arrays.copyOfRange(events, 4_000, events.length));
    broker.send(in, 0, 120_000, "k", events[0]);

    try (TestProcess second = TestProcess.sortwatch(run);
        TopicReader<DetailedResult> results =
            broker.reader(app.resultsTopic(), ReportSerdes.detailedResults().deserializer())) {
      DetailedResult result = results.await(2).get(1);
      assertThat(result.result().measures()).isEqualTo(Reference.measures(ranks));
      assertThat(result.result().lagUnit()).isEqualTo("ranks");
      assertThat(result.result().behindPrevious()).isEqualTo(1_000);
      assertThat(result.stale()).hasValue(Reference.stalePlaces(ranks, 1_000).length);
      assertThat(result.worstOffset())
          .hasValue(1L + Reference.worstPlace(ranks, 1_000).orElseThrow());
      assertThat(second.stderr()).contains("Restored");
    }
  }

  @Test
  void aBinaryHeaderIsMeasuredOnTombstonesToo() {
    try (Producer<byte[], byte[]> producer = broker.producer()) {
      for (long number : new long[] {40, 300, 41}) {
        ProducerRecord<byte[], byte[]> record =
            new ProducerRecord<>(in, null, number == 41 ? null : TestBroker.bytes("x"));
        record.headers().add("version", ByteBuffer.allocate(8).putLong(number).array());
        producer.send(record);
      }
    }
    String options = " --value header:version:int64 --tombstones measure --window-count 3";
    try (Running run = Running.of(app.run("--input " + in + options)).awaitWatching();
        TopicReader<Result> results = app.results()) {
      assertThat(results.await(1))
          .as(run.stderr())
          .map(Result::measures)
          .containsExactly(Reference.measures(new long[] {40, 300, 41}));
    }
  }
}
