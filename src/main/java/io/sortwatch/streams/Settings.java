package io.sortwatch.streams;

import io.sortwatch.count.InversionCounter;
import io.sortwatch.drift.AlertRules;
import io.sortwatch.engine.internal.EngineSettings;
import io.sortwatch.engine.internal.InputLog;
import io.sortwatch.report.PartitionObserver;
import io.sortwatch.window.Windowing;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How one monitor windows, alerts and publishes. Immutable: each {@code with} returns a copy. */
public final class Settings {
  private final SettingValues values;

  /** Changed only between being copied and being sealed in a new {@code Settings}. */
  private static final class SettingValues {
    Windowing windowing;
    String name = "sortwatch";
    List<String> topics = List.of("sortwatch.metrics", "sortwatch.rejects", "sortwatch.alerts");
    @Nullable String summariesTopic;
    boolean disorderedOnly;
    boolean sequence;
    InversionCounter counter = InversionCounter.fast();
    AlertRules alertRules = AlertRules.defaults();
    Map<String, AlertRules> alertRulesByTopic = new HashMap<>();
    long seriesExpiryMs;
    PartitionObserver.Factory observers = (topic, partition) -> new PartitionObserver() {};
    @Nullable InputLog inputLog;
    long heapBudgetBytes = EngineSettings.defaultHeapBudgetBytes();

    SettingValues(Windowing windowing) {
      this.windowing = windowing;
      this.seriesExpiryMs = Math.max(Duration.ofHours(1).toMillis(), 10 * windowing.sizeMs());
    }

    SettingValues copy() {
      SettingValues copy = new SettingValues(windowing);
      copy.name = name;
      copy.topics = topics;
      copy.summariesTopic = summariesTopic;
      copy.disorderedOnly = disorderedOnly;
      copy.sequence = sequence;
      copy.counter = counter;
      copy.alertRules = alertRules;
      copy.alertRulesByTopic.putAll(alertRulesByTopic);
      copy.seriesExpiryMs = seriesExpiryMs;
      copy.observers = observers;
      copy.inputLog = inputLog;
      copy.heapBudgetBytes = heapBudgetBytes;
      return copy;
    }
  }

  private Settings(SettingValues values) {
    this.values = values;
  }

  /** Returns these windows, with the command line's defaults for everything else. */
  public static Settings of(Windowing windowing) {
    return new Settings(new SettingValues(windowing));
  }

  /** Names the monitor's processors and store. Two monitors in one topology need two names. */
  public Settings withName(String name) {
    return with(copy -> copy.name = name);
  }

  /** Says where results, rejects and alerts go. The three must differ. */
  public Settings withTopics(String results, String rejects, String alerts) {
    List<String> topics = List.of(results, rejects, alerts);
    if (Set.copyOf(topics).size() < topics.size()) {
      throw new IllegalArgumentException(
          "--output, --rejects and --alerts hold different records: give each a topic of its own.");
    }
    requireOwnTopic(values.summariesTopic, topics);
    return with(copy -> copy.topics = topics);
  }

  /** Publishes a summary of each window of each partition to this topic. By default none is. */
  public Settings withSummaries(String topic) {
    requireOwnTopic(topic, values.topics);
    return with(copy -> copy.summariesTopic = topic);
  }

  public Settings withoutSummaries() {
    return with(copy -> copy.summariesTopic = null);
  }

  /**
   * Leaves out results with no stale value and no sequence figure above 0. Alerts, summaries and
   * observers still cover them.
   */
  public Settings withDisorderedResultsOnly() {
    return with(copy -> copy.disorderedOnly = true);
  }

  /** Declares that each series' values count up by one, so that loss and duplicates are counted. */
  public Settings withSequence() {
    if (values.windowing.isHopping()) {
      throw new IllegalArgumentException(
          "--sequence accounts for each value once, and --advance puts it in several windows:"
              + " leave one of them out.");
    }
    return with(copy -> copy.sequence = true);
  }

  /** Chooses how inversions are counted. Every counter gives the same results. */
  public Settings withCounter(InversionCounter counter) {
    return with(copy -> copy.counter = counter);
  }

  /** Sets the alert rules of every input topic that has none of its own. */
  public Settings withAlertRules(AlertRules rules) {
    return with(copy -> copy.alertRules = rules);
  }

  public Settings withAlertRules(String topic, AlertRules rules) {
    return with(copy -> copy.alertRulesByTopic.put(topic, rules));
  }

  /**
   * Forgets a series, and resolves its alerts, after it has been watched this long with no window.
   * The default is an hour or ten windows, whichever is longer.
   */
  public Settings withSeriesExpiry(Duration quiet) {
    if (quiet.toMillis() < 1) {
      throw new IllegalArgumentException("--series-expiry must be at least 1ms.");
    }
    return with(copy -> copy.seriesExpiryMs = quiet.toMillis());
  }

  /** Lets metrics follow the work on each partition. */
  public Settings withObservers(PartitionObserver.Factory observers) {
    return with(copy -> copy.observers = observers);
  }

  public Windowing windowing() {
    return values.windowing;
  }

  public String resultsTopic() {
    return values.topics.get(0);
  }

  public String rejectsTopic() {
    return values.topics.get(1);
  }

  public String alertsTopic() {
    return values.topics.get(2);
  }

  public Optional<String> summariesTopic() {
    return Optional.ofNullable(values.summariesTopic);
  }

  public boolean isDisorderedResultsOnly() {
    return values.disorderedOnly;
  }

  public InversionCounter counter() {
    return values.counter;
  }

  public boolean isSequence() {
    return values.sequence;
  }

  /** Replaces the broker's answers, for tests. */
  Settings withInputLog(InputLog log) {
    return with(copy -> copy.inputLog = log);
  }

  Settings withHeapBudget(long bytes) {
    return with(copy -> copy.heapBudgetBytes = bytes);
  }

  String name() {
    return values.name;
  }

  public AlertRules alertRules(String topic) {
    return values.alertRulesByTopic.getOrDefault(topic, values.alertRules);
  }

  public long seriesExpiryMs() {
    return values.seriesExpiryMs;
  }

  PartitionObserver.Factory observers() {
    return values.observers;
  }

  Optional<InputLog> inputLog() {
    return Optional.ofNullable(values.inputLog);
  }

  long heapBudgetBytes() {
    return values.heapBudgetBytes;
  }

  private static void requireOwnTopic(@Nullable String summaries, List<String> others) {
    if (summaries != null && others.contains(summaries)) {
      throw new IllegalArgumentException(
          "--summaries holds other records than --output, --rejects and --alerts: give it a topic"
              + " of its own.");
    }
  }

  private Settings with(Consumer<SettingValues> change) {
    SettingValues copy = values.copy();
    change.accept(copy);
    return new Settings(copy);
  }
}
