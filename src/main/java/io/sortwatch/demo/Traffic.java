package io.sortwatch.demo;

import io.sortwatch.demo.internal.ChangeFeed;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Sends simulated traffic until it is closed: the readings of a few busy sensors to one topic, and
 * the updates of many quiet rows to another. A record's timestamp is when it was made.
 */
public final class Traffic implements AutoCloseable {
  private static final int ROWS = 10_000;
  private static final long UPDATE_EVERY_MS = 20_000;
  private static final long MAX_UPDATE_DELAY_MS = 3_000;
  private static final double USUALLY_OVERTAKEN = 0.002;
  private static final double OVERTAKEN_IN_INCIDENT = 0.04;

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final Schedule schedule = new Schedule(System.currentTimeMillis());
  private final Sensors sensors = new Sensors(schedule);
  private final ChangeFeed changes =
      new ChangeFeed(
          1,
          schedule.startMs(),
          ROWS,
          UPDATE_EVERY_MS,
          MAX_UPDATE_DELAY_MS,
          timeMs -> schedule.isIncident(timeMs) ? OVERTAKEN_IN_INCIDENT : USUALLY_OVERTAKEN);
  private final Producer<String, String> producer;
  private final String readings;
  private final @Nullable String updates;

  private Traffic(String bootstrapServer, String readings, @Nullable String updates) {
    this.readings = readings;
    this.updates = updates;
    this.producer =
        new KafkaProducer<>(
            Map.of(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrapServer),
            new StringSerializer(),
            new StringSerializer());
  }

  /** Starts only the sensors. */
  public static Traffic start(String bootstrapServer, String topic) {
    return start(bootstrapServer, topic, null);
  }

  /** Starts the sensors, and the updates if they have a topic. */
  @SuppressWarnings("FutureReturnValueIgnored") // It ends only when closed.
  public static Traffic start(String bootstrapServer, String readings, @Nullable String updates) {
    Traffic traffic = new Traffic(bootstrapServer, readings, updates);
    traffic.timer.scheduleWithFixedDelay(traffic::deliver, 0, 100, TimeUnit.MILLISECONDS);
    return traffic;
  }

  /** Says what a viewer should look out for. */
  public static String describe() {
    return ("%s and the quiet keys degrade from %d s to %d s, which fires alerts; %s sends %d times"
            + " as much from %d s to %d s, which fires none; it repeats every %d s")
        .formatted(
            Sensors.DEGRADING,
            Schedule.INCIDENT_FROM_SECOND,
            Schedule.INCIDENT_TO_SECOND,
            Sensors.RUSHING,
            Sensors.RUSH_FACTOR,
            Schedule.RUSH_FROM_SECOND,
            Schedule.RUSH_TO_SECOND,
            Schedule.CYCLE_SECONDS);
  }

  @Override
  public void close() {
    timer.shutdownNow();
    producer.close(Duration.ofSeconds(1));
  }

  private void deliver() {
    long nowMs = System.currentTimeMillis();
    for (Sensors.Message message : sensors.arrivedBy(nowMs)) {
      send(readings, message.sentMs(), message.sensor(), message.sentMs());
    }
    if (updates != null) {
      for (ChangeFeed.RowUpdate update : changes.arrivedBy(nowMs)) {
        send(updates, update.madeMs(), update.key(), update.version());
      }
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A simulated message may as well be lost.
  private void send(String topic, long timeMs, String key, long value) {
    producer.send(new ProducerRecord<>(topic, null, timeMs, key, Long.toString(value)));
  }
}
