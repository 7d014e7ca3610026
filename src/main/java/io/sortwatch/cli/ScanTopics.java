package io.sortwatch.cli;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.scan.internal.ScanPlan;
import io.sortwatch.scan.internal.TopicScan;
import io.sortwatch.scan.internal.source.RangeRequest;
import io.sortwatch.scan.internal.source.Removal;
import io.sortwatch.scan.internal.source.StalledException;
import io.sortwatch.scan.internal.source.TopicSource;
import io.sortwatch.scan.internal.source.TopicSource.TopicFacts;
import io.sortwatch.service.internal.Diagnosis;
import io.sortwatch.text.internal.Failure;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;

/** Scans a cluster's topics one after another. One that cannot be read does not stop the rest. */
final class ScanTopics {
  private final Cluster cluster;
  private final RangeRequest range;
  private final ScanPlan plan;
  private final ScanOutput output;

  ScanTopics(Cluster cluster, RangeRequest range, ScanPlan plan, ScanOutput output) {
    this.cluster = cluster;
    this.range = range;
    this.plan = plan;
    this.output = output;
  }

  void scan(List<String> topics, ScanWatcher watcher) {
    Consumer<byte[], byte[]> consumer = cluster.reader(TopicSource.CONSUMER);
    try {
      for (int i = 0; i < topics.size(); i++) {
        String topic = topics.get(i);
        if (watcher.isStopped()) {
          output.addSkipped(topics.subList(i, topics.size()));
          return;
        }
        watcher.begin(
            topics.size() == 1 ? topic : "%s (%s of %s)".formatted(topic, i + 1, topics.size()));
        scan(topic, consumer, watcher);
      }
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }

  private void scan(String topic, Consumer<byte[], byte[]> consumer, ScanWatcher watcher) {
    try {
      TopicSource source = new TopicSource(consumer, facts(topic), range, output.isResults());
      output.add(TopicScan.run(source, plan, watcher));
    } catch (AuthenticationException e) {
      throw e;
    } catch (TopicAuthorizationException e) {
      output.addFailure(topic, Failure.missingAcl("Read", "topic " + topic));
    } catch (TimeoutException e) {
      output.addFailure(
          topic,
          Failure.failed(
              "Topic %s did not answer in time: check that each of its partitions has a leader that can be reached."
                  .formatted(topic)));
    } catch (StalledException e) {
      output.addFailure(topic, Failure.failed(String.valueOf(e.getMessage())));
    } catch (Failure e) {
      output.addFailure(topic, e);
    } catch (KafkaException e) {
      output.addFailure(
          topic, Failure.failed("Topic " + topic + ": " + Diagnosis.of(e).getMessage()));
    }
  }

  private TopicFacts facts(String topic) {
    TopicDescription description =
        cluster
            .describe(topic)
            .orElseThrow(() -> Failure.usage("There is no topic " + topic + ": check --input."));
    if (!Cluster.allows(description, AclOperation.READ)) {
      throw Failure.missingAcl("Read", "topic " + topic);
    }
    Map<TopicPartition, OffsetSpec> latest = new LinkedHashMap<>();
    for (int number = 0; number < description.partitions().size(); number++) {
      latest.put(new TopicPartition(topic, number), OffsetSpec.latest());
    }
    ListOffsetsResult ends = cluster.admin().listOffsets(latest);
    List<Long> highWatermarks =
        latest.keySet().stream().map(p -> Cluster.await(ends.partitionResult(p)).offset()).toList();
    return new TopicFacts(topic, highWatermarks, removal(description));
  }

  /** Asks only if it may, so that the broker's audit log shows no refusal. */
  private Removal removal(TopicDescription description) {
    if (!Cluster.allows(description, AclOperation.DESCRIBE_CONFIGS)) {
      return Removal.UNKNOWN;
    }
    ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, description.name());
    try {
      Config config =
          Cluster.await(cluster.admin().describeConfigs(List.of(topic)).all()).get(topic);
      ConfigEntry policy = config == null ? null : config.get(TopicConfig.CLEANUP_POLICY_CONFIG);
      if (policy == null || policy.value() == null) {
        return Removal.UNKNOWN;
      }
      return policy.value().contains(TopicConfig.CLEANUP_POLICY_COMPACT)
          ? Removal.COMPACTION
          : Removal.NONE;
    } catch (KafkaException e) {
      return Removal.UNKNOWN;
    }
  }
}
