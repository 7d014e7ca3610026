package io.sortwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sortwatch.cli.MeasuresTable.CountedGroup;
import io.sortwatch.count.InversionCounter;
import io.sortwatch.engine.internal.WindowCount;
import io.sortwatch.input.FileValues;
import io.sortwatch.input.Selection;
import io.sortwatch.input.Unit;
import io.sortwatch.input.internal.SelectionView;
import io.sortwatch.report.DetailedResult;
import io.sortwatch.report.internal.FieldTables;
import io.sortwatch.schema.RegistryUnavailableException;
import io.sortwatch.sequence.SequenceFigures;
import io.sortwatch.sequence.SequenceTracker;
import io.sortwatch.text.internal.Failure;
import java.io.BufferedOutputStream;
import java.io.PrintStream;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sortwatch count}: the measures of a file. */
@Command(
    name = "count",
    description = "Measure a file, for each group, with no broker.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  echo 1 2 3 5 6 7 8 4 9 10 | sortwatch count -",
      "  sortwatch count events.csv --value field:event_ms",
      "  sortwatch count events.csv --value field:seq --group-by field:device",
      "  sortwatch count trades.jsonl.gz --value field:trade.price --scale 2 --json",
      "  sortwatch count app.log --value 'match:seq=(\\d+)' --sequence",
      "  sortwatch count syslog --value field:#1 --time-format 'MMM d HH:mm:ss'",
      "  sortwatch count cdc.jsonl --value field:file --value field:pos --compare natural"
    })
final class CountCommand implements Runnable {
  @Mixin private final SelectionOptions selection = new SelectionOptions();
  @Mixin private final SequenceOption sequenceOption = new SequenceOption();

  @Option(names = "--json", description = "Print one JSON object a line, in place of the table.")
  private boolean json;

  @Option(names = "--strict", description = "Exit 2, with no result, if any row is skipped.")
  private boolean strict;

  @Mixin private final CounterOption counterOption = new CounterOption();
  @Mixin private final FileArgument file;

  private final Terminal terminal;

  CountCommand(Terminal terminal) {
    this.terminal = terminal;
    file = new FileArgument(terminal);
  }

  @Override
  public void run() {
    try {
      Selection selected = Failure.checkingUsage(this::checkedSelection);
      InversionCounter counter = counterOption.counter();
      print(read(selected).stream().map(group -> measure(group, selected, counter)).toList());
    } catch (RegistryUnavailableException e) {
      throw Failure.failed(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      // All that filled the heap is unreachable by now.
      throw Failure.failed(
          "The file's values do not fit the heap: allow 40 bytes for each number, as in"
              + " SORTWATCH_JAVA_OPTS=-Xmx4g for 100 million.");
    }
  }

  private Selection checkedSelection() {
    Selection selected = selection.selection();
    if (sequenceOption.sequence) {
      SelectionView.of(selected).refuseSequenceOfText();
    }
    return selected;
  }

  private List<FileValues.Group> read(Selection selected) {
    SkippedRows skipped = new SkippedRows();
    FileValues values =
        Failure.checkingUsage(
            () -> file.read(input -> FileValues.gather(input, selected, skipped::add)));
    skipped.report(terminal.err());
    String advice = values.advice();
    if (advice != null && values.isMostlyUnread()) {
      throw Failure.usage(advice);
    }
    if (advice != null) {
      terminal.err().println("sortwatch: " + advice);
    }
    if (values.groups().isEmpty()) {
      throw skipped.noUsableRow();
    }
    if (strict && !skipped.isEmpty()) {
      throw Failure.usage("--strict allows no skipped row: fix the file, or leave it out.");
    }
    return values.groups();
  }

  private CountedGroup measure(
      FileValues.Group group, Selection selected, InversionCounter counter) {
    if (sequenceOption.sequence && group.unit() != Unit.NUMBER) {
      throw Failure.usage(
          "--sequence needs a counter, and the values are times: choose another --value, or leave"
              + " it out.");
    }
    SequenceFigures figures =
        sequenceOption.sequence
            ? SequenceTracker.accountWhole(group.asWritten(), selected.wrapBits())
            : null;
    WindowCount count = WindowCount.of(group.take(), counter);
    return new CountedGroup(
        group.name(), count.measures(), count.stale(), group.lagUnit(), figures);
  }

  /** Only 1,024 gaps are remembered. A number from a forgotten gap lags by at least twice that. */
  private static boolean mayHaveForgottenGaps(CountedGroup group) {
    SequenceFigures figures = group.sequence();
    return figures != null
        && figures.duplicates() > 0
        && figures.skipped() > 0
        && group.measures().maxLag() >= 2 * 1_024;
  }

  private void print(List<CountedGroup> groups) {
    if (groups.stream().anyMatch(CountCommand::mayHaveForgottenGaps)) {
      terminal
          .err()
          .println(
              "sortwatch: --sequence remembers 1,024 gaps, so a very late number may count as both"
                  + " lost and a duplicate. To be sure, sort the file and count it again.");
    }
    PrintStream out = new PrintStream(new BufferedOutputStream(terminal.out()), false, UTF_8);
    if (json) {
      groups.forEach(group -> printJson(group, out));
    } else {
      MeasuresTable.lines(groups).forEach(out::println);
    }
    if (out.checkError()) {
      throw Failure.failed("Standard output was closed or is full, so the result is incomplete.");
    }
  }

  private static void printJson(CountedGroup group, PrintStream out) {
    DetailedResult result =
        FieldTables.unplaced(group.name(), group.measures(), group.lagUnit())
            .withStale(group.stale())
            .withSequence(group.sequence());
    out.writeBytes(FieldTables.MEASURES.json(result));
    out.write('\n');
  }
}
