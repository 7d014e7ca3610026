package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Application;
import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.text.internal.Failure;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.acl.AclOperation;

/**
 * The input topics and the changelog, as they stood at one moment.
 *
 * @param topics the inputs that existed, by name
 * @param changelogPartitions 0 if there was no changelog
 */
record InputLayout(Map<String, Shape> topics, int changelogPartitions) {
  /** A topic that is deleted and created again has another id. */
  record Shape(Uuid id, int partitions) {}

  /** Looks at the cluster, and fails if this user may not read an input. */
  static InputLayout survey(Cluster cluster, Job job) {
    Map<String, Shape> topics = new TreeMap<>();
    for (TopicDescription topic : cluster.describeAll(job.inputs().topics(cluster))) {
      if (!Cluster.allows(topic, AclOperation.READ)) {
        throw Failure.missingAcl("Read", "topic " + topic.name());
      }
      topics.put(topic.name(), new Shape(topic.topicId(), topic.partitions().size()));
    }
    return new InputLayout(
        topics,
        cluster
            .describe(job.application().changelogTopic())
            .map(changelog -> changelog.partitions().size())
            .orElse(0));
  }

  int widestInput() {
    return topics.values().stream().mapToInt(Shape::partitions).max().orElse(0);
  }

  /** Returns how many tasks there must be, for every input partition and all stored state. */
  int tasks() {
    return Math.max(widestInput(), changelogPartitions);
  }

  /** Returns whether Streams, if it was set up for {@code earlier}, may have failed over this. */
  boolean differsFrom(InputLayout earlier) {
    return !topics.equals(earlier.topics) || tasks() != earlier.tasks();
  }

  /** Returns a topic that {@code --input} names and that does not exist. */
  Optional<String> missing(InputTopics inputs) {
    return inputs instanceof InputTopics.Named named
        ? named.names().stream().filter(name -> !topics.containsKey(name)).findFirst()
        : Optional.empty();
  }

  /** Returns the input partitions for which the application has committed no offset. */
  Set<TopicPartition> withoutOffset(Cluster cluster, Application application) {
    Map<TopicPartition, OffsetAndMetadata> committed =
        Cluster.await(
            cluster
                .admin()
                .listConsumerGroupOffsets(application.id())
                .partitionsToOffsetAndMetadata());
    return topics.entrySet().stream()
        .flatMap(
            topic ->
                IntStream.range(0, topic.getValue().partitions())
                    .mapToObj(partition -> new TopicPartition(topic.getKey(), partition)))
        .filter(partition -> committed.get(partition) == null)
        .collect(Collectors.toCollection(HashSet::new));
  }
}
