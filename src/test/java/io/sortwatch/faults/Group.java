package io.sortwatch.faults;

import static org.awaitility.Awaitility.await;

import io.sortwatch.Deployment;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;

/** The application's consumer group, as the broker sees it. */
final class Group implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(150);

  private final Deployment app;
  private final String topic;
  private final int replicas;
  private final Admin admin;

  Group(Deployment app, String topic, int replicas) {
    this.app = app;
    this.topic = topic;
    this.replicas = replicas;
    this.admin = app.broker().admin();
  }

  /** Returns the offsets of this topic alone. */
  Map<TopicPartition, Long> committed() throws Exception {
    Map<TopicPartition, Long> offsets = app.committed(admin);
    offsets.keySet().removeIf(partition -> !partition.topic().equals(topic));
    return offsets;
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

  /** Waits until every partition has a commit other than this one, which may be past its end. */
  void awaitCommitsOtherThan(Map<TopicPartition, Long> old, Instance instance) {
    until(
        new Instance[] {instance},
        () -> Collections.disjoint(committed().entrySet(), old.entrySet()));
  }

  /** Waits until every partition has more records than these. */
  void awaitEndsPast(Map<TopicPartition, Long> offsets) {
    until(
        new Instance[0],
        () ->
            ends().entrySet().stream().allMatch(end -> end.getValue() > offsets.get(end.getKey())));
  }

  /** Deletes the group and its offsets, once its members have gone. */
  void delete() throws Exception {
    until(new Instance[0], () -> succeeds(admin.deleteConsumerGroups(List.of(app.id())).all()));
    until(new Instance[0], () -> committed().isEmpty());
  }

  /** Moves each offset of every topic back to a random earlier one, once the members have gone. */
  void rewind(Random random) throws Exception {
    Map<TopicPartition, OffsetAndMetadata> earlier = new HashMap<>();
    app.committed(admin)
        .forEach((key, offset) -> earlier.put(key, new OffsetAndMetadata(random.nextLong(offset))));
    until(
        new Instance[0], () -> succeeds(admin.alterConsumerGroupOffsets(app.id(), earlier).all()));
  }

  /** Deletes the input topic, and creates an empty one of the same name. */
  void replaceTopic() throws Exception {
    admin.deleteTopics(List.of(topic)).all().get();
    until(new Instance[0], () -> !admin.listTopics().names().get().contains(topic));
    createTopic();
  }

  void createTopic() {
    app.broker()
        .create(
            new NewTopic(topic, Load.PARTITIONS, (short) replicas)
                .configs(Map.of("retention.ms", "-1")));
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

  private static boolean succeeds(KafkaFuture<Void> request) throws Exception {
    request.get();
    return true;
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
