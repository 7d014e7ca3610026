package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Application;
import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.text.internal.Failure;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidPartitionsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks the topics that hold an application's state, and fits them to its inputs. */
final class InternalTopics {
  private static final Logger LOG = LoggerFactory.getLogger(InternalTopics.class);

  private final Cluster cluster;
  private final Application application;

  InternalTopics(Cluster cluster, Application application) {
    this.cluster = cluster;
    this.application = application;
  }

  /**
   * Refuses a topic from which the broker would delete state. A topic whose settings this user may
   * not read passes, since DescribeConfigs is not among the required ACLs.
   */
  void requireCompacted() {
    Map<String, String> wanted = cluster.settings().internalTopic();
    if (wanted.containsKey(TopicConfig.CLEANUP_POLICY_CONFIG) && !keepsState(wanted)) {
      throw Failure.usage(
          "The Kafka setting topic.cleanup.policy would let the broker delete state: leave it"
              + " out.");
    }
    for (String topic : List.of(application.changelogTopic(), application.settingsTopic())) {
      Map<String, String> config = cluster.topicConfig(topic);
      if (config.containsKey(TopicConfig.CLEANUP_POLICY_CONFIG) && !keepsState(config)) {
        throw Failure.usage(
            "Topic %s has cleanup.policy=%s, and would lose state: set cleanup.policy=compact on it."
                .formatted(topic, config.get(TopicConfig.CLEANUP_POLICY_CONFIG)));
      }
    }
  }

  /** Returns the changelog's {@code delete.retention.ms}, if this user may read it. */
  OptionalLong tombstoneLifeMs() {
    String name = TopicConfig.DELETE_RETENTION_MS_CONFIG;
    String value = cluster.topicConfig(application.changelogTopic()).get(name);
    return value == null ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(value));
  }

  /**
   * Makes the changelog as wide as the widest source, which Streams requires.
   *
   * <p>A narrower changelog grows. Streams refuses to do that, since keys would move, but state
   * here belongs to a partition. A wider one cannot shrink, so an empty topic of its width is added
   * to the sources. That also keeps the tasks that hold a deleted topic's open windows.
   *
   * @return the empty topic, if there is one
   */
  Optional<String> fit(InputLayout layout) {
    int width = layout.changelogPartitions();
    if (width == 0) {
      return Optional.empty();
    }
    if (width < layout.widestInput()) {
      growChangelog(layout.widestInput());
      return Optional.empty();
    }
    String padding = application.paddingTopic(width);
    // Use one that exists even if it is no longer needed: all instances must have the same sources.
    if (cluster.isVisible(padding)) {
      return Optional.of(padding);
    }
    return width > layout.widestInput()
        ? Optional.of(createPadding(padding, layout))
        : Optional.empty();
  }

  private String createPadding(String topic, InputLayout layout) {
    int width = layout.changelogPartitions();
    try {
      cluster.ensureTopic(topic, Optional.of(width), Map.of());
    } catch (Failure e) {
      throw Failure.failed(
          ("The state has %d partitions, and the inputs now have at most %d: create the empty topic"
                  + " %s with %d partitions, and let this user read it. %s")
              .formatted(width, layout.widestInput(), topic, width, e.getMessage()));
    }
    LOG.info(
        "The inputs now have at most {} partitions. The empty topic {} keeps all {} of the state.",
        layout.widestInput(),
        topic,
        width);
    return topic;
  }

  private void growChangelog(int partitions) {
    String topic = application.changelogTopic();
    try {
      NewPartitions wanted = NewPartitions.increaseTo(partitions);
      Cluster.await(cluster.admin().createPartitions(Map.of(topic, wanted)).all());
      LOG.info("The input has grown to {} partitions, and so has {}.", partitions, topic);
    } catch (InvalidPartitionsException e) {
      LOG.info("Another instance has already added partitions to {}.", topic);
    } catch (AuthorizationException e) {
      throw Failure.failed(
          "The input has grown to %d partitions: give %s as many, or grant this user Alter on it."
              .formatted(partitions, topic));
    }
    cluster.awaitPartitions(topic, partitions);
  }

  /** Compaction with deletion is safe only where retention never deletes anything. */
  private static boolean keepsState(Map<String, String> config) {
    String policy = config.getOrDefault(TopicConfig.CLEANUP_POLICY_CONFIG, "");
    return policy.contains(TopicConfig.CLEANUP_POLICY_COMPACT)
        && (!policy.contains(TopicConfig.CLEANUP_POLICY_DELETE)
            || ("-1".equals(config.get(TopicConfig.RETENTION_MS_CONFIG))
                && "-1".equals(config.get(TopicConfig.RETENTION_BYTES_CONFIG))));
  }
}
