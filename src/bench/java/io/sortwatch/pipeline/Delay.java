package io.sortwatch.pipeline;

import static io.sortwatch.TestBroker.record;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.sortwatch.Deployment;
import io.sortwatch.TestBroker;
import io.sortwatch.TestProcess;
import io.sortwatch.TopicReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;

/**
 * The time from a window's end to its result being read, {@code read_committed}, on a live stream.
 * The record that closes a window is sent after its end, so this includes the producer's share.
 */
record Delay(int results, long medianMs, long p99Ms, double changelogBytesAValue) {
  static final int RECORDS_PER_SECOND = 10_000;

  /** Shares no short period with the commit interval, so windows end at every point of it. */
  static final int WINDOW_MS = 1_130;

  private static final long WARM_UP_MS = 15_000;
  private static final long MEASURE_MS = 45_000;
  private static final ObjectMapper JSON = new ObjectMapper();

  static Delay measure(TestBroker broker, Contender contender, int keys) throws Exception {
    Deployment app = Deployment.on(broker);
    String topic = broker.newTopic("live", 1);
    String options = "--value payload --window " + WINDOW_MS + "ms --input " + topic;
    List<Long> delays = new ArrayList<>();
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    try (TestProcess process = contender.start(app, options);
        Admin admin = broker.admin();
        Producer<byte[], byte[]> producer = broker.producer();
        TopicReader<Long> ends =
            broker.reader(app.resultsTopic(), (name, json) -> windowEnd(json))) {
      SplittableRandom random = new SplittableRandom(1);
      Runnable send =
          () -> {
            long now = System.currentTimeMillis();
            for (int i = 0; i < RECORDS_PER_SECOND / 100; i++) {
              String value = Long.toString(Workload.value(now, random));
              producer.send(record(topic, 0, now, "key-" + random.nextInt(keys), value));
            }
          };
      timer.scheduleAtFixedRate(send, 0, 10, TimeUnit.MILLISECONDS);
      long from = System.currentTimeMillis() + WARM_UP_MS;
      while (System.currentTimeMillis() < from + MEASURE_MS && process.isAlive()) {
        ends.poll(
            result -> {
              if (result.value() >= from) {
                delays.add(System.currentTimeMillis() - result.value());
              }
            });
      }
      timer.shutdownNow();
      Collections.sort(delays);
      long values = app.committed(admin).values().iterator().next();
      return new Delay(
          delays.size(),
          delays.get(delays.size() / 2),
          delays.get((delays.size() * 99 + 99) / 100 - 1),
          (double) Changelogs.bytes(admin, app) / values);
    } finally {
      timer.shutdownNow();
    }
  }

  private static long windowEnd(byte[] json) {
    try {
      return JSON.readTree(json).get("windowEnd").asLong();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
