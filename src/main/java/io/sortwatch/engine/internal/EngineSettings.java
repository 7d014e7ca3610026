package io.sortwatch.engine.internal;

import io.sortwatch.count.InversionCounter;
import io.sortwatch.drift.AlertRules;
import io.sortwatch.input.Selection;
import io.sortwatch.input.internal.SelectionView;
import io.sortwatch.input.internal.SortKeys;
import io.sortwatch.internal.CloneableFields;
import io.sortwatch.report.PartitionObserver;
import io.sortwatch.window.Windowing;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How one monitor measures, in all of its tasks. Immutable: each {@code with} returns a copy. */
public final class EngineSettings {
  private final EngineSettingsFields fields;

  private static final class EngineSettingsFields extends CloneableFields<EngineSettingsFields> {
    final Windowing windowing;
    long seriesExpiryMs;
    @Nullable String application;
    @Nullable String monitor;
    int wrapBits;
    boolean ranked;
    boolean sequence;
    boolean offsetsRise;
    InversionCounter counter = InversionCounter.fast();
    Function<String, AlertRules> alertRules = topic -> AlertRules.defaults();
    PartitionObserver.Factory observers = (topic, partition) -> new PartitionObserver() {};
    RejectLog rejectLog = new RejectLog("", warning -> {});

    EngineSettingsFields(Windowing windowing) {
      this.windowing = windowing;
      this.seriesExpiryMs = Math.max(Duration.ofHours(1).toMillis(), 10 * windowing.sizeMs());
    }
  }

  private EngineSettings(EngineSettingsFields fields) {
    SortKeys.refuseSequence(fields.sequence, fields.ranked);
    this.fields = fields;
  }

  public static EngineSettings of(Windowing windowing) {
    return new EngineSettings(new EngineSettingsFields(windowing));
  }

  /** Says how to compare this selection's values, which may wrap around or be ordered text. */
  public EngineSettings withValuesOf(Selection selection) {
    if (fields.sequence) {
      SelectionView.of(selection).refuseSequenceOfText();
    }
    return with(copy -> copy.wrapBits = selection.wrapBits())
        .with(copy -> copy.ranked = selection.isRanked());
  }

  /** Says only how values wrap around, where their selection is not known. */
  public EngineSettings withWrapBits(int bits) {
    return with(copy -> copy.wrapBits = bits);
  }

  /** Names the application in every published record. */
  public EngineSettings withApplication(@Nullable String application) {
    return with(copy -> copy.application = application);
  }

  /** Names the monitor in every published record. */
  public EngineSettings withMonitor(@Nullable String monitor) {
    return with(copy -> copy.monitor = monitor);
  }

  /** Says whether each series' values count up by one. */
  public EngineSettings withSequence(boolean sequence) {
    return with(copy -> copy.sequence = sequence);
  }

  public EngineSettings withCounter(InversionCounter counter) {
    return with(copy -> copy.counter = counter);
  }

  /** Takes a function from a topic to its rules. */
  public EngineSettings withAlertRules(Function<String, AlertRules> alertRules) {
    return with(copy -> copy.alertRules = alertRules);
  }

  public EngineSettings withSeriesExpiryMs(long seriesExpiryMs) {
    return with(copy -> copy.seriesExpiryMs = seriesExpiryMs);
  }

  /**
   * Says whether records come straight from their topic. In a user's topology several may share an
   * offset, or be held back and come out of order.
   */
  public EngineSettings withOffsetsRise(boolean offsetsRise) {
    return with(copy -> copy.offsetsRise = offsetsRise);
  }

  public EngineSettings withObservers(PartitionObserver.Factory observers) {
    return with(copy -> copy.observers = observers);
  }

  public EngineSettings withRejectLog(RejectLog rejectLog) {
    return with(copy -> copy.rejectLog = rejectLog);
  }

  public Windowing windowing() {
    return fields.windowing;
  }

  public boolean sequence() {
    return fields.sequence;
  }

  public InversionCounter counter() {
    return fields.counter;
  }

  public long seriesExpiryMs() {
    return fields.seriesExpiryMs;
  }

  int wrapBits() {
    return fields.wrapBits;
  }

  boolean ranked() {
    return fields.ranked;
  }

  @Nullable String application() {
    return fields.application;
  }

  @Nullable String monitor() {
    return fields.monitor;
  }

  Function<String, AlertRules> alertRules() {
    return fields.alertRules;
  }

  boolean offsetsRise() {
    return fields.offsetsRise;
  }

  PartitionObserver.Factory observers() {
    return fields.observers;
  }

  RejectLog rejectLog() {
    return fields.rejectLog;
  }

  private EngineSettings with(Consumer<EngineSettingsFields> change) {
    return new EngineSettings(fields.copyWith(change));
  }
}
