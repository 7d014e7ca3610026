package io.sortwatch.notify.internal;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.cluster.internal.ConsumerGroup;
import io.sortwatch.cluster.internal.ConsumerSetup;
import io.sortwatch.text.internal.Failure;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.GroupAuthorizationException;

/** The consumer group that chooses the sender, and whose offsets say what has been delivered. */
record NotifyGroup(Cluster cluster, String id, Set<String> topics) {
  /**
   * Checks the ACLs, and has the group start at the end of each topic that is new to it. Call it
   * before this instance can publish an alert.
   *
   * @return the starts that only a member can commit, because the group has members already
   */
  Map<TopicPartition, Long> prepare() {
    ConsumerGroup group = new ConsumerGroup(cluster, id);
    Map<TopicPartition, Long> starts = new HashMap<>();
    try (Consumer<byte[], byte[]> reader = cluster.reader()) {
      for (TopicDescription topic : cluster.describeAll(List.copyOf(topics))) {
        if (!Cluster.allows(topic, AclOperation.READ)) {
          throw Failure.missingAcl("Read", "topic " + topic.name());
        }
        List<TopicPartition> partitions =
            topic.partitions().stream()
                .map(each -> new TopicPartition(topic.name(), each.partition()))
                .toList();
        // The ends are read first. If no offset is found after that, no instance had published yet.
        Map<TopicPartition, Long> ends = reader.endOffsets(partitions, Cluster.TIMEOUT);
        // A partition that was added to a known topic is new as a whole, and is read from its
        // start.
        if (group.withoutOffset(partitions).size() == partitions.size()) {
          starts.putAll(ends);
        }
      }
      if (!group.allows(AclOperation.READ)) {
        throw Failure.missingAcl("Read", "group " + id);
      }
      return starts.isEmpty() || group.commit(starts) ? Map.of() : starts;
    } catch (GroupAuthorizationException e) {
      throw Failure.missingAcl("Read", "group " + id);
    }
  }

  Consumer<byte[], byte[]> member() {
    return cluster.reader(
        ConsumerSetup.READER
            .require(ConsumerConfig.GROUP_ID_CONFIG, id)
            .require(ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic")
            .require(
                ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG,
                List.of(OneSenderAssignor.class))
            .prefer(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000)
            .prefer(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 30_000)
            .prefer(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 500));
  }
}
