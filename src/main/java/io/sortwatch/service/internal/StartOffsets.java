package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.ClientPrefixes;
import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.cluster.internal.ConsumerGroup;
import io.sortwatch.cluster.internal.ConsumerSetup;
import io.sortwatch.schema.SchemaSettings;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.TopicPartition;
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

  private StartOffsets() {}

  /** Call it before Streams starts with this configuration. */
  static void pin(Cluster cluster, Job job, InputLayout layout, Map<String, Object> streamsConfig) {
    Object policy = ClientPrefixes.mainConsumer(streamsConfig).getOrDefault(RESET, "earliest");
    if (job.schemas().stream().noneMatch(SchemaSettings::hasRegistry)
        || List.of("earliest", "none").contains(policy.toString())) {
      return;
    }
    ConsumerGroup group = new ConsumerGroup(cluster, job.application().id());
    Set<TopicPartition> fresh = group.withoutOffset(layout.partitions());
    if (fresh.isEmpty()) {
      return;
    }
    Map<TopicPartition, Long> starts;
    try (Consumer<?, ?> reader = cluster.reader(ConsumerSetup.READER.require(RESET, policy))) {
      reader.assign(fresh);
      starts = fresh.stream().collect(Collectors.toMap(partition -> partition, reader::position));
    }
    if (!group.commit(starts) && !group.withoutOffset(fresh).isEmpty()) {
      LOG.warn(
          "Some input partitions have no committed offset. If the schema registry is down at"
              + " their first record, auto.offset.reset={} skips records until it is back.",
          policy);
    }
  }
}
