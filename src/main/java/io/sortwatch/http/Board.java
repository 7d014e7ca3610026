package io.sortwatch.http;

import io.sortwatch.http.PageView.Choice;
import io.sortwatch.http.PageView.Status;
import io.sortwatch.report.Alert;
import io.sortwatch.report.Reject;
import io.sortwatch.report.Report;
import io.sortwatch.report.Result;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the page knows of all watched topics. The feed writes it, and requests read it. */
final class Board {
  static final int MAX_TOPICS = 200;
  private static final int MAX_TOPIC_NAME = 249;

  private final Map<String, TopicBoard> topics = new TreeMap<>();
  private Status status = Status.LOADING;
  private long foreign;
  private boolean moreTopics;

  synchronized void add(Report report, long publishedMs) {
    if (report.topic().length() > MAX_TOPIC_NAME) {
      foreign++;
      return;
    }
    if (topics.size() == MAX_TOPICS && !topics.containsKey(report.topic())) {
      moreTopics = true;
      return;
    }
    TopicBoard topic = topics.computeIfAbsent(report.topic(), name -> new TopicBoard());
    if (report instanceof Result result) {
      topic.add(result, publishedMs);
    } else if (report instanceof Reject reject) {
      topic.add(reject, publishedMs);
    } else {
      topic.add((Alert) report);
    }
  }

  synchronized void addForeign() {
    foreign++;
  }

  synchronized void setStatus(Status status) {
    this.status = status;
  }

  /** Forgets every record, before they are read again. */
  synchronized void clear() {
    topics.clear();
    foreign = 0;
    moreTopics = false;
  }

  /** Shows the wanted topic if it is known, or else the one with the most alerts. */
  synchronized PageView view(String wanted) {
    List<Choice> choices =
        topics.entrySet().stream().map(e -> new Choice(e.getKey(), e.getValue().firing())).toList();
    String name =
        topics.containsKey(wanted)
            ? wanted
            : choices.stream()
                .max(Comparator.comparingLong(Choice::firing))
                .map(Choice::name)
                .orElse("");
    TopicBoard topic = topics.get(name);
    return new PageView(
        status,
        System.currentTimeMillis(),
        foreign,
        moreTopics,
        choices,
        topic == null ? null : topic.view(name));
  }
}
