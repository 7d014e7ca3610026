package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.ClientPrefixes;
import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.cluster.internal.ConsumerGroup;
import io.sortwatch.cluster.internal.ConsumerSetup;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.TopicPartition;

/**
 * Commits where the group starts on a partition, if that is not the beginning.
 *
 * <p>Streams commits nothing for a partition until it has processed a record of it. Until then,
 * {@code auto.offset.reset=latest} would jump over the waiting records at each restart, rebalance
 * or outage of the registry. A group that has members takes no offsets from outside, so {@link
 * MemberConsumer} does the same from within.
 */
final class StartOffsets {
  private static final String RESET = ConsumerConfig.AUTO_OFFSET_RESET_CONFIG;

  private StartOffsets() {}

  static boolean areNeeded(Map<String, Object> consumerConfig) {
    return !List.of("earliest", "none")
        .contains(consumerConfig.getOrDefault(RESET, "earliest").toString());
  }

  /** Call it before Streams starts with this configuration. */
  static void pin(Cluster cluster, Job job, InputLayout layout, Map<String, Object> streamsConfig) {
    Map<String, Object> consumer = ClientPrefixes.mainConsumer(streamsConfig);
    if (!areNeeded(consumer)) {
      return;
    }
    ConsumerGroup group = new ConsumerGroup(cluster, job.application().id());
    Set<TopicPartition> fresh = group.withoutOffset(layout.partitions());
    if (fresh.isEmpty()) {
      return;
    }
    Object policy = Objects.requireNonNull(consumer.get(RESET));
    Map<TopicPartition, Long> starts;
    try (Consumer<?, ?> reader = cluster.reader(ConsumerSetup.READER.require(RESET, policy))) {
      reader.assign(fresh);
      starts = fresh.stream().collect(Collectors.toMap(partition -> partition, reader::position));
    }
    group.commit(starts);
  }
}
