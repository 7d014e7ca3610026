package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.text.internal.Failure;
import java.util.ArrayList;
import java.util.HashSet;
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
 * @param topics the inputs that existed and could be read, by name
 * @param changelogPartitions 0 if there was no changelog
 * @param denied the inputs that this user was not allowed to watch, each with the fix
 */
record InputLayout(
    Map<String, TopicShape> topics, int changelogPartitions, Map<String, String> denied) {
  /** A topic that is deleted and created again has another id. */
  record TopicShape(Uuid id, int partitions) {}

  /** Returns whether the job must have all its inputs. Named monitors go on without some. */
  static boolean needsEveryInput(Cluster cluster, Job job) {
    return !job.hasNamedMonitors() || cluster.settings().usesStreamsProtocol();
  }

  /** Looks at the cluster, and fails if this user may not read an input that the job needs. */
  static InputLayout survey(Cluster cluster, Job job) {
    Map<String, TopicShape> topics = new TreeMap<>();
    Set<String> wanted = new LinkedHashSet<>(job.namedTopics());
    if (!job.patterns().isEmpty()) {
      cluster.topics().stream().filter(job::reads).forEach(wanted::add);
    }
    Optional<TopicDescription> changelog = cluster.describe(job.application().changelogTopic());
    int width = changelog.map(found -> found.partitions().size()).orElse(0);
    boolean mayGrow =
        changelog.map(found -> Cluster.allows(found, AclOperation.ALTER)).orElse(true);
    boolean strict = needsEveryInput(cluster, job);
    List<String> names = List.copyOf(wanted);
    Set<String> hidden = new HashSet<>();
    Map<String, String> denied = new TreeMap<>();
    for (TopicDescription topic :
        strict ? cluster.describeAll(names) : cluster.describeAll(names, hidden)) {
      int partitions = topic.partitions().size();
      if (!Cluster.allows(topic, AclOperation.READ)) {
        if (strict) {
          throw Failure.missingAcl("Read", "topic " + topic.name());
        }
        denied.put(topic.name(), "grant this user Read on it");
      } else if (partitions > width && !mayGrow && !strict) {
        denied.put(
            topic.name(),
            "it has %d partitions, so give %s as many, or grant this user Alter on that"
                .formatted(partitions, job.application().changelogTopic()));
      } else {
        topics.put(topic.name(), new TopicShape(topic.topicId(), partitions));
      }
    }
    hidden.forEach(topic -> denied.put(topic, "check its name, and grant this user Read on it"));
    return new InputLayout(topics, width, denied);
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
    return !topics.equals(earlier.topics)
        || !denied.equals(earlier.denied)
        || tasks() != earlier.tasks();
  }

  /** Returns a topic that {@code --input} names, that the job needs, and that does not exist. */
  Optional<String> missing(Cluster cluster, Job job) {
    if (!needsEveryInput(cluster, job)) {
      return Optional.empty();
    }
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
