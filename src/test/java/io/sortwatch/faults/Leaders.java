package io.sortwatch.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.ElectionType;
import org.apache.kafka.common.TopicPartitionInfo;

/** Which broker leads each partition, in a cluster where every broker replicates every one. */
final class Leaders implements AutoCloseable {
  private final Admin admin;
  private final int brokers;

  Leaders(BrokerProcess cluster) {
    this.admin = cluster.client().admin();
    this.brokers = cluster.count();
  }

  /** Returns the id of the broker that leads a topic's first partition. */
  int of(String topic) throws Exception {
    return describeAll().get(topic).partitions().get(0).leader().id();
  }

  /** Waits until every replica is in sync, and leadership is spread as it was at the start. */
  void awaitRecovery() {
    await()
        .atMost(Duration.ofSeconds(150))
        .pollInterval(Duration.ofMillis(500))
        .ignoreExceptions()
        .untilAsserted(
            () -> {
              admin.electLeaders(ElectionType.PREFERRED, null).partitions().get();
              for (TopicDescription topic : describeAll().values()) {
                for (TopicPartitionInfo partition : topic.partitions()) {
                  assertThat(partition.isr()).as(topic.name()).hasSize(brokers);
                  assertThat(partition.leader()).isEqualTo(partition.replicas().get(0));
                }
              }
            });
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  private Map<String, TopicDescription> describeAll() throws Exception {
    Set<String> names = admin.listTopics(new ListTopicsOptions().listInternal(true)).names().get();
    return admin.describeTopics(names).allTopicNames().get();
  }
}
