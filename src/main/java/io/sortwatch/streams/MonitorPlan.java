package io.sortwatch.streams;

import io.sortwatch.engine.internal.EngineSettings;
import io.sortwatch.engine.internal.RejectLog;
import io.sortwatch.input.Selection;
import io.sortwatch.window.Windowing;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What all the tasks know of one monitor. It is equal only to itself. */
final class MonitorPlan {
  private static final Logger LOG = LoggerFactory.getLogger(Sortwatch.class);

  final @Nullable String name;
  final Predicate<String> reads;

  /** Null for a user's own stream. */
  final @Nullable Selection selection;

  final Settings settings;
  final EngineSettings engine;
  final Meaning meaning;

  MonitorPlan(
      @Nullable String name,
      Predicate<String> reads,
      @Nullable Selection selection,
      Settings settings) {
    if (selection != null && settings.isSequence() && selection.isTimestamp()) {
      throw new IllegalArgumentException(
          "--sequence needs values that count up by one, and times do not: choose another"
              + " --value.");
    }
    this.name = name;
    this.reads = reads;
    this.selection = selection;
    this.settings = settings;
    String subject = name == null ? "" : "Monitor '" + name + "': ";
    RejectLog rejects =
        new RejectLog(settings.rejectsTopic(), text -> LOG.warn("{}{}", subject, text));
    EngineSettings base = settings.engine().withMonitor(name).withRejectLog(rejects);
    engine = selection == null ? base : base.withValuesOf(selection).withOffsetsRise(true);
    Windowing windowing = settings.windowing();
    meaning = selection == null ? Meaning.of(windowing) : Meaning.of(name, selection, windowing);
  }

  /** Returns the unnamed monitor, alone and on every topic that reaches it. */
  static List<MonitorPlan> only(@Nullable Selection selection, Settings settings) {
    return List.of(new MonitorPlan(null, topic -> true, selection, settings));
  }
}
