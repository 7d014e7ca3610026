package io.sortwatch.cli;

import io.sortwatch.cluster.internal.Application;
import io.sortwatch.input.Selection;
import io.sortwatch.service.internal.InputTopics;
import io.sortwatch.service.internal.Job;
import io.sortwatch.streams.Settings;
import java.util.Map;
import picocli.CommandLine.Mixin;

/**
 * The options of one monitor: its topics, how they are measured, and what is published. They know
 * nothing of the cluster or the command, so picocli can parse them on their own.
 */
final class MonitorOptions {
  @Mixin private final InputOptions input = new InputOptions();
  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final SelectionOptions values = new SelectionOptions();
  @Mixin private final SequenceOption sequence = new SequenceOption();
  @Mixin private final TimeOptions time = new TimeOptions();
  @Mixin private final WindowOptions windows = new WindowOptions();
  @Mixin private final AlertOptions alerts = new AlertOptions();
  @Mixin private final CounterOption counter = new CounterOption();

  /** Throws {@link IllegalArgumentException}, naming the option at fault. */
  Job job(Application application, Map<String, String> registrySettings) {
    if (input.topics.isEmpty() == (input.pattern == null)) {
      throw new IllegalArgumentException(
          "Say what to watch with either --input or --input-pattern.");
    }
    values.schemaOptions.configure(registrySettings);
    Selection selection = time.applyTo(values.selection());
    Settings base = Settings.of(windows.windowing()).withCounter(counter.counter());
    Settings settings = sequence.applyTo(output.applyTo(base), selection);
    InputTopics inputs =
        input.pattern == null
            ? InputTopics.named(input.topics, settings)
            : InputTopics.matching(input.pattern, settings);
    settings = alerts.applyTo(settings, inputs::includes);
    return new Job(application, inputs, selection, settings, output.wantsDefaultSummaries());
  }
}
