package io.sortwatch.http.internal.page;

import io.sortwatch.http.internal.GroupLabel;
import io.sortwatch.http.internal.page.PageView.AlertEpisode;
import io.sortwatch.report.Alert;
import io.sortwatch.report.DetailedAlert;
import io.sortwatch.report.ReportJson;
import io.sortwatch.report.internal.PublishedField;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Pairs one topic's firing and resolved alerts. Those past the cap are counted, not listed. */
final class AlertEpisodes {
  static final int MAX_FIRING = 200;
  private static final int MAX_ENDED = 50;
  private static final int MAX_GROUPS = 3;
  private static final String FIRING = ReportJson.word(Alert.State.FIRING);
  private static final String RESOLVED = ReportJson.word(Alert.State.RESOLVED);

  /** The scope keeps a partition's alert apart from that of a group named "*". */
  private record EpisodeKey(SeriesKey series, String scope, String rule, String measure) {}

  private final Map<EpisodeKey, AlertEpisode> firing = new HashMap<>();
  private final Map<SeriesKey, Integer> firingRules = new HashMap<>();
  private final Queue<AlertEpisode> ended =
      new PriorityQueue<>(Comparator.comparingLong(AlertEpisode::start));
  private long unlisted;
  private int maxFiring = MAX_FIRING;

  /** Lists no further alert while this many fire. */
  void setMaxFiring(int alerts) {
    maxFiring = alerts;
  }

  /**
   * Takes an alert record.
   *
   * @param inTable whether its series has a row, which would look calm if the alert were unlisted
   */
  void add(DetailedAlert alert, boolean inTable) {
    AlertEpisode episode = episode(alert);
    EpisodeKey key =
        new EpisodeKey(
            new SeriesKey(episode.partition(), episode.group()),
            episode.scope(),
            episode.rule(),
            episode.measure());
    if (episode.state().equals(FIRING)) {
      boolean favoured = inTable || !isOfSeries(key);
      fire(key, episode, favoured ? 2 * maxFiring : maxFiring);
    } else if (episode.state().equals(RESOLVED)) {
      resolve(key, episode.start());
    } else {
      // A later release's state is listed as it is, and neither starts nor ends an episode.
      keep(episode.ended(episode.state(), episode.start()));
    }
  }

  boolean fires(SeriesKey series) {
    return firingRules.containsKey(series);
  }

  int firingSeries() {
    return firingRules.size();
  }

  long firing() {
    return firing.size() + unlisted;
  }

  @Nullable AlertEpisode longestFiring() {
    return firing.values().stream()
        .min(
            Comparator.comparingLong(AlertEpisode::start).thenComparingInt(AlertEpisode::partition))
        .orElse(null);
  }

  /** Returns those that fire, then the others, each newest first. */
  List<AlertEpisode> view() {
    List<AlertEpisode> episodes = new ArrayList<>(firing.values());
    episodes.addAll(ended);
    episodes.sort(
        Comparator.comparing((AlertEpisode episode) -> episode.end() == null)
            .thenComparingLong(AlertEpisode::start)
            .reversed()
            .thenComparingInt(AlertEpisode::partition));
    return episodes;
  }

  private void fire(EpisodeKey key, AlertEpisode episode, int cap) {
    if (firing.size() >= cap && !firing.containsKey(key)) {
      unlisted++;
    } else if (firing.put(key, episode) == null && isOfSeries(key)) {
      firingRules.merge(key.series(), 1, Integer::sum);
    }
  }

  private void resolve(EpisodeKey key, long time) {
    AlertEpisode open = firing.remove(key);
    if (open == null) {
      unlisted = Math.max(0, unlisted - 1);
      return;
    }
    if (isOfSeries(key)) {
      firingRules.computeIfPresent(key.series(), (series, rules) -> rules == 1 ? null : rules - 1);
    }
    keep(open.ended(RESOLVED, time));
  }

  private void keep(AlertEpisode episode) {
    ended.add(episode);
    if (ended.size() > MAX_ENDED) {
      ended.remove();
    }
  }

  private static boolean isOfSeries(EpisodeKey key) {
    return key.scope().equals(DetailedAlert.SERIES);
  }

  /** A label leaves an ordinary word as it is, and bounds any other. */
  private static AlertEpisode episode(DetailedAlert alert) {
    return new AlertEpisode(
        alert.partition(),
        GroupLabel.of(alert.alert().group()),
        GroupLabel.of(alert.scope()),
        GroupLabel.of(alert.rule()),
        GroupLabel.of(alert.measure()),
        GroupLabel.of(alert.state()),
        alert.alert().windowStart(),
        TopicCurve.second(alert.alert().windowEnd()),
        null,
        alert.value(),
        alert.alert().baseline(),
        PublishedField.orNull(alert.worstOffset()),
        alert.worstGroups().stream().limit(MAX_GROUPS).map(g -> GroupLabel.of(g.group())).toList(),
        null);
  }
}
