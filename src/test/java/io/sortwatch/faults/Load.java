package io.sortwatch.faults;

import static io.sortwatch.TestBroker.record;

import io.sortwatch.Oracle;
import io.sortwatch.Pause;
import io.sortwatch.TestBroker;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.kafka.clients.producer.Producer;

/**
 * Steady simulated traffic on every partition: busy and quiet counters whose disorder comes and
 * goes, and a few late, malformed and null records. Its clock counts records, so windows do not
 * depend on the wall.
 */
final class Load implements AutoCloseable {
  static final int PARTITIONS = 4;
  static final Oracle.Rules RULES = new Oracle.Rules(2_000, 2_000, 500, 0, 10_000_000);
  static final Oracle.Rules TWIN_RULES = new Oracle.Rules(3_000, 3_000, 500, 0, 10_000_000);

  private static final int BUSY_KEYS = 5;
  private static final int QUIET_KEYS = 40;
  private static final long MAX_RECORDS = 50_000_000;

  private final Producer<byte[], byte[]> producer;
  private final String topic;
  private final SplittableRandom random;
  private final int stepsPerTick;
  private final long epochMs;
  private final SimulatedCounter[][] counters =
      new SimulatedCounter[PARTITIONS][BUSY_KEYS + QUIET_KEYS];
  private final Thread thread = new Thread(this::flow, "load");
  private volatile boolean stopped;
  private boolean paused;
  private long step;
  private long sent;

  Load(TestBroker broker, String topic, long seed, int recordsPerSecond, long epochMs) {
    this.producer = broker.producer(Map.of("linger.ms", 50, "delivery.timeout.ms", 600_000));
    this.topic = topic;
    this.random = new SplittableRandom(seed);
    this.stepsPerTick = recordsPerSecond / PARTITIONS / 10;
    this.epochMs = epochMs;
    for (SimulatedCounter[] ofPartition : counters) {
      Arrays.setAll(ofPartition, key -> new SimulatedCounter(random));
    }
    thread.setDaemon(true);
    thread.start();
  }

  synchronized long sent() {
    return sent;
  }

  /** Returns once all that was sent is in the log. */
  synchronized void pause() {
    paused = true;
    producer.flush();
  }

  synchronized void resume() {
    paused = false;
  }

  /**
   * Sends each partition a record that is late even for the longer windows. Its value fits no
   * counter, so the oracle could not judge a window that took it.
   */
  synchronized void sendLate() {
    for (int partition = 0; partition < PARTITIONS; partition++) {
      send(partition, nowMs() - TWIN_RULES.sizeMs() - TWIN_RULES.graceMs() - 100, "key-0", "1");
    }
    producer.flush();
  }

  /** Puts many new keys, which start with the prefix, in the current window of one partition. */
  synchronized void sendBurst(int partition, String prefix, int keys) {
    for (int key = 0; key < keys; key++) {
      send(partition, nowMs(), prefix + key, "[2,1]");
    }
  }

  @Override
  public void close() {
    if (!stopped) {
      stopped = true;
      pause();
      producer.close();
    }
  }

  private void flow() {
    while (!stopped && sent() < MAX_RECORDS) {
      tick();
      Pause.of(Duration.ofMillis(100));
    }
  }

  private synchronized void tick() {
    for (int i = 0; i < stepsPerTick && !paused; i++, step++) {
      for (int partition = 0; partition < PARTITIONS; partition++) {
        boolean quiet = random.nextInt(5) == 0;
        sendNext(
            partition, quiet ? BUSY_KEYS + random.nextInt(QUIET_KEYS) : random.nextInt(BUSY_KEYS));
      }
    }
  }

  private void sendNext(int partition, int key) {
    SimulatedCounter counter = counters[partition][key];
    // Each busy key has its own disorderly spell, and the quiet keys share one.
    boolean disorderly = (step / RULES.sizeMs() + 3L * Math.min(key, BUSY_KEYS + 3)) % 24 >= 16;
    int shuffled = disorderly ? (key < BUSY_KEYS ? 40 : 4) : random.nextInt(20) == 0 ? 2 : 1;
    String payload =
        switch (random.nextInt(1_000)) {
          case 0 -> null;
          case 1 -> "oops";
          case 2 -> counter.nextPayload(2, shuffled, nowMs());
          default -> counter.nextPayload(1, shuffled, nowMs());
        };
    long timeMs = nowMs() - random.nextInt(random.nextInt(200) == 0 ? 4_000 : 50);
    send(
        partition,
        Math.max(timeMs, counter.earliestTimeMs()),
        key == 1 ? null : "key-" + key,
        payload);
  }

  private long nowMs() {
    return epochMs + step;
  }

  private void send(int partition, long timeMs, String key, String payload) {
    producer.send(record(topic, partition, timeMs, key, payload));
    sent++;
  }
}
