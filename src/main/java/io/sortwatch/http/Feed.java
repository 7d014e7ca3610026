package io.sortwatch.http;

import io.sortwatch.http.PageView.Status;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The consumer behind the page. It reads what every instance has committed.
 *
 * <p>It exists only while somebody looks. The first request for the page's data connects and reads
 * a bounded way back; some minutes after the last, it disconnects and forgets. It joins no group,
 * so it needs only Read and Describe on the three topics.
 */
public final class Feed implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Feed.class);
  private static final Duration LINGER = Duration.ofMinutes(5);
  private static final long RETRY_MS = 2_000;
  private static final long STOP_MS = 5_000;

  private final Board board = new Board();
  private final Supplier<Consumer<byte[], byte[]>> consumers;
  private final TopicFollower.Topics topics;
  private final Duration linger;
  private final Thread thread = new Thread(this::run, "sortwatch-page");
  private volatile boolean closed;
  private long watchedUntilNanos = System.nanoTime();
  private boolean warned;

  private Feed(
      Supplier<Consumer<byte[], byte[]>> consumers, TopicFollower.Topics topics, Duration linger) {
    this.consumers = consumers;
    this.topics = topics;
    this.linger = linger;
  }

  /**
   * Starts a feed, without waiting for the broker.
   *
   * @param clientConfig how to reach the cluster and log in to it
   */
  public static Feed start(
      Map<String, Object> clientConfig,
      String resultsTopic,
      String rejectsTopic,
      String alertsTopic) {
    Map<String, Object> config = consumerConfig(clientConfig);
    return start(
        () -> new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()),
        new TopicFollower.Topics(resultsTopic, rejectsTopic, alertsTopic),
        LINGER);
  }

  static Feed start(
      Supplier<Consumer<byte[], byte[]>> consumers, TopicFollower.Topics topics, Duration linger) {
    Feed feed = new Feed(consumers, topics, linger);
    feed.thread.setDaemon(true);
    feed.thread.start();
    return feed;
  }

  private static Map<String, Object> consumerConfig(Map<String, Object> clientConfig) {
    Map<String, Object> config = new HashMap<>(clientConfig);
    config.keySet().removeIf(name -> name.startsWith("group."));
    Object client = config.getOrDefault(ConsumerConfig.CLIENT_ID_CONFIG, "sortwatch");
    config.put(ConsumerConfig.CLIENT_ID_CONFIG, client + "-page");
    config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    config.put(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 30_000);
    config.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 4 << 20);
    config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 500);
    return config;
  }

  /** Returns what is known now, and keeps the feed reading for a while. */
  synchronized PageView view(String topic) {
    watchedUntilNanos = System.nanoTime() + linger.toNanos();
    notifyAll();
    return board.view(topic);
  }

  @Override
  public void close() {
    closed = true;
    thread.interrupt();
    try {
      thread.join(STOP_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try {
      while (!closed) {
        awaitViewer();
        try {
          follow();
        } catch (RuntimeException e) {
          if (!closed) {
            report(e);
            Thread.sleep(RETRY_MS);
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void awaitViewer() throws InterruptedException {
    while (!watched()) {
      board.clear();
      board.setStatus(Status.LOADING);
      warned = false;
      wait();
    }
  }

  private synchronized boolean watched() {
    return watchedUntilNanos - System.nanoTime() > 0;
  }

  private void follow() throws InterruptedException {
    Consumer<byte[], byte[]> consumer = consumers.get();
    try {
      TopicFollower tail = new TopicFollower(consumer, topics, board);
      while (!closed && watched()) {
        tail.advance();
      }
    } finally {
      // An interrupted thread cannot close a consumer cleanly, and the flag tells of the stop.
      Thread.interrupted();
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }

  /** Kafka's message can quote a setting, so only the kind of failure is logged. */
  private synchronized void report(RuntimeException failure) {
    boolean denied =
        failure instanceof AuthorizationException || failure instanceof AuthenticationException;
    board.setStatus(denied ? Status.DENIED : Status.UNREACHABLE);
    if (!warned) {
      warned = true;
      LOG.warn(
          "The page cannot read {}, {} and {} ({}). It keeps trying; measuring is not affected.",
          topics.results(),
          topics.rejects(),
          topics.alerts(),
          failure.getClass().getSimpleName());
    }
  }
}
