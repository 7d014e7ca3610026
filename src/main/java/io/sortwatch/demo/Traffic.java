package io.sortwatch.demo;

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

/** Sends what simulated sensors deliver to a topic, keyed by sensor, until it is closed. */
public final class Traffic implements AutoCloseable {
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final Sensors sensors = new Sensors(System.currentTimeMillis());
  private final Producer<String, String> producer;
  private final String topic;

  private Traffic(String bootstrapServer, String topic) {
    this.topic = topic;
    this.producer =
        new KafkaProducer<>(
            Map.of(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrapServer),
            new StringSerializer(),
            new StringSerializer());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It ends only when closed.
  public static Traffic start(String bootstrapServer, String topic) {
    Traffic traffic = new Traffic(bootstrapServer, topic);
    traffic.timer.scheduleWithFixedDelay(traffic::deliver, 0, 100, TimeUnit.MILLISECONDS);
    return traffic;
  }

  /** Says what a viewer should look out for. */
  public static String describe() {
    return "%s degrades after %d s and recovers after %d s, every %d s"
        .formatted(
            Sensors.DEGRADING,
            Sensors.DEGRADES_AT_SECOND,
            Sensors.RECOVERS_AT_SECOND,
            Sensors.CYCLE_SECONDS);
  }

  @Override
  public void close() {
    timer.shutdownNow();
    producer.close(Duration.ofSeconds(1));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A simulated message may as well be lost.
  private void deliver() {
    for (Sensors.Message message : sensors.arrivedBy(System.currentTimeMillis())) {
      String reading = Long.toString(message.sentMs());
      producer.send(
          new ProducerRecord<>(topic, null, message.arrivesMs(), message.sensor(), reading));
    }
  }
}
