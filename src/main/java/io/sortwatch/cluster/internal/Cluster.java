package io.sortwatch.cluster.internal;

import io.sortwatch.text.internal.Failure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** An administrative connection to the cluster. Every call ends within {@link #TIMEOUT}. */
public final class Cluster implements AutoCloseable {
  public static final Duration TIMEOUT = Duration.ofSeconds(12);

  private final Admin admin;
  private final ClientSettings settings;

  private Cluster(Admin admin, ClientSettings settings) {
    this.admin = admin;
    this.settings = settings;
  }

  /** Returns once a broker has answered. */
  public static Cluster connect(ClientSettings settings) {
    Map<String, Object> config = settings.admin();
    config.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) TIMEOUT.toMillis());
    config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) TIMEOUT.toMillis());
    Cluster cluster = new Cluster(Admin.create(config), settings);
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
  public static <T> T await(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
    }
  }

  public Admin admin() {
    return admin;
  }

  /**
   * Returns false only if the broker says that this user may not. An empty list says nothing: Kafka
   * describes a topic only to a user with Describe, and then lists that operation at least.
   */
  public static boolean allows(TopicDescription topic, AclOperation operation) {
    Set<AclOperation> allowed = topic.authorizedOperations();
    return allowed == null || allowed.isEmpty() || allowed.contains(operation);
  }

  public ClientSettings settings() {
    return settings;
  }

  /** Opens a consumer of committed records, which belongs to no group. */
  public Consumer<byte[], byte[]> reader() {
    return reader(ConsumerSetup.READER);
  }

  public Consumer<byte[], byte[]> reader(ConsumerSetup setup) {
    return setup.open(settings.consumer());
  }

  /** Sends records in order, and waits for the broker to take them. */
  public void send(List<ProducerRecord<byte[], byte[]>> records) {
    Map<String, Object> config = settings.producer();
    config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, TIMEOUT.toMillis());
    Producer<byte[], byte[]> producer =
        new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    try {
      List<? extends Future<?>> sent = records.stream().map(producer::send).toList();
      producer.close(TIMEOUT);
      sent.forEach(Cluster::await);
    } finally {
      producer.close(Duration.ZERO);
    }
  }

  public List<Node> brokers(Duration timeout) {
    DescribeClusterOptions options =
        new DescribeClusterOptions().timeoutMs((int) timeout.toMillis());
    return List.copyOf(await(admin.describeCluster(options).nodes()));
  }

  /** Returns the names of the topics that this user may describe. */
  public Set<String> topics() {
    return await(admin.listTopics().names());
  }

  /** Describes a topic and what this user may do to it. Returns nothing if it does not exist. */
  public Optional<TopicDescription> describe(String topic) {
    return describeAll(List.of(topic)).stream().findFirst();
  }

  /** Describes those of the topics that exist, in the order given. */
  public List<TopicDescription> describeAll(List<String> topics) {
    Set<String> hidden = new LinkedHashSet<>();
    List<TopicDescription> found = describeAll(topics, hidden);
    if (!hidden.isEmpty()) {
      throw Failure.missingAcl("Describe", "topic " + hidden.iterator().next());
    }
    return found;
  }

  /** Does the same, and adds to {@code hidden} those that this user may not describe. */
  public List<TopicDescription> describeAll(List<String> topics, Set<String> hidden) {
    DescribeTopicsOptions options = new DescribeTopicsOptions().includeAuthorizedOperations(true);
    Map<String, KafkaFuture<TopicDescription>> answers =
        admin.describeTopics(topics, options).topicNameValues();
    List<TopicDescription> found = new ArrayList<>();
    for (String topic : topics) {
      try {
        found.add(await(Objects.requireNonNull(answers.get(topic))));
      } catch (UnknownTopicOrPartitionException ignored) {
        // It is left out.
      } catch (TopicAuthorizationException e) {
        hidden.add(topic);
      }
    }
    return found;
  }

  /** Returns whether the topic exists and this user may know so. */
  public boolean isVisible(String topic) {
    try {
      return !await(admin.describeTopics(List.of(topic)).allTopicNames()).isEmpty();
    } catch (UnknownTopicOrPartitionException | TopicAuthorizationException e) {
      return false;
    }
  }

  /** Returns a topic's settings, or none if it is missing or this user may not read them. */
  public Map<String, String> topicConfig(String topic) {
    return topicConfigs(Set.of(topic)).getOrDefault(topic, Map.of());
  }

  /** Returns the settings of those topics that exist, and whose settings this user may read. */
  public Map<String, Map<String, String>> topicConfigs(Set<String> topics) {
    return configs(ConfigResource.Type.TOPIC, topics);
  }

  /** Returns a broker's settings, or none if this user may not read them. */
  public Map<String, String> brokerConfig(Node broker) {
    String id = broker.idString();
    return configs(ConfigResource.Type.BROKER, Set.of(id)).getOrDefault(id, Map.of());
  }

  /** Creates the topic with the cluster's defaults, unless it exists. */
  public void ensureTopic(String name) {
    ensureTopic(name, Optional.empty(), Map.of());
  }

  /** Creates the topic with the user's {@code replication.factor}, unless it exists. */
  public void ensureTopic(String name, Optional<Integer> partitions, Map<String, String> config) {
    if (describe(name).isPresent()) {
      return;
    }
    NewTopic topic = new NewTopic(name, partitions, settings.replicationFactor()).configs(config);
    try {
      await(admin.createTopics(List.of(topic)).all());
    } catch (TopicAuthorizationException e) {
      throw Failure.missingAcl("Create", "topic " + name);
    } catch (InvalidReplicationFactorException e) {
      throw Failure.failed(
          "Cannot create topic %s on %d broker(s): set -X replication.factor to at most that."
              .formatted(name, brokers(TIMEOUT).size()));
    } catch (TopicExistsException ignored) {
      // Another instance has created it since we looked.
    }
    awaitPartitions(name, 1);
  }

  void deleteTopic(String topic) {
    try {
      if (describe(topic).isPresent()) {
        await(admin.deleteTopics(List.of(topic)).all());
      }
    } catch (TopicAuthorizationException e) {
      throw Failure.missingAcl("Delete", "topic " + topic);
    }
  }

  /** Waits for the brokers to hear of a change, since the controller answers before they do. */
  public void awaitPartitions(String topic, int count) {
    long deadline = System.nanoTime() + TIMEOUT.toNanos();
    while (describe(topic).filter(found -> found.partitions().size() >= count).isEmpty()) {
      if (System.nanoTime() - deadline > 0) {
        throw new TimeoutException("No broker has the new partitions of topic " + topic + " yet.");
      }
      LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
    }
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  private Map<String, Map<String, String>> configs(ConfigResource.Type type, Set<String> names) {
    List<ConfigResource> resources = names.stream().map(n -> new ConfigResource(type, n)).toList();
    Map<String, Map<String, String>> configs = new HashMap<>();
    for (var answer : admin.describeConfigs(resources).values().entrySet()) {
      try {
        configs.put(answer.getKey().name(), values(await(answer.getValue())));
      } catch (UnknownTopicOrPartitionException | AuthorizationException ignored) {
        // It is left out.
      }
    }
    return configs;
  }

  private static Map<String, String> values(Config config) {
    return config.entries().stream()
        .filter(entry -> entry.value() != null)
        .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
  }
}
