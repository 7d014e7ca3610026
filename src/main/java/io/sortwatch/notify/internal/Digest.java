package io.sortwatch.notify.internal;

import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.ReportJson;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The alerts that wait for the next message. However many come, it takes bounded memory. */
final class Digest {
  /** The records of one message. Mattermost refuses a request of over 300,000 bytes by default. */
  static final int RECORD_BYTES = 200_000;

  /** Past this many episodes, a topic that has its few only has further ones counted. */
  private static final int MAX_EPISODES = 20_000;

  private static final int EPISODES_OF_EVERY_TOPIC = 10;

  /**
   * What fires comes first, then a partition before a key, then the furthest above its baseline.
   */
  private static final Comparator<Episode> WORST_FIRST =
      Comparator.comparing((Episode episode) -> !episode.isFiring())
          .thenComparing(episode -> episode.cause().scope().equals(DetailedAlert.SERIES))
          .thenComparingDouble(
              episode -> episode.cause().alert().baseline() - episode.cause().value());

  /**
   * What has become of one rule on one series or partition.
   *
   * @param cause the last alert that fired, or else the one that resolved
   */
  record Episode(DetailedAlert cause, DetailedAlert latest) {
    boolean isFiring() {
      return fires(latest);
    }
  }

  /** The alerts of one topic of one monitor. */
  static final class TopicAlerts {
    private final Map<List<String>, Episode> episodes = new LinkedHashMap<>();
    long fired;
    long resolved;

    /** Returns at least one. */
    List<Episode> worstFirst() {
      return episodes.values().stream().sorted(WORST_FIRST).toList();
    }

    boolean isFiring() {
      return fired > resolved || episodes.values().stream().anyMatch(Episode::isFiring);
    }
  }

  private record MonitorTopic(@Nullable String monitor, String topic) {}

  private final Map<MonitorTopic, TopicAlerts> topics = new LinkedHashMap<>();
  private final List<byte[]> records = new ArrayList<>();
  private long recordBytes;
  private long size;
  private int episodes;

  static boolean fires(DetailedAlert alert) {
    return alert.state().equals("firing");
  }

  void add(DetailedAlert alert) {
    size++;
    if (recordBytes <= RECORD_BYTES) {
      byte[] json = ReportJson.writePublication(alert);
      records.add(json);
      recordBytes += json.length + 1;
    }
    TopicAlerts topic =
        topics.computeIfAbsent(
            new MonitorTopic(alert.monitor(), alert.topic()), key -> new TopicAlerts());
    topic.fired += fires(alert) ? 1 : 0;
    topic.resolved += fires(alert) ? 0 : 1;
    List<String> key = List.of(alert.key(), alert.rule(), alert.scope(), alert.measure());
    Episode known = topic.episodes.get(key);
    if (known != null) {
      topic.episodes.put(key, new Episode(fires(alert) ? alert : known.cause(), alert));
    } else if (episodes < MAX_EPISODES || topic.episodes.size() < EPISODES_OF_EVERY_TOPIC) {
      topic.episodes.put(key, new Episode(alert, alert));
      episodes++;
    }
  }

  long size() {
    return size;
  }

  /** Returns those that fire first, and otherwise in the order in which they came. */
  List<TopicAlerts> topics() {
    return topics.values().stream().sorted(Comparator.comparing(t -> !t.isFiring())).toList();
  }

  /**
   * Returns every record, in order, if they fit. Otherwise the topics take turns to give the latest
   * record of their worst episodes, so that a flood in one does not hide another.
   */
  List<byte[]> records() {
    if (recordBytes <= RECORD_BYTES) {
      return records;
    }
    List<List<Episode>> queues = new ArrayList<>();
    topics().forEach(topic -> queues.add(topic.worstFirst()));
    List<byte[]> chosen = new ArrayList<>();
    int room = RECORD_BYTES;
    for (int turn = 0; turn < episodes; turn++) {
      for (List<Episode> queue : queues) {
        if (turn < queue.size()) {
          byte[] json = ReportJson.writePublication(queue.get(turn).latest());
          if (json.length < room) {
            chosen.add(json);
            room -= json.length + 1;
          }
        }
      }
    }
    return chosen;
  }
}
