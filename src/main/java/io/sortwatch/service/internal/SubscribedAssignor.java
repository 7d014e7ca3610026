package io.sortwatch.service.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.common.Cluster;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.internals.StreamsPartitionAssignor;
import org.apache.kafka.streams.processor.internals.assignment.AssignmentInfo;

/**
 * Streams' own assignment, less the partitions that their member does not subscribe to.
 *
 * <p>Streams assigns the leader's topics to everyone. A member that is given a topic that it lacks
 * rejoins at once, again and again, so a rolling restart that adds or removes one would stall the
 * group. Here such a partition goes to nobody, and its records wait.
 *
 * <p>A task that loses any partition is also kept back for one round, in which its owner commits
 * and closes it. Streams would otherwise let a successor start on the task's other topics while the
 * owner still writes its state. Giving up a partition always brings on the next round.
 */
public final class SubscribedAssignor extends StreamsPartitionAssignor {
  @Override
  public GroupAssignment assign(Cluster metadata, GroupSubscription group) {
    return narrow(super.assign(metadata, group), group.groupSubscription());
  }

  /** The topology has one part, so a task is a partition number. */
  static GroupAssignment narrow(GroupAssignment proposed, Map<String, Subscription> members) {
    Map<String, Set<TopicPartition>> allowed = new HashMap<>();
    Set<Integer> keptBack = new HashSet<>();
    proposed
        .groupAssignment()
        .forEach(
            (id, assignment) -> {
              Subscription member = Objects.requireNonNull(members.get(id));
              Set<String> topics = Set.copyOf(member.topics());
              Set<TopicPartition> partitions = new HashSet<>(assignment.partitions());
              partitions.removeIf(partition -> !topics.contains(partition.topic()));
              allowed.put(id, partitions);
              member.ownedPartitions().stream()
                  .filter(owned -> !partitions.contains(owned))
                  .forEach(owned -> keptBack.add(owned.partition()));
            });
    Map<String, Assignment> narrowed = new HashMap<>(proposed.groupAssignment());
    allowed.forEach(
        (id, partitions) -> {
          partitions.removeIf(partition -> keptBack.contains(partition.partition()));
          narrowed.computeIfPresent(id, (same, assignment) -> only(partitions, assignment));
        });
    return new GroupAssignment(narrowed);
  }

  /** Streams lists a task for each partition, in the same order. */
  private static Assignment only(Set<TopicPartition> wanted, Assignment assignment) {
    if (wanted.size() == assignment.partitions().size()) {
      return assignment;
    }
    AssignmentInfo info = AssignmentInfo.decode(assignment.userData());
    List<TaskId> tasks = List.copyOf(info.activeTasks());
    List<TopicPartition> partitions = new ArrayList<>();
    info.activeTasks().clear();
    for (int i = 0; i < tasks.size(); i++) {
      if (wanted.contains(assignment.partitions().get(i))) {
        partitions.add(assignment.partitions().get(i));
        info.activeTasks().add(tasks.get(i));
      }
    }
    return new Assignment(partitions, info.encode());
  }
}
