package io.sortwatch.cli;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.DescribeTransactionsOptions;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.InvalidPartitionsException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TransactionalIdNotFoundException;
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

  /** Changes nothing. Returns the most partitions that an input has. */
  int checkInputs() {
    int partitions = 0;
    for (String topic : job.inputs().topics(cluster)) {
      TopicDescription description =
          cluster
              .describe(topic)
              .orElseThrow(
                  () ->
                      Failure.usage(
                          "Input topic '%s' does not exist: create it, or check --input."
                              .formatted(topic)));
      require(description, AclOperation.READ, "Read");
      partitions = Math.max(partitions, description.partitions().size());
    }
    return partitions;
  }

  void checkCoordinators(boolean transactions) {
    String id = job.application().id();
    if (transactions) {
      awaitCoordinator(
          "transaction log",
          "transaction.state.log.replication.factor",
          " and transaction.state.log.min.isr",
          ms ->
              cluster
                  .admin()
                  .describeTransactions(
                      List.of(id + "-preflight"), new DescribeTransactionsOptions().timeoutMs(ms))
                  .all());
    }
    awaitCoordinator(
        "offsets topic",
        "offsets.topic.replication.factor",
        "",
        ms ->
            cluster
                .admin()
                .describeConsumerGroups(
                    List.of(id), new DescribeConsumerGroupsOptions().timeoutMs(ms))
                .all());
  }

  void ensureOutputs() {
    for (String topic : Job.outputs(job.settings())) {
      cluster.ensureTopic(topic);
      cluster.describe(topic).ifPresent(found -> require(found, AclOperation.WRITE, "Write"));
    }
  }

  /**
   * Gives the changelog as many partitions as the inputs have now. Streams refuses to, since keys
   * would move; but state here belongs to a partition and not to a key, so none does.
   */
  void fitChangelog(int inputPartitions) {
    String topic = job.application().changelogTopic();
    int partitions = cluster.describe(topic).map(found -> found.partitions().size()).orElse(0);
    if (partitions == 0 || inputPartitions == 0 || partitions == inputPartitions) {
      return;
    }
    if (partitions > inputPartitions) {
      throw Failure.usage(
          ("This application has state for %d partitions, and its inputs now have at most %d: use"
                  + " another --application-id, or forget the state with 'sortwatch reset'.")
              .formatted(partitions, inputPartitions));
    }
    try {
      NewPartitions wanted = NewPartitions.increaseTo(inputPartitions);
      Cluster.await(cluster.admin().createPartitions(Map.of(topic, wanted)).all());
      LOG.info("The input has grown to {} partitions, and so has {}.", inputPartitions, topic);
    } catch (InvalidPartitionsException e) {
      LOG.info("Another instance has already added partitions to {}.", topic);
    } catch (AuthorizationException e) {
      throw Failure.failed(
          "The input has grown to %d partitions: give %s as many, or grant this user Alter on it."
              .formatted(inputPartitions, topic));
    }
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
    Optional<Integer> replicas = brokerSetting(brokers.get(0), setting).map(Integer::valueOf);
    if (replicas.isPresent() && replicas.get() > brokers.size()) {
      throw Failure.failed(
          "The cluster's %s wants %d replicas, and it has %d broker(s): set %s%s to %d there."
              .formatted(log, replicas.get(), brokers.size(), setting, companion, brokers.size()));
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

  private Optional<String> brokerSetting(Node broker, String name) {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.BROKER, broker.idString());
    try {
      Map<ConfigResource, Config> configs =
          Cluster.await(cluster.admin().describeConfigs(List.of(resource)).all());
      return Optional.ofNullable(configs.get(resource))
          .map(config -> config.get(name))
          .map(entry -> entry.value());
    } catch (AuthorizationException e) {
      return Optional.empty();
    }
  }

  private static void require(TopicDescription topic, AclOperation operation, String name) {
    Set<AclOperation> allowed = topic.authorizedOperations();
    if (allowed != null && !allowed.contains(operation)) {
      throw Diagnosis.missingAcl(name, "topic " + topic.name());
    }
  }
}
