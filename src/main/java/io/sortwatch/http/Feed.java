package io.sortwatch.http;

import io.sortwatch.cluster.internal.ConsumerSetup;
import io.sortwatch.cluster.internal.OutputFollower;
import io.sortwatch.cluster.internal.OutputFollower.ReadStatus;
import io.sortwatch.cluster.internal.PublishedTopics;
import io.sortwatch.drift.AlertRules;
import io.sortwatch.http.internal.InputAccess;
import io.sortwatch.http.internal.InstanceFigures;
import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.http.internal.PageMonitor;
import io.sortwatch.http.internal.PageSource;
import io.sortwatch.http.internal.page.Board;
import io.sortwatch.http.internal.page.PageView;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The consumer behind the page. It reads what every instance has committed.
 *
 * <p>It exists only while somebody looks. The first request for the page's data connects and reads
 * a bounded way back; some minutes after the last, it disconnects and forgets. It joins no group,
 * so it needs only Read and Describe on the topics that Sortwatch publishes to.
 */
public final class Feed implements AutoCloseable {
  /** How many offsets back the reading of one topic starts, over all its partitions. */
  static final long BACKLOG = 50_000;

  /** Finds new topics soon, and holds little memory beside the processor's. */
  private static final ConsumerSetup CONSUMER =
      ConsumerSetup.READER
          .require(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 30_000)
          .require(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 4 << 20)
          .require(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 500);

  private static final Logger LOG = LoggerFactory.getLogger(Feed.class);
  private static final Duration LINGER = Duration.ofMinutes(5);
  private static final long USUAL_WINDOW_MS = 60_000;
  private static final long RETRY_MS = 2_000;
  private static final long STOP_MS = 5_000;

  private final Board board;
  private final Supplier<Consumer<byte[], byte[]>> consumers;
  private final List<PublishedTopics> topics;
  private final Duration linger;
  private final Thread thread = new Thread(this::run, "sortwatch-page");
  private volatile boolean closed;
  private long watchedUntilNanos = System.nanoTime();
  private boolean warned;

  Feed(
      Supplier<Consumer<byte[], byte[]>> consumers,
      PageSource source,
      String brokers,
      Duration linger) {
    this.consumers = consumers;
    this.topics = source.topics();
    this.board = new Board(source, brokers);
    this.linger = linger;
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Starts a feed of every application's records on three topics, without waiting for the broker.
   *
   * @param clientConfig how to reach the cluster and log in to it
   */
  public static Feed start(
      Map<String, Object> clientConfig,
      String resultsTopic,
      String rejectsTopic,
      String alertsTopic) {
    PublishedTopics topics =
        new PublishedTopics(null, resultsTopic, rejectsTopic, alertsTopic, null);
    long minValues = AlertRules.defaults().minValues();
    PageMonitor monitor = PageMonitor.ofAnyTopic(topics, false, USUAL_WINDOW_MS, minValues);
    return start(clientConfig, new PageSource(List.of(monitor)));
  }

  /** Starts a feed of one application's records, summaries included. For the command line only. */
  public static Feed start(Map<String, Object> clientConfig, PageSource source) {
    Map<String, Object> config = new HashMap<>(clientConfig);
    Object client = config.getOrDefault(ConsumerConfig.CLIENT_ID_CONFIG, "sortwatch");
    config.put(ConsumerConfig.CLIENT_ID_CONFIG, client + "-page");
    Object servers = config.getOrDefault(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG, "");
    return new Feed(
        () -> CONSUMER.open(config),
        source,
        servers instanceof Collection<?> list
            ? list.stream().map(String::valueOf).collect(Collectors.joining(","))
            : servers.toString(),
        LINGER);
  }

  /** Has the page warn of topics whose timestamps are measured although the broker writes them. */
  public void setAppendTimeTopics(Set<String> names) {
    setAppendTimeInputs(MonitoredTopic.unnamed(names));
  }

  /** Does the same for any monitor's topics. For the command line only. */
  public void setAppendTimeInputs(Set<MonitoredTopic> stamped) {
    board.setAppendTime(stamped);
  }

  /** Takes every monitor's topics, and whether each can be read. For the command line only. */
  public void setInputs(Map<MonitoredTopic, InputAccess> all) {
    board.setInputs(all);
  }

  /** Returns what is known now, and keeps the feed reading for a while. */
  synchronized PageView view(MonitoredTopic wanted, Map<MonitoredTopic, InstanceFigures> local) {
    watchedUntilNanos = System.nanoTime() + linger.toNanos();
    notifyAll();
    return board.view(wanted, local, System.currentTimeMillis());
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
      board.setStatus(ReadStatus.LOADING);
      warned = false;
      wait();
    }
  }

  private synchronized boolean watched() {
    return watchedUntilNanos - System.nanoTime() > 0;
  }

  private void follow() {
    Consumer<byte[], byte[]> consumer = consumers.get();
    try {
      OutputFollower follower = new OutputFollower(consumer, topics, BACKLOG, board);
      while (!closed && watched()) {
        follower.poll();
        board.setStatus(follower.status());
        board.setDeniedSummaries(follower.deniedSummaries());
      }
    } finally {
      // Clear the interrupt, which would abort the close. The field "closed" still ends the loop.
      Thread.interrupted();
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }

  /** Kafka's message can quote a setting, so only the kind of failure is logged. */
  private synchronized void report(RuntimeException failure) {
    boolean denied =
        failure instanceof AuthorizationException || failure instanceof AuthenticationException;
    board.setStatus(denied ? ReadStatus.DENIED : ReadStatus.UNREACHABLE);
    if (!warned) {
      warned = true;
      LOG.warn(
          "The page cannot read {} ({}). It keeps trying; measuring is not affected.",
          topics.stream()
              .flatMap(each -> Stream.of(each.results(), each.rejects(), each.alerts()))
              .distinct()
              .collect(Collectors.joining(", ")),
          failure.getClass().getSimpleName());
    }
  }
}
