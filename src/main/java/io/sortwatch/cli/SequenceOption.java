package io.sortwatch.cli;

import io.sortwatch.input.Selection;
import io.sortwatch.input.internal.SelectionView;
import io.sortwatch.streams.Settings;
import picocli.CommandLine.Option;

/** The option that declares the values to be sequence numbers. */
final class SequenceOption {
  @Option(
      names = "--sequence",
      description =
          "Each series' values count up by one: also count duplicates, loss and restarts.")
  boolean sequence;

  /** Throws {@link IllegalArgumentException}, naming the option that conflicts. */
  Settings applyTo(Settings settings, Selection selection) {
    if (!sequence) {
      return settings;
    }
    if (selection.isTimestamp()) {
      throw new IllegalArgumentException(
          "--sequence needs a counter, and --value timestamp is an instant: leave out --sequence,"
              + " or select the counter with --value.");
    }
    SelectionView.of(selection).refuseSequenceOfText();
    return settings.withSequence();
  }
}
