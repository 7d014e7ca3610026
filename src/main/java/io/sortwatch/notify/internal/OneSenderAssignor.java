package io.sortwatch.notify.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor;
import org.apache.kafka.common.Cluster;
import org.apache.kafka.common.TopicPartition;

/**
 * Gives all of each topic to the first member that wants it, so that one instance sees every alert
 * and keeps one pace. Kafka makes it by reflection.
 */
public final class OneSenderAssignor implements ConsumerPartitionAssignor {
  public OneSenderAssignor() {}

  @Override
  public String name() {
    return "one-sender";
  }

  @Override
  public GroupAssignment assign(Cluster metadata, GroupSubscription group) {
    Map<String, Assignment> assignments = new HashMap<>();
    Set<String> given = new HashSet<>();
    for (var member : new TreeMap<>(group.groupSubscription()).entrySet()) {
      List<TopicPartition> partitions = new ArrayList<>();
      for (String topic : member.getValue().topics()) {
        if (given.add(topic)) {
          metadata
              .partitionsForTopic(topic)
              .forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
        }
      }
      assignments.put(member.getKey(), new Assignment(partitions));
    }
    return new GroupAssignment(assignments);
  }
}
