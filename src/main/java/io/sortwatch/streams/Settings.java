package io.sortwatch.streams;

import io.sortwatch.count.InversionCounter;
import io.sortwatch.drift.AlertRules;
import io.sortwatch.engine.internal.EngineSettings;
import io.sortwatch.engine.internal.HeapBudget;
import io.sortwatch.engine.internal.InputLog;
import io.sortwatch.internal.CloneableFields;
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
  /**
   * All monitors in the process share this, whichever Streams client runs them. It leaves most of
   * the heap for counting a large window, and keeps the rewrite of a journal to a few seconds.
   */
  private static final HeapBudget PROCESS_HEAP =
      new HeapBudget(Math.min(Runtime.getRuntime().maxMemory() / 4, 128 << 20));

  private final SettingsFields fields;

  private static final class SettingsFields extends CloneableFields<SettingsFields> {
    EngineSettings engine;
    String name = "sortwatch";
    List<String> topics = List.of("sortwatch.metrics", "sortwatch.rejects", "sortwatch.alerts");
    @Nullable String summariesTopic;
    boolean disorderedOnly;
    AlertRules alertRules = AlertRules.defaults();
    Map<String, AlertRules> alertRulesByTopic = new HashMap<>();
    @Nullable InputLog inputLog;
    HeapBudget heapBudget = PROCESS_HEAP;

    SettingsFields(Windowing windowing) {
      engine = EngineSettings.of(windowing);
    }
  }

  private Settings(SettingsFields fields) {
    this.fields = fields;
  }

  /** Returns these windows, with the command line's defaults for everything else. */
  public static Settings of(Windowing windowing) {
    return new Settings(new SettingsFields(windowing));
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
    requireOwnTopic(fields.summariesTopic, topics);
    return with(copy -> copy.topics = topics);
  }

  /** Publishes a summary of each window of each partition to this topic. By default none is. */
  public Settings withSummaries(String topic) {
    requireOwnTopic(topic, fields.topics);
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
    if (windowing().isHopping()) {
      throw new IllegalArgumentException(
          "--sequence accounts for each value once, and --advance puts it in several windows:"
              + " leave one of them out.");
    }
    return with(copy -> copy.engine = copy.engine.withSequence(true));
  }

  /** Chooses how inversions are counted. Every counter gives the same results. */
  public Settings withCounter(InversionCounter counter) {
    return with(copy -> copy.engine = copy.engine.withCounter(counter));
  }

  /** Sets the alert rules of every input topic that has none of its own. */
  public Settings withAlertRules(AlertRules rules) {
    return with(copy -> copy.alertRules = rules);
  }

  public Settings withAlertRules(String topic, AlertRules rules) {
    Map<String, AlertRules> byTopic = new HashMap<>(fields.alertRulesByTopic);
    byTopic.put(topic, rules);
    return with(copy -> copy.alertRulesByTopic = byTopic);
  }

  /**
   * Forgets a series, and resolves its alerts, after it has been watched this long with no window.
   * The default is an hour or ten windows, whichever is longer.
   */
  public Settings withSeriesExpiry(Duration quiet) {
    if (quiet.toMillis() < 1) {
      throw new IllegalArgumentException("--series-expiry must be at least 1ms.");
    }
    return with(copy -> copy.engine = copy.engine.withSeriesExpiryMs(quiet.toMillis()));
  }

  /** Lets metrics follow the work on each partition. */
  public Settings withObservers(PartitionObserver.Factory observers) {
    return with(copy -> copy.engine = copy.engine.withObservers(observers));
  }

  public Windowing windowing() {
    return fields.engine.windowing();
  }

  public String resultsTopic() {
    return fields.topics.get(0);
  }

  public String rejectsTopic() {
    return fields.topics.get(1);
  }

  public String alertsTopic() {
    return fields.topics.get(2);
  }

  public Optional<String> summariesTopic() {
    return Optional.ofNullable(fields.summariesTopic);
  }

  public boolean isDisorderedResultsOnly() {
    return fields.disorderedOnly;
  }

  public InversionCounter counter() {
    return fields.engine.counter();
  }

  public boolean isSequence() {
    return fields.engine.sequence();
  }

  /** Replaces the broker's answers, for tests. */
  Settings withInputLog(InputLog log) {
    return with(copy -> copy.inputLog = log);
  }

  Settings withHeapBudget(long bytes) {
    return with(copy -> copy.heapBudget = new HeapBudget(bytes));
  }

  String name() {
    return fields.name;
  }

  public AlertRules alertRules(String topic) {
    return fields.alertRulesByTopic.getOrDefault(topic, fields.alertRules);
  }

  public long seriesExpiryMs() {
    return fields.engine.seriesExpiryMs();
  }

  EngineSettings engine() {
    return fields.engine.withAlertRules(this::alertRules);
  }

  Optional<InputLog> inputLog() {
    return Optional.ofNullable(fields.inputLog);
  }

  HeapBudget heapBudget() {
    return fields.heapBudget;
  }

  private static void requireOwnTopic(@Nullable String summaries, List<String> others) {
    if (summaries != null && others.contains(summaries)) {
      throw new IllegalArgumentException(
          "--summaries holds other records than --output, --rejects and --alerts: give it a topic"
              + " of its own.");
    }
  }

  private Settings with(Consumer<SettingsFields> change) {
    return new Settings(fields.copyWith(change));
  }
}
