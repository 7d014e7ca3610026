package io.sortwatch.cli;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** An administrative connection to the cluster. Every call ends within {@link #TIMEOUT}. */
final class Cluster implements AutoCloseable {
  static final Duration TIMEOUT = Duration.ofSeconds(12);

  private final Admin admin;
  private final Map<String, Object> clientConfig;

  private Cluster(Admin admin, Map<String, Object> clientConfig) {
    this.admin = admin;
    this.clientConfig = clientConfig;
  }

  static Cluster connect(Map<String, Object> clientConfig) {
    Map<String, Object> config = new HashMap<>(clientConfig);
    config.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) TIMEOUT.toMillis());
    config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) TIMEOUT.toMillis());
    Cluster cluster = new Cluster(Admin.create(config), Map.copyOf(clientConfig));
    try {
      cluster.brokers(TIMEOUT);
      return cluster;
    } catch (KafkaException e) {
      cluster.close();
      if (e instanceof TimeoutException) {
        throw Failure.failed(
            "No broker answered at %s within %d s: check --bootstrap-server, and -X %s."
                .formatted(
                    config.get(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG),
                    TIMEOUT.toSeconds(),
                    "security.protocol if the listener is secured"));
      }
      throw e;
    }
  }

  /** Waits for a call to the cluster, and throws what it failed with. */
  static <T> T await(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
    }
  }

  Admin admin() {
    return admin;
  }

  /** Returns the settings that any other client of this cluster needs. */
  Map<String, Object> clientConfig() {
    return clientConfig;
  }

  /** Opens a consumer of committed records, which belongs to no group. */
  Consumer<byte[], byte[]> reader() {
    Map<String, Object> config = new HashMap<>(clientConfig);
    config.keySet().removeIf(name -> name.startsWith("group."));
    config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100);
    return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  List<Node> brokers(Duration timeout) {
    DescribeClusterOptions options =
        new DescribeClusterOptions().timeoutMs((int) timeout.toMillis());
    return List.copyOf(await(admin.describeCluster(options).nodes()));
  }

  /** Describes a topic, with what this user may do to it, unless it does not exist. */
  Optional<TopicDescription> describe(String topic) {
    DescribeTopicsOptions options = new DescribeTopicsOptions().includeAuthorizedOperations(true);
    try {
      return Optional.ofNullable(
          await(admin.describeTopics(List.of(topic), options).allTopicNames()).get(topic));
    } catch (UnknownTopicOrPartitionException e) {
      return Optional.empty();
    } catch (TopicAuthorizationException e) {
      throw Diagnosis.missingAcl("Describe", "topic " + topic);
    }
  }

  /** Creates the topic with the cluster's defaults, unless it exists. */
  void ensureTopic(String topic) {
    ensureTopic(new NewTopic(topic, Optional.empty(), Optional.empty()));
  }

  void ensureTopic(NewTopic topic) {
    if (describe(topic.name()).isPresent()) {
      return;
    }
    try {
      await(admin.createTopics(List.of(topic)).all());
    } catch (TopicAuthorizationException e) {
      throw Diagnosis.missingAcl("Create", "topic " + topic.name());
    } catch (KafkaException e) {
      // Another instance may have created it since we looked.
      if (!(e instanceof TopicExistsException)) {
        throw e;
      }
    }
    // The controller answers before the brokers have heard of the topic.
    long deadline = System.nanoTime() + TIMEOUT.toNanos();
    while (describe(topic.name()).isEmpty()) {
      if (System.nanoTime() - deadline > 0) {
        throw Failure.failed("Topic " + topic.name() + " was created, but no broker has it yet.");
      }
      LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
    }
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
