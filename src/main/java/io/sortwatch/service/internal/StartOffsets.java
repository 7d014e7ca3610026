package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.ClientPrefixes;
import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.cluster.internal.ConsumerSetup;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.UnknownMemberIdException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Commits where a new application starts, if that is not the beginning and it uses a registry.
 *
 * <p>While the registry is down, Streams goes back to its committed offsets again and again. With
 * none committed, {@code auto.offset.reset=latest} would jump over the waiting records each time.
 */
final class StartOffsets {
  private static final Logger LOG = LoggerFactory.getLogger(StartOffsets.class);
  private static final String RESET = ConsumerConfig.AUTO_OFFSET_RESET_CONFIG;

  private final Cluster cluster;
  private final Job job;

  StartOffsets(Cluster cluster, Job job) {
    this.cluster = cluster;
    this.job = job;
  }

  /** Call it before Streams starts with this configuration. */
  void pin(InputLayout layout, Map<String, Object> streamsConfig) {
    Object policy = ClientPrefixes.mainConsumer(streamsConfig).getOrDefault(RESET, "earliest");
    if (!job.selection().schemas().hasRegistry()
        || List.of("earliest", "none").contains(policy.toString())) {
      return;
    }
    Set<TopicPartition> fresh = layout.withoutOffset(cluster, job.application());
    if (fresh.isEmpty()) {
      return;
    }
    Map<TopicPartition, OffsetAndMetadata> starts = starts(fresh, policy);
    try {
      Cluster.await(
          cluster.admin().alterConsumerGroupOffsets(job.application().id(), starts).all());
    } catch (UnknownMemberIdException | RebalanceInProgressException e) {
      if (!layout.withoutOffset(cluster, job.application()).isEmpty()) {
        LOG.warn(
            "Some input partitions have no committed offset. If the schema registry is down at"
                + " their first record, auto.offset.reset={} skips records until it is back.",
            policy);
      }
    }
  }

  private Map<TopicPartition, OffsetAndMetadata> starts(Set<TopicPartition> fresh, Object policy) {
    try (Consumer<byte[], byte[]> reader =
        cluster.reader(ConsumerSetup.READER.require(RESET, policy))) {
      reader.assign(fresh);
      return fresh.stream()
          .collect(Collectors.toMap(p -> p, p -> new OffsetAndMetadata(reader.position(p))));
    }
  }
}
