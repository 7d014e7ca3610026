package io.sortwatch.cli;

import io.sortwatch.input.Selection;
import io.sortwatch.service.internal.InputTopics;
import io.sortwatch.service.internal.Monitor;
import io.sortwatch.streams.Settings;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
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

  boolean hasInput() {
    return !input.topics.isEmpty() || input.pattern != null;
  }

  // The steps below throw IllegalArgumentException, naming the option at fault.

  /** Returns settings that say only where it publishes. */
  Settings outputs() {
    return output.applyTo(Settings.of(windows.windowing()));
  }

  /** Takes the {@link #outputs} of every monitor of the job. */
  InputTopics inputs(Settings... outputs) {
    if (input.topics.isEmpty() == (input.pattern == null)) {
      throw new IllegalArgumentException(
          "Say what to watch with either --input or --input-pattern.");
    }
    return input.pattern == null
        ? InputTopics.named(input.topics, outputs)
        : InputTopics.matching(input.pattern, outputs);
  }

  SchemaOptions schemas() {
    return values.schemaOptions;
  }

  /** {@code mayBeNamed} tells which topics an alert option may name. */
  Monitor monitor(@Nullable String name, InputTopics inputs, Predicate<String> mayBeNamed) {
    Selection selection = time.applyTo(values.selection());
    Settings base = sequence.applyTo(outputs().withCounter(counter.counter()), selection);
    Settings settings = alerts.applyTo(base, mayBeNamed);
    return new Monitor(name, inputs, selection, settings, output.wantsDefaultSummaries());
  }
}
