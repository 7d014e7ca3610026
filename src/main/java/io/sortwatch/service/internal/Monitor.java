package io.sortwatch.service.internal;

import io.sortwatch.input.Selection;
import io.sortwatch.streams.Meaning;
import io.sortwatch.streams.Settings;
import io.sortwatch.streams.internal.MonitorSpec;
import org.jspecify.annotations.Nullable;

/**
 * A set of topics, and a way to measure them.
 *
 * @param name null for the unnamed monitor, which the top-level {@code --input} makes
 * @param wantsDefaultSummaries whether to add summaries on the default topic, if it can be used
 */
public record Monitor(
    @Nullable String name,
    InputTopics inputs,
    Selection selection,
    Settings settings,
    boolean wantsDefaultSummaries) {

  public Monitor(
      @Nullable String name, InputTopics inputs, Selection selection, Settings settings) {
    this(name, inputs, selection, settings, false);
  }

  Meaning meaning() {
    return Meaning.of(name, selection, settings.windowing());
  }

  MonitorSpec spec() {
    return new MonitorSpec(name, inputs::includes, selection, settings);
  }

  Monitor with(Settings changed) {
    return new Monitor(name, inputs, selection, changed);
  }
}
