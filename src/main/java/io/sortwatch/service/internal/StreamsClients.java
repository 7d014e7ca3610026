package io.sortwatch.service.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.streams.KafkaClientSupplier;

/**
 * Keeps hold of the clients with which Streams commits, so that a commit can be broken off. The
 * main consumer also gets a {@link SubscribedAssignor}, and the duties of a {@link MemberConsumer}.
 *
 * <p>Kafka's clients retry a commit of a deleted topic's offsets. The producer does so without end,
 * under the old topic's id even if there is a new one, and Streams waits without end to close it.
 */
final class StreamsClients implements KafkaClientSupplier {
  private final KafkaClientSupplier supplier;
  private final boolean namedMonitors;

  /** By client id, so that a thread's new client replaces the one that it has closed. */
  private final Map<String, Runnable> breakOffs = new ConcurrentHashMap<>();

  StreamsClients(KafkaClientSupplier supplier, boolean namedMonitors) {
    this.namedMonitors = namedMonitors;
    this.supplier = supplier;
  }

  /** Makes every commit that is under way fail. Streams cannot go on after this. */
  void breakOffCommits() {
    breakOffs.values().forEach(Runnable::run);
  }

  @Override
  public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
    BreakableProducer producer = new BreakableProducer(supplier.getProducer(config));
    breakOffs.put(clientId(config), producer::breakOff);
    return producer.asProducer();
  }

  @Override
  public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
    Map<String, Object> own = new HashMap<>(config);
    own.replace(
        ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, SubscribedAssignor.class.getName());
    Consumer<byte[], byte[]> consumer = supplier.getConsumer(own);
    breakOffs.put(clientId(config), consumer::wakeup);
    return MemberConsumer.of(consumer, config, namedMonitors);
  }

  @Override
  public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
    return supplier.getRestoreConsumer(config);
  }

  @Override
  public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
    return supplier.getGlobalConsumer(config);
  }

  @Override
  public Admin getAdmin(Map<String, Object> config) {
    return supplier.getAdmin(config);
  }

  private static String clientId(Map<String, Object> config) {
    return String.valueOf(config.get(CommonClientConfigs.CLIENT_ID_CONFIG));
  }
}
