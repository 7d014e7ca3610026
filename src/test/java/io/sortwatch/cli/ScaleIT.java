package io.sortwatch.cli;

import static io.sortwatch.TestBroker.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sortwatch.Deployment;
import io.sortwatch.Launcher;
import io.sortwatch.Reference;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import io.sortwatch.count.Measures;
import io.sortwatch.report.Result;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.Test;

/** Large windows, in a process with a 512 MB heap, on a broker with default limits. */
class ScaleIT {
  private static final Duration PATIENCE = Duration.ofSeconds(240);
  private static final long MB = 1 << 20;

  /**
   * Kafka's producer keeps every buffer that it has needed, up to buffer.memory, and how many that
   * is depends on timing. A small pool keeps that out of what is measured as left behind.
   */
  private static final String HEAP_TEST =
      "--verbose --idle-close off --series-expiry 1s -X buffer.memory=" + 4 * MB;

  private final TestBroker broker = TestBroker.shared();
  private final Deployment app = Deployment.on(broker);
  private final String in = broker.newTopic("in", 1);

  @Test
  void windowOfAMillionRecordsSurvivesAKillHalfWay() {
    long[] values = new SplittableRandom(1).longs(1_000_000).toArray();
    String options = "--idle-close off -X session.timeout.ms=6000 -X heartbeat.interval.ms=1000";
    send(values, 0, 500_000, 1);
    try (TestProcess first = start(options)) {
      app.awaitCommitted(in, 500_000);
      first.signal("KILL");
    }
    send(values, 500_000, values.length, 1);
    broker.send(in, 0, 60_000, "k", "0");

    try (TestProcess second = start(options);
        TopicReader<Result> results = app.results()) {
      assertThat(results.await(1))
          .map(Result::measures)
          .containsExactly(Reference.measures(values));
      assertThat(second.stderr()).contains("Restored");
    }
  }

  /** Each commit finds some windows that were never stored, and some that are being counted. */
  @Test
  void longSeriesArePublishedOnceThroughAKillWhileTheyFlow() {
    String options =
        "--idle-close off -X commit.interval.ms=100 -X session.timeout.ms=6000"
            + " -X heartbeat.interval.ms=1000";
    SplittableRandom random = new SplittableRandom(3);
    List<Measures> expected = new ArrayList<>();
    for (int window = 0; window < 100; window++) {
      for (String key : List.of("a", "b", "c")) {
        long[] values = random.longs(20_000, 0, 100_000).toArray();
        expected.add(Reference.measures(values));
        String[] arrays = new String[4];
        Arrays.setAll(
            arrays, i -> Arrays.toString(Arrays.copyOfRange(values, 5_000 * i, 5_000 * (i + 1))));
        broker.send(in, 0, window * 60_000L, key, arrays);
      }
    }
    try (TopicReader<Result> results = app.results()) {
      try (TestProcess first = start(options)) {
        results.await(all -> !all.isEmpty());
        first.signal("KILL");
      }
      broker.send(in, 0, 100 * 60_000L, "a", "0");
      try (TestProcess second = start(options)) {
        assertThat(results.await(all -> all.size() >= expected.size() || !second.isAlive()))
            .map(Result::measures)
            .containsExactlyInAnyOrderElementsOf(expected);
      }
    }
  }

  @Test
  void windowOfTenMillionValuesIsPublishedAndLeavesNothingBehind() {
    long[] values = new SplittableRandom(2).longs(10_000_000).toArray();
    try (TestProcess run = start(HEAP_TEST);
        TopicReader<Result> results = app.results()) {
      run.awaitStderr("Watching");
      long heapBefore = run.liveHeapBytes();
      send(values, 0, values.length, 1_000);

      assertThat(results.await(1))
          .map(Result::measures)
          .containsExactly(Reference.measures(values));
      broker.send(in, 0, 60_000, "k", (String) null);
      assertBackToItsEarlierSize(run, heapBefore);
    }
  }

  @Test
  void millionKeysOfOneWindowAreAllPublishedAndLeaveNothingBehind() {
    int keys = 1_000_000;
    try (TestProcess run = start(HEAP_TEST + " --http 127.0.0.1:0");
        TopicReader<Result> results = app.results()) {
      run.awaitStderr("Watching");
      long heapBefore = run.liveHeapBytes();
      try (Producer<byte[], byte[]> producer = broker.producer()) {
        for (int key = 0; key < keys; key++) {
          producer.send(record(in, 0, 0L, "customer-" + key, "[2,1]"));
        }
        producer.send(record(in, 0, 60_000L, null, null));
      }

      BitSet seen = new BitSet();
      long deadline = System.nanoTime() + PATIENCE.toNanos();
      while (seen.cardinality() < keys && run.isAlive() && System.nanoTime() < deadline) {
        results.poll(
            record -> {
              int key = Integer.parseInt(record.value().group().substring("customer-".length()));
              assertThat(seen.get(key) || record.value().measures().inversions() != 1).isFalse();
              seen.set(key);
            });
      }
      assertThat(seen.cardinality()).isEqualTo(keys);
      assertBackToItsEarlierSize(run, heapBefore);
    }
  }

  private TestProcess start(String options) {
    return TestProcess.java(
        Launcher.jvmOptions("-Xmx512m"),
        Map.of(),
        Main.class,
        app.run("--input " + in + " " + options));
  }

  private void send(long[] values, int from, int to, int batch) {
    try (Producer<byte[], byte[]> producer = broker.producer()) {
      for (int i = from; i < to; i += batch) {
        String payload =
            batch == 1 ? "" + values[i] : Arrays.toString(Arrays.copyOfRange(values, i, i + batch));
        producer.send(record(in, 0, 0L, "k", payload));
      }
    }
  }

  private void assertBackToItsEarlierSize(TestProcess run, long heapBefore) {
    Set<ByteBuffer> live = new HashSet<>();
    try (TopicReader<byte[]> changelog =
        broker.reader(app.changelogTopic(), new ByteArrayDeserializer())) {
      await()
          .atMost(PATIENCE)
          .until(
              () -> {
                changelog.drain(
                    record -> {
                      if (record.value() == null) {
                        live.remove(ByteBuffer.wrap(record.key()));
                      } else {
                        live.add(ByteBuffer.wrap(record.key()));
                      }
                    });
                return live.stream().map(key -> (char) key.get(0)).sorted().toList();
              },
              // The settings, the clock, the summary of the window that holds it, and perhaps the
              // baseline of the pooled keys.
              kinds ->
                  kinds.equals(List.of('M', 'P', 'U'))
                      || kinds.equals(List.of('A', 'M', 'P', 'U')));
    }
    long heapAfter = run.liveHeapBytes();
    System.out.printf("Live heap: %d MB before, %d MB after%n", heapBefore / MB, heapAfter / MB);
    assertThat(heapAfter).isLessThan(heapBefore + 16 * MB);
    assertThat(run.stderr())
        .doesNotContain("TaskMigrated", "TaskCorrupted", "poll timeout", "OutOfMemoryError");
  }
}
