package io.sortwatch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import io.sortwatch.demo.EmbeddedBroker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Deserializer;

/** A client's view of a real broker on loopback. */
public final class TestBroker {
  private static final AtomicInteger NAMES = new AtomicInteger();
  private static TestBroker shared;

  private final String bootstrapServer;

  public TestBroker(String bootstrapServer) {
    this.bootstrapServer = bootstrapServer;
  }

  /** Returns the broker that the tests of this JVM share. It has Kafka's default limits. */
  public static synchronized TestBroker shared() {
    if (shared == null) {
      try {
        shared = new TestBroker(EmbeddedBroker.start(scratch(), 0, Map.of()).bootstrapServer());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return shared;
  }

  /** Returns a new folder under {@code target}, for what may outlive one test. */
  public static Path scratch() {
    try {
      Path parent = Files.createDirectories(Path.of("target", "scratch").toAbsolutePath());
      return Files.createTempDirectory(parent, "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a name that no other test uses, and that is no prefix of one. */
  public static String unique(String prefix) {
    return prefix + NAMES.incrementAndGet() + "x";
  }

  /** Builds a text record. The key, the value and the timestamp may be null. */
  public static ProducerRecord<byte[], byte[]> record(
      String topic, Integer partition, Long timestamp, String key, String value) {
    return new ProducerRecord<>(topic, partition, timestamp, bytes(key), bytes(value));
  }

  public static byte[] bytes(String text) {
    return text == null ? null : text.getBytes(UTF_8);
  }

  public String bootstrapServer() {
    return bootstrapServer;
  }

  public Map<String, Object> clientConfig() {
    return new HashMap<>(Map.of("bootstrap.servers", bootstrapServer));
  }

  public Admin admin() {
    return Admin.create(clientConfig());
  }

  /** Creates a topic that keeps records of any age, and returns its unique name. */
  public String newTopic(String prefix, int partitions) {
    return create(
        new NewTopic(unique(prefix), partitions, (short) 1).configs(Map.of("retention.ms", "-1")));
  }

  public String create(NewTopic topic) {
    try (Admin admin = admin()) {
      admin.createTopics(List.of(topic));
      TopicPartition last = new TopicPartition(topic.name(), topic.numPartitions() - 1);
      await()
          .atMost(Duration.ofSeconds(60))
          .pollInterval(Duration.ofMillis(20))
          .ignoreExceptions()
          .until(() -> !admin.listOffsets(Map.of(last, OffsetSpec.latest())).all().get().isEmpty());
    }
    return topic.name();
  }

  /** Sends text values with one key and one timestamp, and waits until they are written. */
  public void send(String topic, int partition, long timeMs, String key, String... values) {
    try (Producer<byte[], byte[]> producer = producer()) {
      for (String value : values) {
        producer.send(record(topic, partition, timeMs, key, value));
      }
    }
  }

  public Producer<byte[], byte[]> producer() {
    return producer(Map.of());
  }

  public Producer<byte[], byte[]> producer(Map<String, Object> settings) {
    Map<String, Object> config = clientConfig();
    config.put("batch.size", 128 << 10);
    config.putAll(settings);
    return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
  }

  /** Opens a reader of the committed records of a topic, from its start. */
  public <T> TopicReader<T> reader(String topic, Deserializer<T> values) {
    return reader(topic, "read_committed", values);
  }

  public <T> TopicReader<T> reader(String topic, String isolation, Deserializer<T> values) {
    Map<String, Object> config = clientConfig();
    config.put("isolation.level", isolation);
    return new TopicReader<>(config, topic, values);
  }
}
