package io.sortwatch;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Deserializer;

/** Reads a topic from its start. The topic need not exist yet. */
public final class TopicReader<T> implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(120);
  private static final Duration POLL = Duration.ofMillis(50);

  private final KafkaConsumer<byte[], T> consumer;
  private final String topic;
  private final List<T> seen = new ArrayList<>();

  TopicReader(Map<String, Object> clientConfig, String topic, Deserializer<T> values) {
    Map<String, Object> config = new HashMap<>(clientConfig);
    config.put("auto.offset.reset", "earliest");
    config.put("allow.auto.create.topics", false);
    config.put("fetch.max.wait.ms", 50);
    config.put("max.poll.records", 10_000);
    this.consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), values);
    this.topic = topic;
  }

  /** Returns every value so far, once there are at least this many. */
  public List<T> await(int count) {
    return await(values -> values.size() >= count);
  }

  /** Returns every value so far, once they meet the condition. */
  public List<T> await(Predicate<List<T>> condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.test(seen)) {
      if (System.nanoTime() > deadline) {
        throw new AssertionError(
            "Still waiting on %s after %d records, ending in %s"
                .formatted(
                    topic, seen.size(), seen.subList(Math.max(0, seen.size() - 5), seen.size())));
      }
      poll(record -> seen.add(record.value()));
    }
    return new ArrayList<>(seen);
  }

  /** Returns every value that is committed by now. */
  public List<T> all() {
    drain(record -> seen.add(record.value()));
    return new ArrayList<>(seen);
  }

  /** Hands over, and does not keep, the unread records that are committed by now. */
  public void drain(Consumer<ConsumerRecord<byte[], T>> receiver) {
    poll(receiver);
    Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
    while (ends.entrySet().stream().anyMatch(e -> consumer.position(e.getKey()) < e.getValue())) {
      poll(receiver);
    }
  }

  /** Hands over, and does not keep, the records of one poll. */
  public void poll(Consumer<ConsumerRecord<byte[], T>> receiver) {
    if (consumer.assignment().isEmpty()) {
      List<TopicPartition> partitions =
          consumer.partitionsFor(topic).stream()
              .map(info -> new TopicPartition(topic, info.partition()))
              .toList();
      if (partitions.isEmpty()) {
        Pause.of(POLL);
        return;
      }
      consumer.assign(partitions);
    }
    consumer.poll(POLL).forEach(receiver);
  }

  @Override
  public void close() {
    consumer.close();
  }
}
