package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.http.Health;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.KafkaStreams.State;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Whether records are being processed. Streams stays RUNNING through an outage or a stall. */
final class ServiceHealth implements Health {
  private static final Logger LOG = LoggerFactory.getLogger(ServiceHealth.class);
  private static final Duration BROKER_TIMEOUT = Duration.ofSeconds(3);
  private static final String STALLED =
      "A stream thread has made no progress for " + StallWatch.LIMIT.toSeconds() + " s";

  private final Supplier<Optional<String>> registryOutage;
  private volatile State state = State.CREATED;
  private volatile boolean connected = true;
  private volatile boolean stalled;

  ServiceHealth(Supplier<Optional<String>> registryOutage) {
    this.registryOutage = registryOutage;
  }

  void set(State next) {
    state = next;
  }

  void setStalled(boolean now) {
    // A rebalance or an outage blocks the threads too, and has its own reason.
    boolean was = stalled;
    stalled = now && state == State.RUNNING;
    if (stalled && !was && connected && registryOutage.get().isEmpty()) {
      LOG.warn("{}. A thread dump (jstack) shows where it is.", STALLED);
    }
  }

  /** Returns whether a broker answers. */
  boolean checkBroker(Cluster cluster) {
    boolean was = connected;
    try {
      cluster.brokers(BROKER_TIMEOUT);
      connected = true;
    } catch (KafkaException e) {
      connected = false;
    }
    if (was && !connected) {
      LOG.warn("No broker is answering. Open windows are kept, and work resumes when one does.");
    } else if (connected && !was) {
      LOG.info("A broker is answering again.");
    }
    return connected;
  }

  @Override
  public Optional<String> notLive() {
    State now = state;
    return now == State.ERROR || now == State.PENDING_ERROR
        ? Optional.of("Kafka Streams has failed")
        : Optional.empty();
  }

  @Override
  public Optional<String> notReady() {
    if (!connected) {
      return Optional.of("No broker is answering");
    }
    return switch (state) {
      case RUNNING -> registryOutage.get().or(() -> Optional.of(STALLED).filter(reason -> stalled));
      case CREATED -> Optional.of("Starting");
      case REBALANCING ->
          registryOutage.get().or(() -> Optional.of("Joining the group, or restoring state"));
      case PENDING_SHUTDOWN, NOT_RUNNING -> Optional.of("Stopping");
      case PENDING_ERROR, ERROR -> notLive();
    };
  }
}
