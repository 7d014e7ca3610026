package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.text.internal.Failure;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.acl.AclOperation;

/**
 * The input topics and the changelog, as they stood at one moment.
 *
 * @param topics the inputs that existed, by name
 * @param changelogPartitions 0 if there was no changelog
 */
record InputLayout(Map<String, TopicShape> topics, int changelogPartitions) {
  /** A topic that is deleted and created again has another id. */
  record TopicShape(Uuid id, int partitions) {}

  /** Looks at the cluster, and fails if this user may not read an input. */
  static InputLayout survey(Cluster cluster, Job job) {
    Map<String, TopicShape> topics = new TreeMap<>();
    Set<String> wanted = new LinkedHashSet<>(job.namedTopics());
    if (!job.patterns().isEmpty()) {
      cluster.topics().stream().filter(job::reads).forEach(wanted::add);
    }
    for (TopicDescription topic : cluster.describeAll(List.copyOf(wanted))) {
      if (!Cluster.allows(topic, AclOperation.READ)) {
        throw Failure.missingAcl("Read", "topic " + topic.name());
      }
      topics.put(topic.name(), new TopicShape(topic.topicId(), topic.partitions().size()));
    }
    return new InputLayout(
        topics,
        cluster
            .describe(job.application().changelogTopic())
            .map(changelog -> changelog.partitions().size())
            .orElse(0));
  }

  int widestInput() {
    return topics.values().stream().mapToInt(TopicShape::partitions).max().orElse(0);
  }

  /** Returns how many tasks there must be, for every input partition and all stored state. */
  int tasks() {
    return Math.max(widestInput(), changelogPartitions);
  }

  /** Returns whether a change since {@code earlier} can explain a failure of Streams. */
  boolean differsFrom(InputLayout earlier) {
    return !topics.equals(earlier.topics) || tasks() != earlier.tasks();
  }

  /** Returns a topic that {@code --input} names and that does not exist. */
  Optional<String> missing(Job job) {
    return job.namedTopics().stream().filter(name -> !topics.containsKey(name)).findFirst();
  }

  List<TopicPartition> partitions() {
    List<TopicPartition> all = new ArrayList<>();
    topics.forEach(
        (topic, shape) ->
            IntStream.range(0, shape.partitions)
                .forEach(p -> all.add(new TopicPartition(topic, p))));
    return all;
  }
}
