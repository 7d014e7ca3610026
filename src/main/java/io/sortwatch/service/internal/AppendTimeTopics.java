package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.ClientPrefixes;
import io.sortwatch.cluster.internal.Cluster;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The inputs whose records the broker stamps, so that {@code --value timestamp} finds them sorted
 * whatever happened. Each record says who stamped it, which needs no ACL and covers topics that
 * appear later. A topic's settings say so sooner, if this user may read them.
 */
final class AppendTimeTopics {
  private static final Logger LOG = LoggerFactory.getLogger(AppendTimeTopics.class);

  private final Predicate<String> hasTimestampsMeasured;
  private final Consumer<Set<String>> onChange;
  private final Set<String> topics = new HashSet<>();
  private final Set<String> warned = new HashSet<>();

  AppendTimeTopics(Predicate<String> hasTimestampsMeasured, Consumer<Set<String>> onChange) {
    this.hasTimestampsMeasured = hasTimestampsMeasured;
    this.onChange = onChange;
  }

  /** Looks at the inputs' settings, and has the main consumer report its records. */
  void follow(Cluster cluster, InputLayout layout, Map<String, Object> streamsConfig) {
    String type = TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;
    cluster
        .topicConfigs(layout.topics().keySet())
        .forEach((topic, config) -> saw(topic, "LogAppendTime".equals(config.get(type))));
    ClientPrefixes.addMainInterceptor(streamsConfig, TimestampTypeInterceptor.class);
    streamsConfig.put(StreamsConfig.mainConsumerPrefix(TimestampTypeInterceptor.LISTENER), this);
  }

  /** Also called on each consumer's thread, for the newest record of each partition in a poll. */
  synchronized void saw(String topic, boolean appendTime) {
    if (appendTime && warned.add(topic) && hasTimestampsMeasured.test(topic)) {
      LOG.warn(
          "The broker stamps the records of {} (LogAppendTime), so --value timestamp finds them"
              + " sorted whatever happened. Measure a time inside the record, such as --value"
              + " field:PATH, or set message.timestamp.type=CreateTime on the topic.",
          topic);
    }
    if (appendTime ? topics.add(topic) : topics.remove(topic)) {
      onChange.accept(Set.copyOf(topics));
    }
  }
}
