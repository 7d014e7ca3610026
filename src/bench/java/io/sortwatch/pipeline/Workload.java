package io.sortwatch.pipeline;

import static io.sortwatch.TestBroker.record;

import io.sortwatch.TestBroker;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Producer;

/**
 * A topic of simulated traffic. The keys take turns, and each has one value a millisecond of record
 * time, so a window of N ms holds N values of each. A value is its time, up to 50 ms late.
 */
record Workload(Shape shape, int keys, int partitions, int records) {
  private static final long EPOCH_MS = 1_700_000_000_000L;

  /** A prime, so that keys come in no order that would suit a sorted store. */
  private static final long KEY_STRIDE = 38_183;

  private static final List<String> STATUSES = List.of("placed", "paid", "packed", "shipped");

  /** What a record looks like. */
  enum Shape {
    INTEGER("one integer", "payload", 1),
    /** Each key counts up by one, in order. */
    COUNTER("one counter", "payload", 1),
    /** An order whose version counts up by one. One pair of versions in 1,000 is swapped. */
    JSON("300-byte JSON", "field:version", 1),
    ARRAY("array of 1,000", "payload", 1_000);

    final String label;
    final String valueOption;
    final int values;

    Shape(String label, String valueOption, int values) {
      this.label = label;
      this.valueOption = valueOption;
      this.values = values;
    }
  }

  /** Fills a new topic, and returns its name. */
  String load(TestBroker broker) {
    String topic = broker.newTopic("input", partitions);
    load(broker, List.of(topic));
    return topic;
  }

  /** Fills topics that exist. Each key keeps to one partition of one of them. */
  void load(TestBroker broker, List<String> topics) {
    SplittableRandom random = new SplittableRandom(1);
    // Unless the producer's buffer has room for a batch of every partition, it sends them empty.
    int batchBytes = Math.min(128 << 10, (16 << 20) / (topics.size() * partitions));
    int lingerMs = 20 + topics.size() * partitions;
    AtomicReference<Exception> failure = new AtomicReference<>();
    try (Producer<byte[], byte[]> producer =
        broker.producer(Map.of("linger.ms", lingerMs, "batch.size", batchBytes))) {
      for (int i = 0; i < records; i++) {
        long timeMs = EPOCH_MS + (long) (i / keys) * shape.values;
        int key = (int) (i * KEY_STRIDE % keys);
        String topic = topics.get(key / partitions % topics.size());
        producer.send(
            record(topic, key % partitions, timeMs, "key-" + key, payload(key, timeMs, random)),
            (sent, thrown) -> failure.compareAndSet(null, thrown));
      }
    }
    if (failure.get() != null) {
      throw new IllegalStateException("The broker did not take every record", failure.get());
    }
  }

  static long value(long timeMs, SplittableRandom random) {
    return timeMs - random.nextInt(50);
  }

  private String payload(int key, long timeMs, SplittableRandom random) {
    if (shape == Shape.ARRAY) {
      StringJoiner array = new StringJoiner(",", "[", "]");
      for (int i = 0; i < shape.values; i++) {
        array.add(Long.toString(value(timeMs + i, random)));
      }
      return array.toString();
    }
    if (shape == Shape.COUNTER) {
      return Long.toString(timeMs);
    }
    if (shape == Shape.INTEGER) {
      return Long.toString(value(timeMs, random));
    }
    return order(key, timeMs, random);
  }

  private static String order(int key, long timeMs, SplittableRandom random) {
    long version = timeMs - EPOCH_MS + 2;
    boolean swapped = new SplittableRandom(version / 2 << 32 | key).nextInt(1_000) == 0;
    return "{\"orderId\":\""
        + new UUID(random.nextLong(), random.nextLong())
        + "\",\"customer\":{\"id\":"
        + key
        + ",\"country\":\"PT\",\"member\":true},\"status\":\""
        + STATUSES.get(random.nextInt(STATUSES.size()))
        + "\",\"items\":[{\"sku\":\"SP-"
        + random.nextInt(100_000)
        + "\",\"quantity\":2,\"price\":14.5},{\"sku\":\"RK-"
        + random.nextInt(100_000)
        + "\",\"quantity\":1,\"price\":"
        + random.nextInt(200)
        + ".99}],\"version\":"
        + (swapped ? version ^ 1 : version)
        + ",\"currency\":\"EUR\",\"coupon\":null,\"updatedAt\":"
        + timeMs
        + "}";
  }
}
