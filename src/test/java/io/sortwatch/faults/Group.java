package io.sortwatch.faults;

import static org.awaitility.Awaitility.await;

import io.sortwatch.Deployment;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.TopicPartition;

/** The application's consumer group, as the broker sees it. */
final class Group implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(150);

  private final Deployment app;
  private final String topic;
  private final Admin admin;

  Group(Deployment app, String topic) {
    this.app = app;
    this.topic = topic;
    this.admin = app.broker().admin();
  }

  Map<TopicPartition, Long> committed() throws Exception {
    return app.committed(admin);
  }

  Map<TopicPartition, Long> ends() throws Exception {
    Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
    for (int partition = 0; partition < Load.PARTITIONS; partition++) {
      latest.put(new TopicPartition(topic, partition), OffsetSpec.latest());
    }
    Map<TopicPartition, Long> ends = new HashMap<>();
    admin.listOffsets(latest).all().get().forEach((key, end) -> ends.put(key, end.offset()));
    return ends;
  }

  /** Waits until exactly these instances share the work, and have committed all input so far. */
  void awaitWorking(Instance... instances) throws Exception {
    until(instances, () -> areTheMembers(List.of(instances)));
    Map<TopicPartition, Long> ends = ends();
    until(
        instances,
        () -> {
          Map<TopicPartition, Long> committed = committed();
          return ends.entrySet().stream()
              .allMatch(end -> committed.getOrDefault(end.getKey(), -1L) >= end.getValue());
        });
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  private boolean areTheMembers(List<Instance> instances) throws Exception {
    ConsumerGroupDescription group =
        admin.describeConsumerGroups(List.of(app.id())).all().get().get(app.id());
    return group.groupState() == GroupState.STABLE
        && group.members().stream()
            .allMatch(member -> instances.stream().anyMatch(one -> one.isClient(member.clientId())))
        && instances.stream()
            .allMatch(
                one ->
                    group.members().stream()
                        .filter(member -> one.isClient(member.clientId()))
                        .anyMatch(member -> !member.assignment().topicPartitions().isEmpty()));
  }

  private static void until(Instance[] instances, Callable<Boolean> condition) {
    await()
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(200))
        .ignoreExceptions()
        .failFast(() -> List.of(instances).forEach(Instance::assertAlive))
        .until(condition);
  }
}
