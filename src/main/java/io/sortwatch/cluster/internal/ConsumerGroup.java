package io.sortwatch.cluster.internal;

import io.sortwatch.text.internal.Failure;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.GroupNotEmptyException;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.UnknownMemberIdException;

/** An application's consumer group, as seen from outside it. */
public record ConsumerGroup(Cluster cluster, String id) {
  /** Returns those of the partitions for which it has committed no offset. */
  public Set<TopicPartition> withoutOffset(Collection<TopicPartition> partitions) {
    Map<TopicPartition, OffsetAndMetadata> committed =
        Cluster.await(cluster.admin().listConsumerGroupOffsets(id).partitionsToOffsetAndMetadata());
    Set<TopicPartition> without = new HashSet<>(partitions);
    without.removeIf(partition -> committed.get(partition) != null);
    return without;
  }

  /** Returns false if the broker refuses, as it does while the group has members. */
  public boolean commit(Map<TopicPartition, Long> offsets) {
    Map<TopicPartition, OffsetAndMetadata> commits = new HashMap<>();
    offsets.forEach((partition, offset) -> commits.put(partition, new OffsetAndMetadata(offset)));
    try {
      Cluster.await(cluster.admin().alterConsumerGroupOffsets(id, commits).all());
      return true;
    } catch (UnknownMemberIdException | RebalanceInProgressException e) {
      return false;
    }
  }

  public boolean exists() {
    try {
      return Cluster.await(cluster.admin().describeConsumerGroups(List.of(id)).all())
          .values()
          .stream()
          .anyMatch(group -> group.groupState() != GroupState.DEAD);
    } catch (GroupIdNotFoundException e) {
      return false;
    }
  }

  /** Returns false only if the group exists, and the broker says that this user may not. */
  public boolean allows(AclOperation operation) {
    DescribeConsumerGroupsOptions options =
        new DescribeConsumerGroupsOptions().includeAuthorizedOperations(true);
    try {
      return Cluster.await(cluster.admin().describeConsumerGroups(List.of(id), options).all())
          .values()
          .stream()
          .map(group -> group.authorizedOperations())
          .allMatch(allowed -> allowed == null || allowed.isEmpty() || allowed.contains(operation));
    } catch (GroupIdNotFoundException e) {
      return true;
    }
  }

  /** Returns whether it exists and this user may know so. */
  boolean isVisible() {
    try {
      return exists();
    } catch (GroupAuthorizationException e) {
      return false;
    }
  }

  void delete() {
    try {
      Cluster.await(cluster.admin().deleteConsumerGroups(List.of(id)).all());
    } catch (GroupNotEmptyException e) {
      throw Failure.failed(
          "Application '%s' is still running: stop every instance, wait 10 s, and try again."
              .formatted(id));
    } catch (GroupAuthorizationException e) {
      throw Failure.missingAcl("Delete", "group " + id);
    } catch (GroupIdNotFoundException ignored) {
      // It has expired, or never had a member.
    }
  }
}
