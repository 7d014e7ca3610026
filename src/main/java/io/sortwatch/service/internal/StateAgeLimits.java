package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.ClientSettings;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalLong;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;

/**
 * How long local state may be behind its changelog before it is dropped: see {@link CatchUpTimes}.
 *
 * @param atStartMs for the state that a start finds on disk
 * @param runningMs for a running task. It is also the longest that a restore can take.
 */
record StateAgeLimits(long atStartMs, long runningMs) {
  /** The limit at a start if {@code delete.retention.ms} is unknown. Kafka's default is a day. */
  private static final long CAUTIOUS_MS = Duration.ofHours(1).toMillis();

  private static final long HALF_DEFAULT_LIFE_MS = Duration.ofHours(12).toMillis();

  /** Keeps a tiny limit from restarting a restore again and again. */
  private static final long LEAST_RUNNING_MS = Duration.ofMinutes(30).toMillis();

  /**
   * Allows half of the tombstones' life, or the user's {@code state.cleanup.dir.max.age.ms} if that
   * is less or if the life cannot be read.
   */
  static StateAgeLimits of(OptionalLong tombstoneLifeMs, Map<String, Object> streamsConfig) {
    OptionalLong chosen = setting(streamsConfig, StreamsConfig.STATE_CLEANUP_DIR_MAX_AGE_MS_CONFIG);
    if (tombstoneLifeMs.isPresent()) {
      long halfMs = tombstoneLifeMs.getAsLong() / 2;
      return atMost(halfMs, chosen.orElse(halfMs), halfMs);
    }
    // The changelog may be older than this setting, so the setting can only lower the limits.
    String requestedLife = StreamsConfig.topicPrefix(TopicConfig.DELETE_RETENTION_MS_CONFIG);
    return atMost(
        setting(streamsConfig, requestedLife).orElse(Long.MAX_VALUE) / 2,
        chosen.orElse(CAUTIOUS_MS),
        chosen.orElse(HALF_DEFAULT_LIFE_MS));
  }

  private static StateAgeLimits atMost(long capMs, long atStartMs, long runningMs) {
    return new StateAgeLimits(
        Math.min(capMs, atStartMs), Math.max(LEAST_RUNNING_MS, Math.min(capMs, runningMs)));
  }

  private static OptionalLong setting(Map<String, Object> config, String name) {
    Object value = config.get(name);
    long number = value == null ? -1 : ClientSettings.number(name, value);
    return number < 0 ? OptionalLong.empty() : OptionalLong.of(number);
  }
}
