package io.sortwatch.service.internal;

import io.sortwatch.cluster.internal.Application;
import io.sortwatch.input.Selection;
import io.sortwatch.streams.Meaning;
import io.sortwatch.streams.Settings;
import java.util.List;

/**
 * Everything that the options say about what to process.
 *
 * @param wantsDefaultSummaries whether to add summaries on the default topic, if it can be used
 */
public record Job(
    Application application,
    InputTopics inputs,
    Selection selection,
    Settings settings,
    boolean wantsDefaultSummaries) {

  public Job(Application application, InputTopics inputs, Selection selection, Settings settings) {
    this(application, inputs, selection, settings, false);
  }

  /** Returns the topics that every job writes: results, rejects and alerts. */
  public static List<String> outputs(Settings settings) {
    return List.of(settings.resultsTopic(), settings.rejectsTopic(), settings.alertsTopic());
  }

  static String defaultSummariesTopic(Settings settings) {
    return settings.resultsTopic() + ".summaries";
  }

  Meaning meaning() {
    return Meaning.of(selection, settings.windowing());
  }

  Job with(Settings changed) {
    return new Job(application, inputs, selection, changed);
  }
}
