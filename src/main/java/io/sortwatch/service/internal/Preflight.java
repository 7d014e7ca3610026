package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.ClientSettings;
import io.sortwatch.cluster.internal.Cluster;
import io.sortwatch.schema.RegistryUnavailableException;
import io.sortwatch.schema.SchemaSettings;
import io.sortwatch.text.internal.Failure;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.DescribeTransactionsOptions;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TransactionalIdNotFoundException;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds, before Streams starts, the faults that it would hang on or report much later. */
final class Preflight {
  private static final Logger LOG = LoggerFactory.getLogger(Preflight.class);
  private static final Duration FIRST_TRY = Duration.ofSeconds(3);

  private final Cluster cluster;
  private final Job job;

  Preflight(Cluster cluster, Job job) {
    this.cluster = cluster;
    this.job = job;
  }

  /** Changes nothing, and returns the inputs as it found them. */
  InputLayout check() {
    ClientSettings settings = cluster.settings();
    // Parsing refuses a wrong setting before anything is created.
    new StreamsConfig(settings.streams(job.application()));
    if (settings.usesStreamsProtocol() && !job.patterns().isEmpty()) {
      throw Failure.usage(
          "Kafka does not support --input-pattern under group.protocol=streams: list the topics"
              + " with --input, or leave that setting out.");
    }
    InputLayout layout = InputLayout.survey(cluster, job);
    Optional<String> missing = layout.missing(cluster, job);
    if (missing.isPresent()) {
      throw Failure.usage(
          "Input topic '%s' does not exist: create it, or check --input.".formatted(missing.get()));
    }
    checkCoordinators();
    new InternalTopics(cluster, job.application()).requireCompacted();
    job.schemas().forEach(Preflight::checkRegistry);
    return layout;
  }

  /** A wrong address or login ends the start. A registry that is down may come back. */
  private static void checkRegistry(SchemaSettings schemas) {
    try {
      schemas.check();
    } catch (IllegalArgumentException e) {
      throw Failure.usage(String.valueOf(e.getMessage()));
    } catch (RegistryUnavailableException e) {
      LOG.warn("{} Records that need a schema will wait for it.", e.getMessage());
    }
  }

  private void checkCoordinators() {
    Admin admin = cluster.admin();
    String id = job.application().id();
    if (cluster.settings().isExactlyOnce()) {
      List<String> ids = List.of(id + "-preflight");
      awaitCoordinator(
          "transaction log",
          "transaction.state.log.replication.factor",
          " and transaction.state.log.min.isr",
          ms ->
              admin
                  .describeTransactions(ids, new DescribeTransactionsOptions().timeoutMs(ms))
                  .all());
    }
    awaitCoordinator(
        "offsets topic",
        "offsets.topic.replication.factor",
        "",
        ms ->
            admin
                .describeConsumerGroups(
                    List.of(id), new DescribeConsumerGroupsOptions().timeoutMs(ms))
                .all());
  }

  /**
   * A coordinator never appears if its internal topic wants more replicas than there are brokers.
   */
  private void awaitCoordinator(
      String log, String setting, String companion, IntFunction<KafkaFuture<?>> ask) {
    if (answers(ask, FIRST_TRY)) {
      return;
    }
    List<Node> brokers = cluster.brokers(Cluster.TIMEOUT);
    int replicas =
        Integer.parseInt(cluster.brokerConfig(brokers.get(0)).getOrDefault(setting, "0"));
    if (replicas > brokers.size()) {
      throw Failure.failed(
          "The cluster's %s wants %d replicas, and it has %d broker(s): set %s%s to %d there."
              .formatted(log, replicas, brokers.size(), setting, companion, brokers.size()));
    }
    if (!answers(ask, Cluster.TIMEOUT)) {
      throw Failure.failed(
          "The cluster's %s is not available: check that %s is at most its %d broker(s)."
              .formatted(log, setting, brokers.size()));
    }
  }

  private static boolean answers(IntFunction<KafkaFuture<?>> ask, Duration within) {
    try {
      Cluster.await(ask.apply((int) within.toMillis()));
      return true;
    } catch (TransactionalIdNotFoundException | GroupIdNotFoundException e) {
      return true;
    } catch (TimeoutException e) {
      return false;
    }
  }
}
