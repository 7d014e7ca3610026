package io.sortwatch.http.internal.page;

import io.sortwatch.cluster.internal.OutputFollower.ReadStatus;
import io.sortwatch.cluster.internal.OutputFollower.RecordListener;
import io.sortwatch.http.internal.InputAccess;
import io.sortwatch.http.internal.InstanceFigures;
import io.sortwatch.http.internal.MonitoredTopic;
import io.sortwatch.http.internal.PageMonitor;
import io.sortwatch.http.internal.PageSource;
import io.sortwatch.http.internal.page.PageView.SummaryAccess;
import io.sortwatch.http.internal.page.PageView.TopicChoice;
import io.sortwatch.report.Publication;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the page knows of every monitor's topics. The feed writes it, and requests read it. */
public final class Board implements RecordListener {
  /** A topic counts once for each of its monitors. */
  static final int MAX_TOPICS = 1_000;

  private static final int MAX_NAME = 249;

  private final PageSource source;
  private final String brokers;
  private final Map<MonitoredTopic, TopicBoard> topics = new TreeMap<>();
  private ReadStatus status = ReadStatus.LOADING;
  private Set<MonitoredTopic> appendTime = Set.of();
  private Map<MonitoredTopic, InputAccess> inputs = Map.of();
  private Set<String> deniedSummaries = Set.of();

  /** The topic that was last asked for, which has as much room as if it were alone. */
  private @Nullable TopicBoard opened;

  private long unreadable;
  private long ofOthers;
  private boolean moreTopics;

  public Board(PageSource source, String brokers) {
    this.source = source;
    this.brokers = brokers;
  }

  @Override
  public synchronized void add(Publication record, long publishedMs) {
    MonitoredTopic id = MonitoredTopic.of(record);
    if (!source.owns(record)) {
      ofOthers++;
    } else if (id.topic().length() > MAX_NAME
        || Objects.toString(id.monitor()).length() > MAX_NAME) {
      unreadable++;
    } else {
      TopicBoard topic = board(id);
      if (topic != null) {
        topic.add(record, publishedMs);
      }
    }
  }

  @Override
  public synchronized void addUnreadable() {
    unreadable++;
  }

  public synchronized void setStatus(ReadStatus status) {
    this.status = status;
  }

  public synchronized void setAppendTime(Set<MonitoredTopic> stamped) {
    appendTime = Set.copyOf(stamped);
  }

  public synchronized void setInputs(Map<MonitoredTopic, InputAccess> all) {
    inputs = Map.copyOf(all);
  }

  /** While a monitor's summaries topic is among these, its totals come from results. */
  public synchronized void setDeniedSummaries(Set<String> names) {
    deniedSummaries = Set.copyOf(names);
    if (!names.isEmpty()) {
      topics.values().stream()
          .filter(topic -> summaries(topic.monitor()) == SummaryAccess.DENIED)
          .forEach(TopicBoard::forgetSummaries);
    }
  }

  /** Forgets every record, before they are read again. */
  @Override
  public synchronized void clear() {
    topics.clear();
    opened = null;
    unreadable = 0;
    ofOthers = 0;
    moreTopics = false;
  }

  /**
   * Shows the wanted topic if it is known, or else the one with the most alerts.
   *
   * @param wanted with an empty topic, the overview is added. With no monitor, the topic of a named
   *     monitor will do if the unnamed one lacks it.
   */
  public synchronized PageView view(
      MonitoredTopic wanted, Map<MonitoredTopic, InstanceFigures> local, long nowMs) {
    // A topic has a row even if it publishes nothing. One that cannot be read gets room first.
    inputs.keySet().stream().filter(id -> access(id) != InputAccess.READABLE).forEach(this::board);
    inputs.keySet().forEach(this::board);
    local.keySet().forEach(this::board);

    TopicBoard chosen = choose(wanted);
    PageMonitor monitor = chosen == null ? source.monitors().get(0) : chosen.monitor();
    return new PageView(
        status,
        nowMs,
        brokers,
        summaries(monitor),
        monitor.disorderedOnly(),
        Set.copyOf(
            appendTime.stream()
                .filter(id -> chosen == null || Objects.equals(id.monitor(), chosen.id().monitor()))
                .map(MonitoredTopic::topic)
                .toList()),
        unreadable,
        ofOthers,
        moreTopics,
        topics.values().stream()
            .map(each -> new TopicChoice(each.id().topic(), each.firing(), each.id().monitor()))
            .toList(),
        chosen == null ? null : chosen.view(),
        chosen == null ? null : row(chosen, local, nowMs),
        wanted.topic().isEmpty() ? overview(local, nowMs) : null);
  }

  private @Nullable TopicBoard choose(MonitoredTopic wanted) {
    // The unnamed monitor's comes first.
    for (TopicBoard topic : topics.values()) {
      MonitoredTopic id = topic.id();
      if (id.equals(wanted) || (wanted.monitor() == null && id.topic().equals(wanted.topic()))) {
        if (opened == null || !opened.id().equals(id)) {
          opened = topic;
          shareRoom();
        }
        return topic;
      }
    }
    return topics.values().stream().max(Comparator.comparingLong(TopicBoard::firing)).orElse(null);
  }

  private List<OverviewRow> overview(Map<MonitoredTopic, InstanceFigures> local, long nowMs) {
    List<OverviewRow> rows = new ArrayList<>();
    Set<PageMonitor> withoutTopics =
        new LinkedHashSet<>(moreTopics ? List.of() : source.monitors());
    for (TopicBoard topic : topics.values()) {
      rows.add(row(topic, local, nowMs));
      withoutTopics.remove(topic.monitor());
    }
    withoutTopics.forEach(monitor -> rows.add(OverviewRows.withoutTopic(monitor)));
    rows.sort(OverviewRow.WORST_FIRST);
    return rows;
  }

  private OverviewRow row(
      TopicBoard topic, Map<MonitoredTopic, InstanceFigures> local, long nowMs) {
    MonitoredTopic id = topic.id();
    InstanceFigures own = local.getOrDefault(id, InstanceFigures.NONE);
    boolean summarized = summaries(topic.monitor()) == SummaryAccess.ON;
    return OverviewRows.of(topic, own, access(id), appendTime.contains(id), summarized, nowMs);
  }

  /** Returns the topic's board, new if need be, or null if it has no monitor or no room. */
  private @Nullable TopicBoard board(MonitoredTopic id) {
    PageMonitor monitor = source.named(id.monitor());
    if (monitor != null && !topics.containsKey(id)) {
      if (topics.size() == MAX_TOPICS) {
        moreTopics = true;
      } else {
        topics.put(id, new TopicBoard(id, monitor));
        shareRoom();
      }
    }
    return topics.get(id);
  }

  private void shareRoom() {
    topics.values().forEach(topic -> topic.shareRoom(topics.size()));
    if (opened != null) {
      opened.shareRoom(1);
    }
  }

  private InputAccess access(MonitoredTopic id) {
    return inputs.getOrDefault(id, InputAccess.READABLE);
  }

  private SummaryAccess summaries(PageMonitor monitor) {
    String topic = monitor.topics().summaries();
    if (topic == null) {
      return SummaryAccess.OFF;
    }
    return deniedSummaries.contains(topic) ? SummaryAccess.DENIED : SummaryAccess.ON;
  }
}
