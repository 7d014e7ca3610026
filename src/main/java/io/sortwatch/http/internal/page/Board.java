package io.sortwatch.http.internal.page;

import io.sortwatch.cluster.internal.OutputFollower.ReadStatus;
import io.sortwatch.cluster.internal.OutputFollower.RecordListener;
import io.sortwatch.http.internal.InputAccess;
import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.http.internal.PageSource;
import io.sortwatch.http.internal.page.PageView.SummaryAccess;
import io.sortwatch.http.internal.page.PageView.TopicChoice;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.DetailedReject;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.Publication;
import io.sortwatch.report.Summary;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What the page knows of all watched topics. The feed writes it, and requests read it. */
public final class Board implements RecordListener {
  static final int MAX_TOPICS = 200;

  /** How many keys with recent faults are remembered. The topics share them equally. */
  static final int MAX_KEYS = 20_000;

  private static final int MAX_TOPIC_NAME = 249;

  private final PageSource source;
  private final String brokers;
  private final Map<String, TopicBoard> topics = new TreeMap<>();
  private ReadStatus status = ReadStatus.LOADING;
  private Set<String> appendTime = Set.of();
  private Map<MonitoredTopic, InputAccess> inputs = Map.of();
  private SummaryAccess summaryAccess = SummaryAccess.ON;
  private long unreadable;
  private long ofOthers;
  private boolean moreTopics;

  public Board(PageSource source, String brokers) {
    this.source = source;
    this.brokers = brokers;
  }

  @Override
  public synchronized void add(Publication record, long publishedMs) {
    if (!source.topics().owns(record)) {
      ofOthers++;
    } else if (record.topic().length() > MAX_TOPIC_NAME) {
      unreadable++;
    } else if (topics.size() == MAX_TOPICS && !topics.containsKey(record.topic())) {
      moreTopics = true;
    } else {
      addOwn(record, publishedMs);
    }
  }

  @Override
  public synchronized void addUnreadable() {
    unreadable++;
  }

  public synchronized void setStatus(ReadStatus status) {
    this.status = status;
  }

  public synchronized void setAppendTimeTopics(Set<String> names) {
    appendTime = Set.copyOf(names);
  }

  public synchronized void setInputs(Map<MonitoredTopic, InputAccess> all) {
    inputs = Map.copyOf(all);
  }

  /** While they are denied, the totals come from results. */
  public synchronized void setSummariesDenied(boolean denied) {
    summaryAccess = denied ? SummaryAccess.DENIED : SummaryAccess.ON;
    if (denied) {
      topics.values().forEach(TopicBoard::forgetSummaries);
    }
  }

  /** Forgets every record, before they are read again. */
  @Override
  public synchronized void clear() {
    topics.clear();
    unreadable = 0;
    ofOthers = 0;
    moreTopics = false;
  }

  /** Shows the wanted topic if it is known, or else the one with the most alerts. */
  public synchronized PageView view(String wanted) {
    List<TopicChoice> choices =
        topics.entrySet().stream()
            .map(entry -> new TopicChoice(entry.getKey(), entry.getValue().firing()))
            .toList();
    String name =
        topics.containsKey(wanted)
            ? wanted
            : choices.stream()
                .max(Comparator.comparingLong(TopicChoice::firing))
                .map(TopicChoice::name)
                .orElse("");
    TopicBoard topic = topics.get(name);
    return new PageView(
        status,
        System.currentTimeMillis(),
        brokers,
        source.topics().summaries() == null ? SummaryAccess.OFF : summaryAccess,
        source.disorderedOnly(),
        appendTime,
        inputs.entrySet().stream()
            .filter(each -> each.getValue() != InputAccess.READABLE)
            .map(each -> each.getKey().topic())
            .distinct()
            .sorted()
            .toList(),
        unreadable,
        ofOthers,
        moreTopics,
        choices,
        topic == null ? null : topic.view());
  }

  private void addOwn(Publication record, long publishedMs) {
    if (!topics.containsKey(record.topic())) {
      topics.values().forEach(other -> other.trimKeys(MAX_KEYS / (topics.size() + 1)));
    }
    TopicBoard topic = topics.computeIfAbsent(record.topic(), name -> new TopicBoard(name, source));
    if (record instanceof DetailedResult result) {
      topic.add(result, publishedMs);
    } else if (record instanceof Summary summary) {
      topic.add(summary, publishedMs);
    } else if (record instanceof DetailedReject reject) {
      topic.add(reject, publishedMs);
    } else if (record instanceof DetailedAlert alert) {
      topic.add(alert);
    }
    topic.trimKeys(MAX_KEYS / topics.size());
  }
}
